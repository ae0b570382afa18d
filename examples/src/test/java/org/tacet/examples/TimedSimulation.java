package org.tacet.examples;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs a compiled design in Icarus beside its input. Each of its cells has the delays that OpenSTA
 * works out for it, from its fastest input, which is the worst case for hold.
 */
final class TimedSimulation {
  private static final Pattern CELL =
      Pattern.compile("(?s)\\(INSTANCE ([^\\s)]+)\\)(.*?)(?=\\(CELL\\s|\\z)");
  private static final Pattern PATH =
      Pattern.compile("\\(IOPATH .*? \\w+ \\(([\\d.]+):[^)]*\\)(?: \\(([\\d.]+):)?");
  private static final String BENCH =
      """
      `timescale 1ns / 1fs
      module tb;
        reg clk = 0, in = 0, en0 = 0, en1 = 0, rst_n = 0;
        wire [7:0] expected, actual;
        integer differences = 0, changes = 0, seed = 1;
        reg [7:0] last = 0;
        golden flops (.clk(clk), .in(in), .en0(en0), .en1(en1), .rst_n(rst_n), .y(expected));
        top dut (.clk(clk), .in(in), .en0(en0), .en1(en1), .rst_n(rst_n), .y(actual));
      %s
        initial begin
          #2 repeat (400) begin
            #1 clk = 1;
            #0.9 in = $random(seed); en0 = $random(seed); en1 = $random(seed) %% 4 == 0; rst_n = 1;
            #0.1 clk = 0;
            #0.9 differences = differences + (actual !== expected || ^expected === 1'bx);
            changes = changes + (expected != last);
            last = expected;
          end
          $display("changes %%0d differences %%0d", changes, differences);
        end
      endmodule
      """;

  private TimedSimulation() {}

  /** In how many of 400 cycles the outputs differ. The design has the ports of the bench above. */
  static int differences(PlacedTrial trial, String input, Json report) throws Exception {
    trial.sta("write_sdf -digits 5 top.sdf");
    StringBuilder delays = new StringBuilder();
    CELL.matcher(trial.text("top.sdf"))
        .results()
        .filter(cell -> !cell.group(1).contains("pulser"))
        .forEach(
            cell -> {
              for (int edge = 1; edge <= 2; edge++) {
                int group = edge;
                PATH.matcher(cell.group(2))
                    .results()
                    .mapToDouble(
                        path ->
                            Double.parseDouble(
                                Objects.requireNonNullElse(path.group(group), path.group(1))))
                    .min()
                    .ifPresent(
                        ns ->
                            delays.append(
                                String.format(
                                    Locale.ROOT,
                                    "  defparam dut.%s.%s = %.5f;\n",
                                    cell.group(1),
                                    group == 1 ? "RISE" : "FALL",
                                    ns)));
              }
            });
    for (Json pulser : report.list("pulsing.pulsers")) {
      delays.append(
          "  defparam dut."
              + pulser.at("name").getAsString()
              + ".WIDTH = "
              + pulser.number("width_ps")
              + ";\n");
    }
    String cells =
        Files.readString(Examples.path("tech/demo45.v"))
            .replaceAll("(?m)^module .*;$", "$0 parameter real RISE = 0, FALL = 0;")
            .replace("assign ", "assign #(RISE, FALL) ")
            .replace("reg IQ;", "reg IQ = 0;");
    Files.writeString(
        trial.out.resolve("bench.v"),
        BENCH.formatted(delays) + cells + input.replace("module top", "module golden"));
    Examples.run(
        trial.out, "iverilog", "-s", "tb", "-o", "bench", "bench.v", "top.v", "top.cells.v");
    String said = Examples.run(trial.out, "vvp", "-n", "bench");
    Matcher counts = Pattern.compile("changes (\\d+) differences (\\d+)").matcher(said);
    assertTrue(counts.find() && Integer.parseInt(counts.group(1)) > 300, said);
    return Integer.parseInt(counts.group(2));
  }
}
