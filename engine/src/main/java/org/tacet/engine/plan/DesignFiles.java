package org.tacet.engine.plan;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The design. It needs a netlist, a layout or both.
 *
 * @param top the top module's name
 * @param netlist Verilog files; none where the layout supplies the netlist
 */
public record DesignFiles(
    Located<String> top,
    List<Located<Path>> netlist,
    @Nullable Located<Path> layout,
    Workload workload) {
  public DesignFiles {
    netlist = List.copyOf(netlist);
  }
}
