package org.tacet.engine.flow;

import java.util.List;
import org.tacet.engine.diagnostic.DesignCode;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.library.Cell;
import org.tacet.engine.netlist.Glob;
import org.tacet.engine.plan.Domain;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.Plan;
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
}
