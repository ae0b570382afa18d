package org.tacet.engine.sequential;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.tacet.engine.flow.Bench;

/** Seeded random pipelines whose stages mask, select, hold and follow each other. */
final class Pipelines {
  static final String PORTS =
      "module top(input clk, input clk2, input rst, input se, input [3:0] c, input [7:0] d, output [7:0] y);\n";

  private static final String[] CONTROLS = {
    "DFF_X1 .CK(clk)",
    "DFF_X1 .CK(clk)",
    "DFFR_X1 .CK(clk), .RN(rst)",
    "DFFR_X1 .CK(clk), .RN(rst)",
    "DFFS_X1 .CK(clk), .SN(rst)",
    "DFF_X1 .CK(gclk)",
    "EDFF_X1 .CK(clk), .E(c[3])",
    "DFFN_X1 .CKN(clk)",
    "DFFR_X1 .CK(clk), .RN(soft)",
    "DFF_X1 .CK(clk2)"
  };

  private static final String[] STAGES = {
    "DFF_X1 .CK(clk)",
    "DFF_X1 .CK(clk)",
    "DFF_X1 .CK(clk)",
    "DFF_X1 .CK(clk)",
    "DFFR_X1 .CK(clk), .RN(rst)",
    "DFF_X1 .CK(gclk)",
    "SDFF_X1 .CK(clk), .SE(se), .SI(c[2])",
    "DFFN_X1 .CKN(clk)"
  };

  private Pipelines() {}

  static String verilog(long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(PORTS);
    text.append(
        "ICG_X2 cg(.CK(clk), .E(c[2]), .GCK(gclk));\nOR2_X1 so(.A(c[1]), .B(rst), .Y(soft));\n");
    List<String> controls = new ArrayList<>(List.of("c[0]", "c[1]"));
    for (int k = 0; k < 4; k++) {
      String data = controls.get(random.nextInt(controls.size()));
      text.append(
          flop(
              CONTROLS[random.nextInt(random.nextInt(3) == 0 ? CONTROLS.length : 4)],
              "v" + k,
              data,
              "valid" + k));
      controls.add("valid" + k);
    }
    String source = "d[#]";
    int stages = 2 + random.nextInt(3);
    for (int stage = 0; stage <= stages; stage++) {
      String control = controls.get(random.nextInt(controls.size()));
      String q = "q" + stage + "_#";
      String next = stage == stages ? "y[#]" : "n" + stage + "_#";
      String logic =
          switch (random.nextInt(stage == stages ? 3 : 7)) {
            case 0 -> "AND2_X1 g@(.A(" + source + "), .B(" + control + ")";
            case 1 -> "OR2_X1 g@(.A(" + source + "), .B(" + control + ")";
            case 2 -> "MUX2_X1 g@(.A(d[#]), .B(" + source + "), .S(" + control + ")";
            case 3, 4 -> "MUX2_X1 g@(.A(" + q + "), .B(" + source + "), .S(" + control + ")";
            case 5 -> "AND2_X1 g@(.A(" + source + "), .B(rst)";
            default -> "XOR2_X1 g@(.A(" + source + "), .B(" + source.replace('#', '0') + ")";
          };
      text.append(Bench.each(8, logic.replace("@", stage + "_#") + ", .Y(" + next + "));"));
      if (stage < stages) {
        text.append(
            Bench.each(
                8, flop(STAGES[random.nextInt(STAGES.length)], "r" + stage + "_#", next, q)));
      }
      source = q;
    }
    return text + "endmodule\n";
  }

  private static String flop(String kind, String name, String data, String output) {
    return kind.replaceFirst(" ", " " + name + "(") + ", .D(" + data + "), .Q(" + output + "));\n";
  }
}
