package org.tacet.engine.flow;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.format.lefdef.DefDesign;
import org.tacet.engine.format.verilog.VerilogDesign;
import org.tacet.engine.layout.CellOutlines;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Library;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Topology;
import org.tacet.engine.plan.Plan;

/**
 * A design and its libraries, as read. Shared between runs, so never edited.
 *
 * @param def null without a layout
 */
record Inputs(
    Library library,
    CellOutlines outlines,
    VerilogDesign verilog,
    @Nullable DefDesign def,
    List<Diagnostic> warnings,
    Topology topology,
    Names names) {
  static Inputs of(
      Library library,
      CellOutlines outlines,
      VerilogDesign verilog,
      @Nullable DefDesign def,
      List<Diagnostic> warnings) {
    return new Inputs(
        library,
        outlines,
        verilog,
        def,
        warnings,
        new Topology(verilog.netlist()),
        new Names(verilog.netlist()));
  }

  Netlist netlist() {
    return verilog.netlist();
  }

  /** Whether Tacet could put a cell into this design. */
  boolean canAdd(Cell cell) {
    return def == null || def.layout().canPlace(cell);
  }

  Inputs with(DefDesign layout) {
    return new Inputs(library, outlines, verilog, layout, warnings, topology, names);
  }

  /** Whether the cells have no places yet, and the plan will give them some. */
  boolean awaitsPlacement(Plan plan) {
    return def != null
        && PlacementOptions.of(plan) != null
        && def.layout().isMostlyUnplaced(netlist());
  }
}
