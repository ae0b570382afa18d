package org.tacet.engine.flow;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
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
import org.tacet.engine.plan.PulserLibrary;
import org.tacet.engine.plan.Technology;

/** Warns of what a spec says about cells, layers and obstacles that can have no effect. */
final class TechnologyChecks {
  private TechnologyChecks() {}

  /** The cells that Tacet may add to a design. */
  static Predicate<Cell> allowedCells(Plan plan, Inputs inputs) {
    List<Glob> avoided =
        plan.technology().avoidedCells().stream()
            .map(pattern -> new Glob(pattern.value()))
            .toList();
    // A library may give a pulser the function of a buffer.
    Set<String> pulsers =
        plan.pulsing().libraries().stream()
            .flatMap(library -> library.pulsers().stream())
            .map(PulserLibrary.Pulser::cell)
            .filter(Objects::nonNull)
            .map(Located::value)
            .collect(Collectors.toSet());
    return cell ->
        cell.figures().usable()
            && !pulsers.contains(cell.name())
            && inputs.canAdd(cell)
            && avoided.stream().noneMatch(glob -> glob.matches(cell.name()));
  }

  static void check(Plan plan, Inputs inputs, Diagnostics diagnostics) {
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
      if (auto != null
          && inputs.library().cells().stream()
              .filter(cell -> cell.kind() == Cell.Kind.CLOCK_GATE)
              .noneMatch(allowedCells(plan, inputs))) {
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
