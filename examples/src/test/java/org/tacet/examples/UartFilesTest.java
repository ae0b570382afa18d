package org.tacet.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tacet.engine.format.vcd.SampledTrace;
import org.tacet.engine.format.vcd.VcdReader;

/** Checks the UART's input files themselves, mostly with other programs. */
class UartFilesTest {
  @TempDir Path folder;

  @Test
  void theTraceHasTheSevenWritesOfTheBench() {
    SampledTrace trace =
        VcdReader.read(
            Examples.located("uart/uart.vcd.gz"),
            null,
            List.of("clk"),
            List.of("write", "rxd"),
            List.of(),
            1 << 20);
    assertEquals("tb.dut", trace.scope());
    assertEquals(2 * 7, BitSet.valueOf(trace.wave("write")).cardinality());
  }

  @ParameterizedTest
  @ValueSource(strings = {"uart/rtl/uart.v", "uart/uart.v"})
  @Tag("external")
  void passesItsBench(String design) throws Exception {
    assertBenchPasses(folder, Examples.path(design));
  }

  static void assertBenchPasses(Path folder, Path design) throws Exception {
    Examples.assertBenchPasses(folder, "uart/rtl/uart_tb.v", design);
  }

  @Test
  @Tag("external")
  void meetsItsPeriodInOpenSta() throws Exception {
    Files.writeString(
        folder.resolve("check.tcl"),
        """
        read_liberty {%s}
        read_verilog {%s}
        link_design uart
        create_clock -period 5 clk
        report_checks
        """
            .formatted(Examples.path("tech/demo45.lib"), Examples.path("uart/uart.v")));
    String report = Examples.run(folder, "sta", "-no_splash", "-exit", "check.tcl");
    assertTrue(report.contains("slack (MET)"), report);
    assertFalse(report.contains("Warning") || report.contains("Error"), report);
  }

  @Test
  @Tag("external")
  void klayoutFindsNoOverlapInAFreshPlacementOrInTheCommittedOne() throws Exception {
    Examples.run(folder, Examples.path("uart/scripts/regenerate"), folder);
    assertNoOverlap(folder, folder.resolve("uart.def"));
    assertNoOverlap(folder, Examples.path("uart/uart.def"));
  }

  static void assertNoOverlap(Path folder, Path design) throws Exception {
    Files.writeString(
        folder.resolve("overlap.py"),
        """
        import pya
        options = pya.LoadLayoutOptions()
        options.lefdef_config.lef_files = [lef]
        options.lefdef_config.read_lef_with_def = False
        layout = pya.Layout()
        layout.read(design, options)
        outline = layout.find_layer(pya.LayerInfo("OUTLINE"))
        cells = pya.Region([cell.bbox_per_layer(outline) for cell in layout.top_cell().each_inst()])
        print("placed:", cells.count() > 0, "overlap:", cells.merged(False, 2).area())
        """);
    String report =
        Examples.run(
            folder,
            "klayout",
            "-b",
            "-r",
            "overlap.py",
            "-rd",
            "lef=" + Examples.path("tech/demo45.lef"),
            "-rd",
            "design=" + design);
    assertTrue(report.contains("placed: True overlap: 0\n"), report);
  }
}
