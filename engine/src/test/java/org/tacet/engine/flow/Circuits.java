package org.tacet.engine.flow;

import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small netlists that several tests use. */
final class Circuits {
  static final String PORTS =
      "module top(input clk, input clk2, input rst, input en, input en2, input se, input [7:0] d, output [7:0] q);\n";
  static final String END = "endmodule\n";

  /** Eight registers that load while {@code en} is high. */
  static final String ENABLED = PORTS + bank("DFF_X1", ".CK(clk)", "en") + END;

  /** The same with a synchronous reset, which outranks the enable. */
  static final String RESET =
      PORTS
          + "INV_X1 i(.A(rst), .Y(run));\n"
          + Bench.each(
              8,
              """
      MUX2_X1 m#(.A(q[#]), .B(d[#]), .S(en), .Y(x#));
      AND2_X1 a#(.A(x#), .B(run), .Y(n#));
      DFF_X1 r#(.CK(clk), .D(n#), .Q(q[#]));""")
          + END;

  /** A latch and an AND gate the clock, and the registers have an enable besides. */
  static final String LATCH_AND =
      PORTS
          + "LATL_X1 l(.GN(clk), .D(en2), .Q(held));\nAND2_X1 g(.A(clk), .B(held), .Y(gclk));\n"
          + bank("DFF_X1", ".CK(gclk)", "en")
          + END;

  static final String FALLING = PORTS + bank("DFFN_X1", ".CKN(clk)", "en") + END;

  static final String SCAN =
      PORTS
          + "assign s0 = d[0];\n"
          + IntStream.range(0, 8)
              .mapToObj(k -> "assign s" + (k + 1) + " = q[" + k + "];\n")
              .collect(Collectors.joining())
          + bank("SDFF_X1", ".CK(clk), .SE(se), .SI(s#)", "en")
          + END;

  /** A chain of XORs from {@code en} and twelve bits of {@code k} to the late net {@code c12}. */
  static final String SLOW_PARITY =
      "assign c0 = en;\n"
          + IntStream.range(0, 12)
              .mapToObj(
                  k ->
                      "XOR2_X1 x#(.A(c#), .B(k[#]), .Y(c@));\n"
                          .replace("#", "" + k)
                          .replace("@", "" + (k + 1)))
              .collect(Collectors.joining());

  private Circuits() {}

  static String bank(String cell, String pins, String enable) {
    return Bench.each(
        8,
        "MUX2_X1 m#(.A(q[#]), .B(d[#]), .S("
            + enable
            + "), .Y(n#));\n"
            + cell
            + " r#("
            + pins
            + ", .D(n#), .Q(q[#]));");
  }
}
