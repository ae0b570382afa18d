package org.tacet.engine.layout;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The routing layers from the lowest up, and the vias between them. */
public record LayerStack(List<Layer> layers, List<Via> vias) {
  public static final LayerStack NONE = new LayerStack(List.of(), List.of());

  /**
   * A routing layer.
   *
   * @param horizontal whether its wires run from left to right
   */
  public record Layer(String name, boolean horizontal) {}

  /**
   * A via that the LEF files define.
   *
   * @param layers every layer that it has a shape on
   */
  public record Via(String name, boolean isDefault, Set<String> layers) {}

  /** A layer's height from 0, or -1. */
  public int level(String name) {
    return layers.stream().map(Layer::name).toList().indexOf(name);
  }

  /**
   * The via from a level to the one above, a default one if there is any; null if there is none.
   */
  public @Nullable String viaAbove(int level) {
    List<String> both = List.of(layers.get(level).name(), layers.get(level + 1).name());
    return vias.stream()
        .filter(via -> via.layers().containsAll(both))
        .min(Comparator.comparing(via -> !via.isDefault()))
        .map(Via::name)
        .orElse(null);
  }
}
