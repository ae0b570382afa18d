package org.tacet.engine.plan;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The libraries, and what to assume about wires. Whatever is null is worked out from the library.
 *
 * @param avoidedCells globs for the cells that Tacet must not add
 * @param wireLoadFf the wire's capacitance for each sink pin, without a layout
 * @param slewPs the slew at which energy tables are read
 * @param gateLeadPs how much earlier than its registers a clock gate sees the edge, for each stage
 */
public record Technology(
    List<Located<Path>> liberty,
    List<Located<Path>> lef,
    List<Located<String>> avoidedCells,
    @Nullable Wire signalWire,
    @Nullable Wire clockWire,
    @Nullable Double wireLoadFf,
    @Nullable Double slewPs,
    @Nullable Double gateLeadPs) {
  public Technology {
    liberty = List.copyOf(liberty);
    lef = List.copyOf(lef);
    avoidedCells = List.copyOf(avoidedCells);
  }

  /** A routing layer and its figures. */
  public record Wire(Located<String> layer, double ohmsPerUm, double ffPerUm) {}
}
