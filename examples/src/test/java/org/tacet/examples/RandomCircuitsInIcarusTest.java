package org.tacet.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tacet.engine.flow.RandomCircuit;

/** An event-driven simulator, which shares nothing with the proof, sees no change. */
@Tag("external")
class RandomCircuitsInIcarusTest {
  private static final int CIRCUITS = 40;

  /** Inputs change after each rising edge; outputs are printed before both edges. */
  private static final String BENCH =
      """
      module tb;
        reg clk = 0, rst = 1, se = 0;
        reg [7:0] in = 1;
        integer seed = 1;
        top dut(.clk(clk), .rst(rst), .se(se), .in(in));
        initial begin
          #10 rst = 0;
          repeat (400) begin
            #4 $display("%b %b", dut.q, dut.y);
            #1 clk = 1;
            #1 in = $random(seed);
            in[0] = $random(seed) % 8 != 0;
            rst = $random(seed) % 16 != 0;
            se = $random(seed) % 8 == 0;
            #3 $display("%b %b", dut.q, dut.y);
            #1 clk = 0;
          end
        end
      endmodule
      """;

  @TempDir Path folder;

  /** Gives each flip-flop a power-up value, which is held until the clocks have left x. */
  private static String models(int powerUp) throws IOException {
    return Files.readString(Examples.path("tech/demo45.v"))
        .replaceAll(
            "(module \\w?DFF[^;]*;\\s*reg IQ;)",
            "$1 initial begin force IQ = " + powerUp + "; #5 release IQ; end");
  }

  private static String withEscapedNames(String verilog) {
    return verilog
        .replaceAll(" r(\\d+)\\(", " \\\\bank[$1].r (")
        .replaceAll("\\bn(\\d+)\\b", "\\\\n/\\$[$1] ")
        .replace("inner u(", "inner \\core[0] (");
  }

  private String simulate(String netlist) throws Exception {
    Examples.run(folder, "iverilog", "-s", "tb", "-o", "bench", "tb.v", "cells.v", netlist);
    return Examples.run(folder, "vvp", "-n", "bench");
  }

  @Test
  void outputsAreEqualInEveryHalfCycle() throws Exception {
    Files.writeString(folder.resolve("tb.v"), BENCH);
    int gatedCircuits = 0;
    for (int seed = 0; seed < CIRCUITS; seed++) {
      String verilog = RandomCircuit.verilog(seed);
      Json report =
          Tacet.compileOnDemo45(
              folder,
              seed % 2 == 0 ? verilog : withEscapedNames(verilog),
              "domain core { clock clk period 4 ns reset rst active low test enable se gate auto }");
      if (report.number("size.after.clock_gates") > report.number("size.before.clock_gates")) {
        gatedCircuits++;
      }
      Files.writeString(folder.resolve("cells.v"), models(seed / 2 % 2));
      String before = simulate("top.v");
      assertTrue(before.matches("[01 \n]+"), "seed " + seed + ": " + before);
      assertEquals(before, simulate("out/top.v"), "seed " + seed);
    }
    assertTrue(gatedCircuits > CIRCUITS / 2, gatedCircuits + " circuits got a gate");
  }
}
