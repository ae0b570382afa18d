package org.tacet.engine.wiring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.layout.LayerStack;
import org.tacet.engine.layout.Wiring;

/** Puts routes on the technology's layers, with a stack of vias wherever the layer changes. */
public final class Metal {
  private final List<LayerStack.Layer> layers;
  private final LayerStack stack;
  private final int horizontal;
  private final int vertical;
  private final List<@Nullable String> vias = new ArrayList<>();

  /** Takes the levels for the two directions, which may be one. */
  public Metal(LayerStack stack, int horizontal, int vertical) {
    this.stack = stack;
    this.horizontal = horizontal;
    this.vertical = vertical;
    layers = stack.layers();
    for (int level = 0; level + 1 < layers.size(); level++) {
      vias.add(stack.viaAbove(level));
    }
  }

  /**
   * Lays a drawn route. A via that the LEF files lack is left for the router to add.
   *
   * @param pinLayers the driver's and then each pin's; null where it is not known
   */
  public Wiring lay(Route route, List<@Nullable String> pinLayers) {
    int size = route.parent().length;
    int[] lowest = new int[size];
    int[] highest = new int[size];
    Arrays.fill(lowest, Integer.MAX_VALUE);
    List<Wiring.Wire> wires = new ArrayList<>();
    for (int node = 1; node < size; node++) {
      int parent = route.parent()[node];
      Point from = route.points().get(parent);
      Point to = route.points().get(node);
      int level = from.y() == to.y() ? horizontal : vertical;
      wires.add(new Wiring.Wire(layers.get(level).name(), from, to));
      reach(lowest, highest, parent, level);
      reach(lowest, highest, node, level);
    }
    for (int pin = 0; pin < pinLayers.size(); pin++) {
      String layer = pinLayers.get(pin);
      if (layer != null && stack.level(layer) >= 0) {
        reach(lowest, highest, pin == 0 ? 0 : route.pinNodes()[pin - 1], stack.level(layer));
      }
    }
    List<Wiring.Via> stacks = new ArrayList<>();
    for (int node = 0; node < size; node++) {
      for (int level = lowest[node]; level < highest[node]; level++) {
        String via = vias.get(level);
        if (via != null) {
          stacks.add(
              new Wiring.Via(
                  via,
                  layers.get(level).name(),
                  layers.get(level + 1).name(),
                  route.points().get(node)));
        }
      }
    }
    return new Wiring(wires, stacks);
  }

  private static void reach(int[] lowest, int[] highest, int node, int level) {
    lowest[node] = Math.min(lowest[node], level);
    highest[node] = Math.max(highest[node], level);
  }
}
