package org.tacet.examples;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Times a compiled design on demo45 with its own SDC. */
final class OpenSta {
  private static final Pattern ENDPOINT =
      Pattern.compile("(?m)^(\\S+) \\(\\S+\\) .* (-?[\\d.]+) \\((?:MET|VIOLATED)\\)");

  private OpenSta() {}

  /** Runs commands after the SDC, none of which may cause a complaint. */
  static String run(Path out, String top, String commands) throws Exception {
    return run(out, top, List.of(), commands);
  }

  /** The same, with further Liberty files. */
  static String run(Path out, String top, List<Path> libraries, String commands) throws Exception {
    Files.writeString(
        out.resolve("check.tcl"),
        """
        foreach file [list {%s} %4$s {*}[glob -nocomplain %2$s.cells.lib]] { read_liberty $file }
        read_verilog %2$s.v
        link_design %2$s
        read_sdc %2$s.sdc
        %3$s
        """
            .formatted(
                Examples.path("tech/demo45.lib"),
                top,
                commands,
                libraries.stream().map(file -> "{" + file + "}").collect(Collectors.joining(" "))));
    String said = Examples.run(out, "sta", "-no_splash", "-no_init", "-exit", "check.tcl");
    assertFalse(said.contains("Warning") || said.contains("Error"), said);
    return said;
  }

  /** The setup slack of each endpoint, in picoseconds. */
  static Map<String, Double> slacksPs(Path out, String top, String commands) throws Exception {
    String said =
        run(out, top, commands + "\nreport_checks -format end -group_count 1000 -digits 4");
    return ENDPOINT
        .matcher(said)
        .results()
        .collect(
            Collectors.toMap(
                found -> found.group(1),
                found -> 1000 * Double.parseDouble(found.group(2)),
                Math::min,
                TreeMap::new));
  }
}
