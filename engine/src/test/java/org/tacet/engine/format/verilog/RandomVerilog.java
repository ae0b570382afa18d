package org.tacet.engine.format.verilog;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.tacet.engine.format.TinyCells;
import org.tacet.engine.netlist.Netlist;

/**
 * Random hierarchical netlists in many spellings, and random edits of the kinds that are allowed.
 */
final class RandomVerilog {
  private final Random random;
  private final StringBuilder text = new StringBuilder();

  private RandomVerilog(Random random) {
    this.random = random;
  }

  /** Modules m0 to m3, of which m3 is the top. Each has the ports a, b[2:0], y and z[0:1]. */
  static String design(Random random) {
    RandomVerilog maker = new RandomVerilog(random);
    for (int level = 0; level < 4; level++) {
      maker.module(level);
    }
    return maker.text.toString();
  }

  private void module(int level) {
    text.append("// level " + level + "\n(* keep_hierarchy = 1 *)\nmodule m" + level);
    text.append(
        random.nextBoolean()
            ? "(input a, input wire [2:0] b, output y, output [0:1] z);\n"
            : " (a, b, y, z);\n  input a; input [2:0] b;\n  output y;\n  output [0:1] z;\n");
    List<String> nets = new ArrayList<>(List.of("a", "b[0]", "b[1]", "b[2]"));
    int statements = 2 + random.nextInt(6);
    for (int k = 0; k < statements; k++) {
      int choice = k == 0 ? 0 : random.nextInt(level == 0 ? 5 : 8);
      String out =
          List.of("_%d_", "\\w[%d] ", "sig%d", "\\a.b$%d\n").get(random.nextInt(4)).formatted(k);
      // Icarus takes no implicit net from within a concatenation.
      if (choice == 3 || choice == 4 || random.nextInt(4) > 0) {
        text.append("  wire " + out + ";\n");
      }
      statement(choice, level, k, out, nets);
      nets.add(out);
    }
    text.append("  assign {y, z} = {%s, {2{%s}}};\n".formatted(any(nets), any(nets)));
    text.append("endmodule\n");
  }

  private void statement(int choice, int level, int k, String out, List<String> nets) {
    String a = any(nets);
    String b = any(nets);
    String child = "m" + random.nextInt(Math.max(1, level));
    String bus = "{" + any(nets) + ", b[1:0]}";
    text.append(
        switch (choice) {
          case 0 ->
              "  (* src = \"x.v:1\" *) AND g%d (\n.A(%s),\n.B(%s), .Y(%s));\n"
                  .formatted(k, a, b, out);
          case 1 -> "  INV \\g[%d] (%s, %s), h%d (%s, );\n".formatted(k, a, out, k, b);
          case 2 -> "  DFF r%d (.D(%s), .CK(a), .Q(%s));\n".formatted(k, b, out);
          case 3 -> "  assign %s = %s;\n".formatted(out, a);
          case 4 ->
              "  wire x%d; RAM s%d (.D({%s, %s}), .Q({%s, x%d}));\n".formatted(k, k, a, b, out, k);
          case 5 -> "  %s u%d (.a(%s), .b(%s), .y(%s), .z());\n".formatted(child, k, a, bus, out);
          case 6 -> "  %s \\u.%d (%s, %s, %s, );\n".formatted(child, k, a, bus, out);
          default ->
              "  %s u%d (.a(%s), .b(b), .y(%s)), v%d (.b(%s), .a(a));\n"
                  .formatted(child, k, a, out, k, bus);
        });
  }

  private String any(List<String> nets) {
    return random.nextInt(12) == 0
        ? List.of("1'b0", "1'h1").get(random.nextInt(2))
        : nets.get(random.nextInt(nets.size()));
  }

  static Netlist edit(Netlist original, Random random) {
    Netlist netlist = original.copy();
    for (int step = random.nextInt(12); step > 0; step--) {
      int[] live = netlist.instances().toArray();
      if (live.length == 0) {
        break;
      }
      int instance = live[random.nextInt(live.length)];
      int[] inputs = netlist.cell(instance).inputs();
      int[] outputs = netlist.cell(instance).outputs();
      int input = inputs[random.nextInt(inputs.length)];
      int output = outputs[random.nextInt(outputs.length)];
      int driven = netlist.net(instance, output);
      int source = anyDriven(netlist, random);
      int scope = netlist.scope(instance);
      switch (random.nextInt(5)) {
        case 0 -> netlist.connect(instance, input, source);
        case 1 -> {
          int elsewhere = random.nextInt(netlist.scopes().count());
          int net = netlist.addNet(netlist.scopes().prefix(elsewhere) + "new_net" + step);
          TinyCells.add(netlist, elsewhere, "new" + step, "INV", source, net);
          netlist.connect(instance, input, net);
        }
        case 2 -> {
          if (outputs.length == 1 || driven < original.netCount()) {
            netlist.remove(instance);
            TinyCells.add(netlist, scope, "new" + step, "AND", source, Netlist.ONE, driven);
          }
        }
        case 3 -> {
          if (driven == Netlist.NONE) {
            netlist.connect(
                instance,
                output,
                netlist.addNet(netlist.scopes().prefix(scope) + "new_net" + step));
          }
        }
        default -> {
          if (instance < original.instanceCount() && outputs.length == 1) {
            netlist.remove(instance);
          }
        }
      }
    }
    return hasLostNewDriver(netlist, original) ? original.copy() : netlist;
  }

  private static boolean hasLostNewDriver(Netlist netlist, Netlist original) {
    return IntStream.range(original.netCount(), netlist.netCount())
        .anyMatch(net -> netlist.driver(net) == Netlist.NONE);
  }

  private static int anyDriven(Netlist netlist, Random random) {
    int[] nets =
        IntStream.range(0, netlist.netCount())
            .filter(
                net ->
                    net <= Netlist.ONE || netlist.isDrivenByPort(net) || netlist.driver(net) >= 0)
            .toArray();
    return nets[random.nextInt(nets.length)];
  }
}
