package org.tacet.engine.format.lefdef;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.Floorplan;
import org.tacet.engine.layout.LayerStack;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Wiring;
import org.tacet.engine.netlist.Netlist;

/**
 * Writes route guides in the ISPD 2018 contest's format, which TritonRoute reads: for each net, the
 * boxes on each layer that its wires should stay in.
 */
public final class GuideWriter {
  /** A guide reaches this many rows to each side of a wire, which is about one routing cell. */
  private static final double MARGIN_IN_ROWS = 1.5;

  private GuideWriter() {}

  /** Writes the guides of the nets that the layout has wiring for. */
  public static void write(DefDesign source, Netlist edited, Layout layout, Writer out)
      throws IOException {
    Floorplan floorplan = layout.floorplan();
    LayerStack stack = layout.outlines().stack();
    double margin =
        MARGIN_IN_ROWS
            * floorplan.rows().stream().mapToDouble(row -> row.site().height()).min().orElse(1);
    for (int net : layout.wiredNets()) {
      Wiring wiring = Objects.requireNonNull(layout.wiring(net));
      Set<String> boxes = new LinkedHashSet<>();
      for (Wiring.Wire wire : wiring.wires()) {
        Rect line = Rect.spanning(wire.from(), wire.to());
        boxes.add(box(floorplan, line, margin, wire.layer()));
        boxes.add(box(floorplan, line, margin, preferred(stack, wire)));
      }
      for (Wiring.Via via : wiring.vias()) {
        for (String layer : List.of(via.lower(), via.upper())) {
          boxes.add(box(floorplan, Rect.spanning(via.at(), via.at()), margin, layer));
        }
      }
      out.write(
          source.binding().writtenName(edited, net) + "\n(\n" + String.join("", boxes) + ")\n");
    }
  }

  /** A wire against its layer's direction is better routed on the next layer. */
  private static String preferred(LayerStack stack, Wiring.Wire wire) {
    int level = stack.level(wire.layer());
    if (stack.layers().get(level).horizontal() == (wire.from().y() == wire.to().y())) {
      return wire.layer();
    }
    return stack
        .layers()
        .get(level + 1 < stack.layers().size() ? level + 1 : Math.max(0, level - 1))
        .name();
  }

  private static String box(Floorplan floorplan, Rect line, double margin, String layer) {
    Rect die = floorplan.die();
    return floorplan.units(Math.max(die.left(), line.left() - margin))
        + (" " + floorplan.units(Math.max(die.bottom(), line.bottom() - margin)))
        + (" " + floorplan.units(Math.min(die.right(), line.right() + margin)))
        + (" " + floorplan.units(Math.min(die.top(), line.top() + margin)))
        + (" " + layer + "\n");
  }
}
