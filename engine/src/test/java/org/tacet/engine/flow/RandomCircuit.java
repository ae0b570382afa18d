package org.tacet.engine.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A seeded random netlist with enables, resets, both clock edges, scan, a gate and a level of
 * hierarchy.
 */
public final class RandomCircuit {
  private static final String[] LOGIC = {
    "INV_X1 A",
    "BUF_X1 A",
    "NAND2_X1 A B",
    "NOR2_X1 A B",
    "AND2_X1 A B",
    "OR2_X1 A B",
    "XOR2_X1 A B",
    "NAND3_X1 A B C",
    "AND3_X1 A B C",
    "AOI21_X1 A1 A2 B",
    "OAI21_X1 A1 A2 B",
    "MUX2_X1 A B S"
  };
  private static final String[] FLOPS = {
    "DFF_X1 .CK(clk), .QN(qn#)",
    "DFF_X1 .CK(clk), .QN(qn#)",
    "DFF_X1 .CK(clk), .QN(qn#)",
    "DFFN_X1 .CKN(clk)",
    "DFF_X1 .CK(clkn)",
    "DFF_X1 .CK(gclk)",
    "DFFR_X1 .CK(clk), .RN(rst)",
    "DFFRS_X1 .CK(clk), .RN(rst), .SN(in[0]), .QN(qn#)",
    "SDFF_X1 .CK(clk), .SE(se), .SI(in[1])",
    "EDFF_X1 .CK(clk), .E(in[2])"
  };

  private final Random random;
  private final StringBuilder text = new StringBuilder();
  private final List<String> nets = new ArrayList<>();
  private int cells;

  private RandomCircuit(long seed) {
    random = new Random(seed);
  }

  public static String verilog(long seed) {
    return new RandomCircuit(seed).build();
  }

  private String build() {
    int banks = 2 + random.nextInt(3);
    int width = 3 + random.nextInt(5);
    int registers = banks * width;
    String[] flops =
        IntStream.range(0, banks)
            .mapToObj(unused -> FLOPS[random.nextInt(FLOPS.length)])
            .toArray(String[]::new);
    IntStream.range(0, 8).forEach(k -> nets.add("in[" + k + "]"));
    for (int k = 0; k < registers; k++) {
      nets.add(
          flops[k / width].contains("qn#") && random.nextBoolean() ? "qn" + k : "q[" + k + "]");
      text.append("wire qn").append(k).append(";\n");
    }
    for (int k = 10 + random.nextInt(30); k > 0; k--) {
      String kind = LOGIC[random.nextInt(LOGIC.length)];
      nets.add(
          cell(
              kind,
              Stream.generate(this::any)
                  .limit(kind.split(" ").length - 1L)
                  .toArray(String[]::new)));
    }
    text.append("INV_X2 ci(.A(clk), .Y(clkn));\nICG_X2 cg(.CK(clk), .E(in[3]), .GCK(gclk));\n");
    for (int bank = 0; bank < banks; bank++) {
      String enable = cell("AND2_X1 A B", any(), any());
      String[] flop = flops[bank].split(" ", 2);
      int style = random.nextInt(4);
      for (int k = bank * width; k < (bank + 1) * width; k++) {
        String data = nextValue(style, "q[" + k + "]", enable);
        text.append(
            flop[0]
                + " r"
                + k
                + "("
                + flop[1].replace("#", "" + k)
                + ", .D("
                + data
                + "), .Q(q["
                + k
                + "]));\n");
      }
    }
    text.append("assign y = ").append(any()).append(";\n");
    String ports =
        "(input clk, input rst, input se, input [7:0] in, output ["
            + (registers - 1)
            + ":0] q, output y);\n";
    return random.nextBoolean()
        ? "module top" + ports + text + "endmodule\n"
        : "module inner"
            + ports
            + text
            + "endmodule\nmodule top"
            + ports
            + "inner u(clk, rst, se, in, q, y);\nendmodule\n";
  }

  private String nextValue(int style, String state, String enable) {
    String held = cell("MUX2_X1 A B S", state, any(), enable);
    return switch (style) {
      case 0 -> cell("AND2_X1 A B", held, "rst");
      case 1 -> cell("XOR2_X1 A B", state, cell("AND2_X1 A B", enable, any()));
      case 2 -> cell("MUX2_X1 A B S", held, any(), "in[4]");
      default -> held;
    };
  }

  private String any() {
    return nets.get(random.nextInt(nets.size()));
  }

  private String cell(String kind, String... inputs) {
    String[] words = kind.split(" ", -1);
    String output = "n" + cells;
    text.append("wire " + output + "; " + words[0] + " g" + cells++ + "(");
    for (int k = 0; k < inputs.length; k++) {
      text.append("." + words[k + 1] + "(" + inputs[k] + "), ");
    }
    text.append(".Y(" + output + "));\n");
    return output;
  }
}
