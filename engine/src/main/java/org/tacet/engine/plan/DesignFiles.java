package org.tacet.engine.plan;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The design. It needs RTL, or else a netlist, a layout or both.
 *
 * @param top the top module's name
 * @param netlist Verilog files; none where the layout or the RTL supplies the netlist
 */
public record DesignFiles(
    Located<String> top,
    List<Located<Path>> netlist,
    @Nullable Located<Path> layout,
    Workload workload,
    @Nullable Rtl rtl) {
  public DesignFiles {
    netlist = List.copyOf(netlist);
  }

  /** A design that is already mapped. */
  public DesignFiles(
      Located<String> top,
      List<Located<Path>> netlist,
      @Nullable Located<Path> layout,
      Workload workload) {
    this(top, netlist, layout, workload, null);
  }
}
