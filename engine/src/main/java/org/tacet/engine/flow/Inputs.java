package org.tacet.engine.flow;

import java.util.List;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.format.verilog.VerilogDesign;
import org.tacet.engine.library.Library;
import org.tacet.engine.netlist.Netlist;

/** A design and its libraries, as read. Shared between runs, so never edited. */
record Inputs(Library library, VerilogDesign verilog, List<Diagnostic> warnings) {
  Netlist netlist() {
    return verilog.netlist();
  }
}
