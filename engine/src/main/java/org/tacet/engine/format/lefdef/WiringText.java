package org.tacet.engine.format.lefdef;

import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.layout.Floorplan;
import org.tacet.engine.layout.Wiring;

/** Spells a net's wiring as DEF does. */
final class WiringText {
  private WiringText() {}

  /** The option of a net's entry; empty for no wiring. */
  static String of(@Nullable Wiring wiring, Floorplan floorplan) {
    StringJoiner text = new StringJoiner("\n      NEW ", "\n      + ROUTED ", "").setEmptyValue("");
    if (wiring != null) {
      for (Wiring.Wire wire : wiring.wires()) {
        text.add(wire.layer() + point(wire.from(), floorplan) + point(wire.to(), floorplan));
      }
      for (Wiring.Via via : wiring.vias()) {
        text.add(via.lower() + point(via.at(), floorplan) + " " + via.name());
      }
    }
    return text.toString();
  }

  private static String point(Point point, Floorplan floorplan) {
    return " ( " + floorplan.units(point.x()) + " " + floorplan.units(point.y()) + " )";
  }
}
