package org.tacet.engine.isolation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.tacet.engine.flow.Bench;

/** Netlists with arithmetic, on the demo library. */
final class Datapaths {
  static final String END = "endmodule\n";

  /** The example of Münch et al., with 16-bit words. */
  static final String TWO_ADDERS =
      adder(16)
          + """
      module top(input clk, input S0, input S1, input S2, input G0, input G1, input [15:0] A, input [15:0] B, input [15:0] C, input [15:0] D, output [15:0] r0, output [15:0] r1);
      wire [15:0] sum0, sum1, left;
      adder a0(.a(A), .b(B), .p(sum0));
      adder a1(.a(left), .b(D), .p(sum1));
      """
          + Bench.each(
              16,
              """
      MUX2_X1 m0_#(.A(sum0[#]), .B(C[#]), .S(S0), .Y(u#));
      MUX2_X1 m1_#(.A(B[#]), .B(u#), .S(S1), .Y(left[#]));
      MUX2_X1 m2_#(.A(sum0[#]), .B(D[#]), .S(S2), .Y(v#));
      EDFF_X1 r0_#(.CK(clk), .E(G0), .D(v#), .Q(r0[#]));
      EDFF_X1 r1_#(.CK(clk), .E(G1), .D(sum1[#]), .Q(r1[#]));""")
          + END;

  /** A 6-bit multiplier {@code mul} with the product {@code p}, which the caller is to use. */
  static final String OPEN =
      "module multiplier(input [5:0] a, input [5:0] b, output [11:0] p);\n"
          + multiplier(6)
          + END
          + """
      module top(input clk, input clk2, input rst, input take, input other, input [5:0] a, input [5:0] b, output [11:0] q);
      wire [11:0] p;
      multiplier mul(.a(a), .b(b), .p(p));
      """;

  /** The product is stored while {@code take} is high. */
  static final String TAKEN = OPEN + stored(12, "p[#]", "take") + END;

  /** The product is always stored, and shown a cycle later if {@code take} was high. */
  static final String PIPELINED =
      OPEN
          + "DFFR_X1 v(.CK(clk), .RN(rst), .D(take), .Q(valid));\n"
          + Bench.each(
              12,
              """
      DFF_X1 r#(.CK(clk), .D(p[#]), .Q(held#));
      AND2_X1 g#(.A(held#), .B(valid), .Y(q[#]));""")
          + END;

  private Datapaths() {}

  /** A multiplier without hierarchy, whose product is stored while {@code take} is high. */
  static String flat(int bits, boolean always) {
    String product = "[" + (2 * bits - 1) + ":0]";
    String operand = "[" + (bits - 1) + ":0]";
    return "module top(input clk, input take, input "
        + operand
        + " a, input "
        + operand
        + " b, output "
        + product
        + " q);\nwire "
        + product
        + " p;\n"
        + multiplier(bits)
        + (always
            ? Bench.each(2 * bits, "DFF_X1 r#(.CK(clk), .D(p[#]), .Q(q[#]));")
            : stored(2 * bits, "p[#]", "take"))
        + END;
  }

  static String stored(int bits, String data, String enable) {
    return Bench.each(
        bits,
        "MUX2_X1 m#(.A(q[#]), .B("
            + data
            + "), .S("
            + enable
            + "), .Y(n#));\nDFF_X1 r#(.CK(clk), .D(n#), .Q(q[#]));");
  }

  /** Operators that feed multiplexers, masks, registers and each other, under random controls. */
  static String random(long seed) {
    Random random = new Random(seed);
    StringBuilder text =
        new StringBuilder(
            "module multiplier(input [4:0] a, input [4:0] b, output [9:0] p);\n"
                + multiplier(5)
                + END
                + """
        module top(input clk, input rst, input [2:0] c, input [9:0] w0, input [9:0] w1, output [9:0] q);
        DFFR_X1 v0(.CK(clk), .RN(rst), .D(c[0]), .Q(late));
        DFF_X1 v1(.CK(clk), .D(late), .Q(later));
        """);
    int last = 8;
    for (int word = 2; word <= last; word++) {
      String a = "w" + (word - 1);
      String b = "w" + random.nextInt(word);
      String control =
          List.of("c[0]", "c[1]", "c[2]", "late", "later", "w" + random.nextInt(word) + "[3]")
              .get(random.nextInt(6));
      String bit =
          switch (word == 2 ? 0 : random.nextInt(7)) {
            case 0, 1 -> "";
            case 2 ->
                "MUX2_X1 g@_#(.A(" + b + "[#]), .B(" + a + "[#]), .S(" + control + "), .Y(w@[#]));";
            case 3 -> "AND2_X1 g@_#(.A(" + a + "[#]), .B(" + control + "), .Y(w@[#]));";
            case 4 -> "XOR2_X1 g@_#(.A(" + a + "[#]), .B(" + b + "[#]), .Y(w@[#]));";
            case 5 -> "DFF_X1 g@_#(.CK(clk), .D(" + a + "[#]), .Q(w@[#]));";
            default ->
                "MUX2_X1 g@_#(.A(w@[#]), .B("
                    + a
                    + "[#]), .S("
                    + control
                    + "), .Y(n@_#));\nDFFR_X1 r@_#(.CK(clk), .RN(rst), .D(n@_#), .Q(w@[#]));";
          };
      String logic =
          bit.isEmpty()
              ? "multiplier mul@(.a(" + a + "[6:2]), .b(" + b + "[7:3]), .p(w@));\n"
              : Bench.each(10, bit);
      text.append(("wire [9:0] w@;\n" + logic).replace("@", String.valueOf(word)));
    }
    return text + stored(10, "w" + last + "[#]", random.nextBoolean() ? "later" : "c[1]") + END;
  }

  private static String adder(int bits) {
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "module adder(input [%1$d:0] a, input [%1$d:0] b, output [%1$d:0] p);\n",
                bits - 1));
    String carry = "1'b0";
    for (int bit = 0; bit < bits; bit++) {
      carry =
          fullAdder(text, "f" + bit, "a[" + bit + "]", "b[" + bit + "]", carry, "p[" + bit + "]");
    }
    return text + END;
  }

  /** The cells of an array multiplier from {@code a} and {@code b} to {@code p}. */
  private static String multiplier(int bits) {
    StringBuilder text = new StringBuilder();
    String[] sums = new String[2 * bits];
    Arrays.fill(sums, "1'b0");
    for (int row = 0; row < bits; row++) {
      String carry = "1'b0";
      for (int column = 0; column < bits; column++) {
        String name = "f" + row + "_" + column;
        text.append(
            "AND2_X1 "
                + name
                + "(.A(a["
                + column
                + "]), .B(b["
                + row
                + "]), .Y("
                + name
                + "p));\n");
        if (row > 0) {
          carry = fullAdder(text, name, sums[row + column], name + "p", carry, name + "s");
        }
        sums[row + column] = name + (row > 0 ? "s" : "p");
      }
      sums[row + bits] = carry;
    }
    IntStream.range(0, sums.length)
        .forEach(bit -> text.append("assign p[" + bit + "] = " + sums[bit] + ";\n"));
    return text.toString();
  }

  /** Returns the carry. */
  private static String fullAdder(
      StringBuilder text, String name, String a, String b, String carry, String sum) {
    text.append(
        String.format(
            Locale.ROOT,
            """
        XOR2_X1 %1$s_1(.A(%2$s), .B(%3$s), .Y(%1$sx));
        XOR2_X1 %1$s_2(.A(%1$sx), .B(%4$s), .Y(%5$s));
        MUX2_X1 %1$s_3(.A(%2$s), .B(%4$s), .S(%1$sx), .Y(%1$sc));
        """,
            name,
            a,
            b,
            carry,
            sum));
    return name + "c";
  }
}
