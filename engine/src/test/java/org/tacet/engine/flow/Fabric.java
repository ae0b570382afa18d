package org.tacet.engine.flow;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A random netlist of demo cells that is local, as real ones are: its cells lie on an imagined
 * grid, and most read their near neighbours there. One in eight is a register.
 */
public final class Fabric {
  private static final int LEVELS = 8;
  private static final List<String> GATES =
      List.of("NAND2_X1", "NOR2_X1", "XOR2_X1", "AND2_X1", "XNOR2_X1", "OR2_X1");

  private final int side;
  private final int[] levels;
  private final SplittableRandom random;

  private Fabric(int cells, long seed) {
    side = (int) Math.ceil(Math.sqrt(cells));
    random = new SplittableRandom(seed);
    levels = random.ints((long) side * side, 0, LEVELS).toArray();
  }

  /** The module {@code top}, with at least so many cells, and the clock {@code clk}. */
  public static String verilog(int cells, long seed) {
    return new Fabric(cells, seed).text();
  }

  private String text() {
    StringBuilder text =
        new StringBuilder(
            "module top (input clk, input [%1$d:0] in, output [%1$d:0] out);\n"
                .formatted(side - 1));
    IntStream.range(0, levels.length).forEach(cell -> text.append("wire n" + cell + ";\n"));
    for (int cell = 0; cell < levels.length; cell++) {
      if (levels[cell] == 0) {
        text.append(
            "DFF_X1 r"
                + cell
                + " (.CK(clk), .D("
                + near(cell, LEVELS)
                + "), .Q(n"
                + cell
                + "));\n");
      } else {
        String first = cell < side ? "in[" + cell + "]" : near(cell, levels[cell]);
        text.append(
            GATES.get(random.nextInt(GATES.size()))
                + " g"
                + cell
                + " (.A("
                + first
                + "), .B("
                + near(cell, levels[cell])
                + "), .Y(n"
                + cell
                + "));\n");
      }
    }
    IntStream.range(0, side)
        .forEach(k -> text.append("assign out[" + k + "] = n" + (levels.length - 1 - k) + ";\n"));
    return text.append("endmodule\n").toString();
  }

  /** The net of another cell below a level, at a distance with a long tail. */
  private String near(int cell, int level) {
    while (true) {
      int reach = (int) Math.min(side, 1.5 / StrictMath.pow(1 - random.nextDouble(), 0.6));
      int x = cell % side + random.nextInt(-reach, reach + 1);
      int y = cell / side + random.nextInt(-reach, reach + 1);
      if (Math.min(x, y) >= 0
          && Math.max(x, y) < side
          && y * side + x != cell
          && levels[y * side + x] < level) {
        return "n" + (y * side + x);
      }
    }
  }
}
