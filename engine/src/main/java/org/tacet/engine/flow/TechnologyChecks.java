package org.tacet.engine.flow;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.DesignCode;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.format.lefdef.DefDesign;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.library.Cell;
import org.tacet.engine.netlist.Glob;
import org.tacet.engine.plan.Domain;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.Obstacle;
import org.tacet.engine.plan.Plan;
import org.tacet.engine.plan.Technology;
import org.tacet.engine.synthesis.CellMenu;

/** Warns of what a spec says about cells, layers and obstacles that can have no effect. */
final class TechnologyChecks {
  private TechnologyChecks() {}

  static void check(Plan plan, Inputs inputs, CellMenu menu, Diagnostics diagnostics) {
    List<String> cells = inputs.library().cells().stream().map(Cell::name).toList();
    for (Located<String> pattern : plan.technology().avoidedCells()) {
      if (cells.stream().noneMatch(new Glob(pattern.value())::matches)) {
        diagnostics.accept(
            Diagnostic.of(
                    DesignCode.UNKNOWN_IN_TECHNOLOGY,
                    pattern.place(),
                    "'" + pattern.value() + "' matches no cell")
                .suggesting(pattern.value(), cells));
      }
    }
    List<String> layers = inputs.outlines().routingLayers();
    Stream.of(plan.technology().signalWire(), plan.technology().clockWire())
        .filter(Objects::nonNull)
        .map(Technology.Wire::layer)
        .filter(layer -> !layers.isEmpty() && !layers.contains(layer.value()))
        .forEach(
            layer ->
                diagnostics.accept(
                    Diagnostic.of(
                            DesignCode.UNKNOWN_IN_TECHNOLOGY,
                            layer.place(),
                            "the LEF files have no routing layer '" + layer.value() + "'")
                        .suggesting(layer.value(), layers)));
    plan.obstacles().forEach(obstacle -> check(obstacle, inputs.def(), diagnostics));
    for (Domain domain : plan.domains()) {
      Place auto = domain.gating().auto();
      if (auto != null && menu.clockGates().isEmpty()) {
        diagnostics.accept(
            Diagnostic.of(
                DesignCode.NO_GATE_CELL,
                auto,
                "nothing can be gated: the library has no usable clock gate"));
      }
    }
  }

  private static void check(Obstacle obstacle, @Nullable DefDesign def, Diagnostics diagnostics) {
    Place place = obstacle.name().place();
    if (def == null) {
      diagnostics.accept(
          Diagnostic.of(
              DesignCode.OBSTACLE_UNUSED,
              place,
              "the design has no layout, so this obstacle has no effect"));
    } else if (obstacle.areas().stream()
        .anyMatch(
            area ->
                !new Rect(area.left(), area.bottom(), area.right(), area.top())
                    .overlaps(def.layout().floorplan().die()))) {
      diagnostics.accept(
          Diagnostic.of(
              DesignCode.OBSTACLE_UNUSED,
              place,
              "a rectangle of this obstacle lies outside the die"));
    }
  }
}
