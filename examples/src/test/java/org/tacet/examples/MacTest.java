package org.tacet.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.format.Outside;
import org.tacet.engine.plan.Located;

/** The example that starts from RTL. */
@Tag("external")
class MacTest {
  @TempDir Path folder;

  @Test
  void compilesToANetlistThatPassesItsBench() throws Exception {
    Json report = Tacet.compile(Examples.path("mac/mac.tacet"), folder);

    assertEquals(List.of(), report.list("diagnostics"));
    assertTrue(report.number("saving_percent") > 20);
    assertTrue(report.at("gates").toString().contains("weights_reg[2][11]"));
    Examples.run(
        folder,
        "iverilog",
        "-s",
        "tb",
        "-o",
        "bench",
        "-I",
        Examples.path("mac/rtl"),
        Examples.path("mac/rtl/mac_tb.v"),
        "mac.v",
        Examples.path("tech/demo45.v"));
    assertTrue(Examples.run(folder, "vvp", "-n", "bench").contains("PASS"));
  }

  @Test
  void theTraceIsWhatTheBenchMakes() throws Exception {
    Examples.run(folder, Examples.path("mac/regenerate"), folder);

    assertEquals(changes(Examples.path("mac/mac.vcd.gz")), changes(folder.resolve("mac.vcd.gz")));
  }

  @Test
  void initWritesASpecWhoseRtlNamesMatchAndWhoseSourcesAreSafe() throws Exception {
    Path rtl = Files.copy(Examples.path("mac/rtl/mac.v"), folder.resolve("mac.v"));
    Path spec = folder.resolve("first.tacet");
    Tacet.succeeds(
        "init",
        "--rtl",
        rtl,
        "--include",
        Examples.path("mac/rtl"),
        "--liberty",
        Examples.path("tech/demo45.lib"),
        "-o",
        spec);
    String text = Files.readString(spec);
    assertTrue(text.contains("rtl \"mac.v\"") && text.contains("reset rst_n active low"), text);

    Files.writeString(spec, text.replace("gate auto", "never gate total, \"weights[0]\", tap"));
    assertEquals("", Tacet.succeeds("check", spec).err());
    assertTrue(
        Tacet.run("compile", spec, "-o", folder).err().contains("it would replace the input"));
  }

  private static String changes(Path trace) {
    String text = Outside.text(new Located<>(trace, Place.of(trace)));
    return text.substring(text.indexOf("$enddefinitions"));
  }
}
