package org.tacet.engine.layout;

import java.util.List;
import org.tacet.engine.geometry.Point;

/** The metal of one net. */
public record Wiring(List<Wire> wires, List<Via> vias) {
  /** A horizontal or a vertical piece. */
  public record Wire(String layer, Point from, Point to) {}

  /** A via between a layer and the one above it. */
  public record Via(String name, String lower, String upper, Point at) {}
}
