package org.tacet.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Other programs read what Tacet writes for the UART. */
@Tag("external")
class UartOutputsTest {
  @TempDir static Path out;
  private static Json report;

  @TempDir Path folder;

  @BeforeAll
  static void compile() throws IOException {
    report = Tacet.compile(Examples.path("uart/uart.tacet"), out);
  }

  @Test
  void yosysFindsEveryGateAndNoFault() throws Exception {
    String script =
        "read_liberty -lib \"%s\"; read_verilog uart.v; hierarchy -check -top uart; flatten;"
            + " check -assert; select -assert-count %s t:ICG*";
    Examples.run(
        out,
        "yosys",
        "-q",
        "-p",
        script.formatted(Examples.path("tech/demo45.lib"), report.list("gates").size()));
  }

  @Test
  void theBenchPassesFromAnUnknownState() throws Exception {
    UartFilesTest.assertBenchPasses(folder, out.resolve("uart.v"));
  }

  @Test
  void klayoutFindsNoOverlap() throws Exception {
    UartFilesTest.assertNoOverlap(folder, out.resolve("uart.def"));
  }

  @Test
  void openStaAgreesOnTheWorstSlackAndOnEachGates() throws Exception {
    UartCopy copy = UartCopy.in(folder).replacingInSpec("layout \"uart.def\"", "");
    Files.writeString(
        folder.resolve("tech/demo45.tacet"),
        Files.readString(Examples.path("tech/demo45.tacet")).replace("load 0.4 fF", "load 0 fF"));
    Json unplaced = copy.compile();
    Map<String, Double> slacks =
        OpenSta.slacksPs(
            copy.out(),
            "uart",
            """
            set_input_delay 0 -clock core [get_ports {rst_n wdata* set_divisor write read rxd}]
            set_output_delay 0 -clock core [all_outputs]""");
    assertEquals(
        slacks.values().stream().mapToDouble(slack -> slack).min().orElseThrow(),
        unplaced.number("timing.after.setup_slack_ps"),
        2);
    assertFalse(unplaced.list("gates").isEmpty());
    for (Json gate : unplaced.list("gates")) {
      assertEquals(
          slacks.get(gate.at("name").getAsString() + "/E"), gate.number("setup_slack_ps"), 2);
    }
  }
}
