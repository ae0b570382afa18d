package org.tacet.engine.format.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tacet.engine.format.TinyCells;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Direction;
import org.tacet.engine.netlist.Annotation;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Port;
import org.tacet.engine.netlist.Scopes;

class VerilogWriterTest {
  static final String NESTED =
      """
      // Licence.
      module leaf (c, d, q);
        input c, d;
        output q;
        wire n;
        INV i (.A(d), .Y(n));
        (* src = "leaf.v:3" *)
        DFF r (.CK(c), .D(n), .Q(q));
      endmodule
      module t (input clk, input en, output [2:0] y);
        leaf u0 (clk, en, y[0]);
        leaf u1 (.c(clk), .d(en), .q(y[1]));
        leaf u2 (.c(clk), .d(en), .q(y[2]));
      endmodule
      """;

  static final Annotation HOSTILE =
      new Annotation(
          "a\"b\\.tacet:1",
          "*/ *) `define X\nendmodule",
          "µ // synopsys translate_off /* \\",
          List.of("r\"*)", "s"),
          1.5);

  /** Gates the register in u0 from the top, and drops the inverter in u1. */
  static Netlist gated(Netlist original) {
    Netlist netlist = original.copy();
    int clock = netlist.addNet("gclk");
    TinyCells.add(
        netlist,
        Scopes.TOP,
        "gate",
        "AND",
        TinyCells.net(netlist, "clk"),
        TinyCells.net(netlist, "u2/n"),
        clock);
    Cell flop = TinyCells.cell("DFF");
    netlist.connect(TinyCells.instance(netlist, "u0/r"), flop.pinIndex("CK"), clock);
    netlist.remove(TinyCells.instance(netlist, "u1/i"));
    netlist.connect(
        TinyCells.instance(netlist, "u1/r"), flop.pinIndex("D"), TinyCells.net(netlist, "en"));
    return netlist;
  }

  @Test
  void anUneditedDesignIsWrittenAsItCame() {
    VerilogDesign design = Texts.read(NESTED);
    assertEquals(NESTED, Texts.write(design, design.netlist().copy()));
  }

  @Test
  void netsReachOtherScopesThroughPortsAndModulesSplit() {
    VerilogDesign design = Texts.read(NESTED);
    Netlist edited = gated(design.netlist());
    String written = Texts.write(design, edited);
    assertEquals(TinyCells.describe(edited), TinyCells.describe(Texts.read(written).netlist()));
    assertTrue(
        written.contains("leaf u0 (.c(clk), .d(en), .q(y[0]), .tacet_port_gclk(gclk));"), written);
    assertTrue(
        written.contains(
            """
            module leaf_tacet1 (c, d, q);
              input c, d;
              output q;
              (* src = "leaf.v:3" *)
              DFF r (.CK(c), .D(d), .Q(q));
            endmodule
            """),
        written);
  }

  @Test
  void instancesThatChangeAlikeShareAModule() {
    VerilogDesign design = Texts.read(NESTED);
    Netlist edited = design.netlist().copy();
    edited.remove(TinyCells.instance(edited, "u0/i"));
    edited.remove(TinyCells.instance(edited, "u2/i"));
    String written = Texts.write(design, edited);
    assertTrue(written.contains("leaf_tacet1 u0") && written.contains("leaf_tacet1 u2"), written);
    assertTrue(written.contains("leaf u1") && !written.contains("tacet2"), written);
  }

  @Test
  void aModuleThatLosesAllItsCellsIsNoBlackBox() {
    VerilogDesign design = Texts.read(NESTED);
    Netlist edited = design.netlist().copy();
    design.netlist().instances().forEach(edited::remove);
    assertEquals(0, Texts.read(Texts.write(design, edited)).netlist().instanceCount());
  }

  @Test
  void anImplicitWireThatAnAssignmentReadsIsDeclaredWhenItsCellGoes() {
    VerilogDesign design =
        Texts.read(
            "module t (input a, output y);\n  INV i (.A(a), .Y(n));\n  assign y = n;\nendmodule\n");
    Netlist edited = design.netlist().copy();
    edited.remove(TinyCells.instance(edited, "i"));
    String written = Texts.write(design, edited);
    assertTrue(written.contains("output y);\n  wire n;\n  assign y = n;"), written);
  }

  @Test
  void usersTextStaysText() {
    VerilogDesign design = Texts.read(NESTED);
    Netlist edited = gated(design.netlist());
    String written =
        Texts.write(
            design, edited, Int2ObjectMaps.singleton(TinyCells.instance(edited, "gate"), HOSTILE));
    assertEquals(TinyCells.describe(edited), TinyCells.describe(Texts.read(written).netlist()));
    assertTrue(written.contains("tacet_origin = \"a\\042b\\134.tacet:1\""), written);
    assertTrue(written.contains("tacet_saving_uw = \"1.500\" *)\n  AND gate"), written);
    assertFalse(written.contains("// synopsys") || written.contains("`") || written.contains("*/"));
  }

  @Test
  void anAddedCellGetsItsNeighboursSupplies() {
    VerilogDesign design =
        Texts.read(
            "module t (inout p, g, input a, output y); INV i (.A(a), .Y(y), .VDD(p), .VSS(g)); endmodule");
    Netlist edited = design.netlist().copy();
    TinyCells.add(edited, Scopes.TOP, "more", "INV", TinyCells.net(edited, "a"));
    Netlist again = Texts.read(Texts.write(design, edited)).netlist();
    assertEquals("p", TinyCells.on(again, "more", "VDD"));
    assertEquals("g", TinyCells.on(again, "more", "VSS"));
  }

  @Test
  void anUnknownStaysUntilItIsShared() {
    VerilogDesign design = Texts.read("module t (input a); AND g (.A(1'bx), .B(1'bz)); endmodule");
    Netlist edited = design.netlist().copy();
    TinyCells.add(edited, Scopes.TOP, "more", "INV", edited.net(0, edited.cell(0).pinIndex("B")));
    String written = Texts.write(design, edited);
    assertTrue(written.contains(".A(1'bx)"), written);
    assertEquals(TinyCells.describe(edited), TinyCells.describe(Texts.read(written).netlist()));
  }

  @Test
  void aFlatNetlistGetsBusesAndAssignments() {
    Netlist netlist = new Netlist("flat");
    int in = netlist.addNet("net.1");
    int out = netlist.addNet("y[0]");
    netlist.addPort(new Port("a[3]", Direction.INPUT, in));
    netlist.addPort(new Port("y[0]", Direction.OUTPUT, out));
    netlist.addPort(new Port("y[1]", Direction.OUTPUT, out));
    TinyCells.add(netlist, Scopes.TOP, "core/reg", "INV", in, out);
    assertEquals(
        """
        module flat (a,
            y);
          input [3:3] a;
          output [1:0] y;
          wire \\net.1 ;
          INV \\core/reg  (
            .A(\\net.1 ),
            .Y(y[0])
          );
          assign \\net.1  = a[3];
          assign y[1] = y[0];
        endmodule
        """,
        Texts.write(VerilogDesign.of(netlist), netlist));
  }
}
