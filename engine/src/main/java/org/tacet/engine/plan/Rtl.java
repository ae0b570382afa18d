package org.tacet.engine.plan;

import java.nio.file.Path;
import java.util.List;

/**
 * Verilog or SystemVerilog that Yosys turns into the design's netlist.
 *
 * @param files read in order, as one compilation unit
 * @param includeFolders where an {@code `include} looks after the folder of its own file
 * @param defines macros; an empty value only makes the name defined
 * @param parameters of the top module; a value is a Verilog number, or else a string
 */
public record Rtl(
    List<Located<Path>> files,
    List<Located<Path>> includeFolders,
    List<Setting> defines,
    List<Setting> parameters) {
  public Rtl {
    files = List.copyOf(files);
    includeFolders = List.copyOf(includeFolders);
    defines = List.copyOf(defines);
    parameters = List.copyOf(parameters);
  }

  /** A name and its value. */
  public record Setting(Located<String> name, String value) {}
}
