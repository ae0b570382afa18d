package org.tacet.engine.format.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.format.TinyCells;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Direction;
import org.tacet.engine.netlist.Netlist;

class VerilogReaderTest {
  private static final String SAMPLE =
      """
      `timescale 1ns / 1ps
      `define WIDTH 2
      /* A comment. */ (* top = 1, src = "a *) b" *)
      module t (input [`WIDTH-1:0] a, output \\y! );
        wire [0:1] w; // Another.
        assign w = {a[0], 1'b1};
        AND #(.P(1)) g (.A(w[0]), .B(w[1]), .Y(\\y! ));
      endmodule""";

  private static Netlist read(String text) {
    return Texts.read(text).netlist();
  }

  private static List<String> portNets(Netlist netlist) {
    return netlist.ports().stream()
        .filter(port -> port.direction() == Direction.OUTPUT)
        .map(port -> netlist.netName(port.net()))
        .toList();
  }

  @Test
  void escapedNamesLoseTheirEscapes() {
    Netlist netlist =
        read(
            """
            module t (a, \\b.c
            );
              input [7:0] a; output \\b.c ;
              wire \\a[7] , \\a[8] ;
              INV \\u/1 (.A(\\a [7]), .Y(\\a[7] ));
              AND \\wire (.A(\\a[7] ), .B(\\a[8] ), .Y(\\b.c ));
            endmodule
            """);
    assertEquals("a[7]", TinyCells.on(netlist, "u/1", "A"));
    assertEquals("\\a[7]", TinyCells.on(netlist, "u/1", "Y"));
    assertEquals("a[8]", TinyCells.on(netlist, "wire", "B"));
    assertEquals("b.c", TinyCells.on(netlist, "wire", "Y"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          y = a                                  | a[3] a[2] a[1] a[0]
          y = b                                  | b[0] b[1] b[2] b[3]
          y = {a[1:0], b[2:3]}                   | a[1] a[0] b[2] b[3]
          y = {2{a[0], 1'b1}}                    | a[0] 1'b1 a[0] 1'b1
          y = {a[1 +: 2], b[1 +: 2]}             | a[2] a[1] b[1] b[2]
          y = {a[1 -: 2], b[1 -: 2]}             | a[1] a[0] b[0] b[1]
          y = 4 'h A                             | 1'b1 1'b0 1'b1 1'b0
          y = 5                                  | 1'b0 1'b1 1'b0 1'b1
          y = '1                                 | 1'b1 1'b1 1'b1 1'b1
          y = 2'sb10                             | 1'b1 1'b1 1'b1 1'b0
          y = a[2]                               | 1'b0 1'b0 1'b0 a[2]
          y = 4'b1x_z0                           | 1'b1 y[2] y[1] 1'b0
          {y[0], 1'b0, y[3:2]} = a, y[1] = (b[0]) | a[1] a[0] b[0] a[3]
          """)
  void assignmentsJoinBits(String assignment, String nets) {
    Netlist netlist =
        read(
            "module t (input [3:0] a, input [0:3] b, output [3:0] y); assign "
                + assignment
                + "; endmodule");
    assertEquals(nets, String.join(" ", portNets(netlist)));
  }

  @Test
  void aNetTakesItsBestName() {
    Netlist netlist =
        read(
            """
            module inner (input i, output o); INV g (i, o); endmodule
            module t (input a, output y);
              wire _1_, busy;
              inner u (a, _1_);
              assign busy = _1_;
              inner v (.i(busy), .o(y));
            endmodule
            """);
    assertEquals(
        List.of("busy", "_1_", "u/o", "v/i"), netlist.netNames(TinyCells.net(netlist, "u/o")));
    assertEquals("a", TinyCells.on(netlist, "u/g", "A"));
    assertEquals("y", TinyCells.on(netlist, "v/g", "Y"));
  }

  @Test
  void readsSuppliesImplicitNetsBusPinsAndUnknowns() {
    Netlist netlist =
        read(
            """
            module t (VDD, a, y);
              inout VDD; input [1:0] a; output [0:1] y;
              supply0 low; supply1 high;
              AND g (.A(low), .B(high), .Y(implied), .VDD(VDD), .VPB(VDD)), h (1'bx, 1'bx, );
              RAM m (.D({implied, a[1]}), .Q(y));
            endmodule
            """);
    assertEquals(Direction.POWER, netlist.ports().get(0).direction());
    assertEquals("1'b0", TinyCells.on(netlist, "g", "A"));
    assertEquals("1'b1", TinyCells.on(netlist, "g", "B"));
    assertEquals("implied", TinyCells.on(netlist, "m", "D[1]"));
    assertEquals("y[1]", TinyCells.on(netlist, "m", "Q[0]"));
    assertNotEquals(TinyCells.on(netlist, "h", "A"), TinyCells.on(netlist, "h", "B"));
    assertEquals("open", TinyCells.on(netlist, "h", "Y"));
  }

  @Test
  void readsPortsThatStandForExpressions() {
    Netlist netlist =
        read(
            """
            module inner (.p({\\p[1] , \\p[0] }), o);
              input \\p[1] , \\p[0] ; output o;
              AND g (\\p[1] , \\p[0] , o);
            endmodule
            module t (input a, b, output y); inner u (.p({a, b}), .o(y)); endmodule
            """);
    assertEquals("b", TinyCells.on(netlist, "u/g", "B"));
  }

  @Test
  void theLibraryWinsButAModelGivesTheOrderOfPins() {
    Netlist netlist =
        read(
            """
            `celldefine
            module INV (Y, A); output Y; input A; not (Y, A); specify (A *> Y) = 1; endspecify endmodule
            `endcelldefine
            primitive udp (q, a); output q; input a; table 0 : 1; 1 : 0; endtable endprimitive
            module unused (input c); reg r; always @(*) begin r <= `WHAT + 1; end endmodule
            module t (input a, output y); INV g (y, a); endmodule
            """);
    assertEquals("a", TinyCells.on(netlist, "g", "A"));
  }

  @Test
  void settlesConditionalsAndSaysWhatIsLeftOut() {
    List<Diagnostic> warnings = new ArrayList<>();
    String text =
        """
        `define FAST
        module t (input a, b, output y);
        `ifdef SLOW
          INV g (a, y);
        `elsif FAST
          `ifndef SLOW INV g (b, y); `endif
        `else
          nonsense
        `endif
        endmodule
        """;
    assertEquals("b", TinyCells.on(Texts.read(text, null, warnings::add).netlist(), "g", "A"));
    assertEquals(List.of(FileCode.SKIPPED_TEXT), warnings.stream().map(Diagnostic::code).toList());
    assertEquals(4, warnings.get(0).place().line());
  }

  @Test
  void cellsWithoutAModelAreBlackBoxes() {
    List<Diagnostic> warnings = new ArrayList<>();
    Netlist netlist =
        Texts.read(
                """
                (* blackbox *) module sram (d, q);
                  parameter W = 1 << 1; input [W-1:0] d; output reg q; always @(d) q = ^d;
                endmodule
                module t (input [1:0] a, output y, z);
                  sram m (a, y), n (a, );
                  pll p (.in(a), .out(z));
                  TAP tap (); FILL fill (.VDD(v)); diode_2 d (.DIODE(y));
                endmodule
                """,
                null,
                warnings::add)
            .netlist();
    assertEquals(List.of(5, 6), warnings.stream().map(w -> w.place().line()).toList());
    assertEquals(6, netlist.instanceCount());
    assertEquals(
        TinyCells.instance(netlist, "m"), netlist.drivingInstance(TinyCells.net(netlist, "y")));
    Cell pll = netlist.cell(TinyCells.instance(netlist, "p"));
    assertEquals(Direction.INOUT, pll.pin(pll.pinIndex("in[1]")).direction());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          always @(a) y = a;                        | UNSUPPORTED  | 'always'
          nand (y, a, a);                           | UNSUPPORTED  | 'nand'
          assign y = a & a;                         | UNSUPPORTED  | '&'
          INV g (.A(~a), .Y(y));                    | UNSUPPORTED  | '~'
          INV g [1:0] (.A(b));                      | UNSUPPORTED  | array of instances
          INV g (.A(`X));                           | UNSUPPORTED  | `X
          wire [2000000000:0] w;                    | UNSUPPORTED  | too large
          assign y = {99999999{a}};                 | UNSUPPORTED  | too many bits
          INV g (.AA(a));                           | INCONSISTENT | did you mean 'A'
          INV g (.A(a), .A(a));                     | INCONSISTENT | twice
          INV g (.A(b));                            | INCONSISTENT | 2 bits do not fit
          assign y = 2;                             | INCONSISTENT | do not fit
          assign y = b[2];                          | INCONSISTENT | no bit 2
          assign w = b[0:1];                        | INCONSISTENT | against
          INV g (), g ();                           | INCONSISTENT | also the name
          t again ();                               | INCONSISTENT | contain itself
          INV g (y, a);                             | INCONSISTENT | second driver
          assign y = 1'b0, y = 1'b1;                | INCONSISTENT | both 0 and 1
          assign y = 1'b0; INV g (.A(a), .Y(y));    | INCONSISTENT | tied to a constant
          INV g (.A(a) .Y(y));                      | SYNTAX       | expected ',' or ')'
          assign y = 1'b2;                          | SYNTAX       | base
          """)
  void refusesWithALineAndACause(String statement, FileCode code, String cause) {
    String text = "module t (input a, input [1:0] b, output y);\n" + statement + "\nendmodule";
    Diagnostic error = assertThrows(InputException.class, () -> read(text)).diagnostic();
    assertEquals(code, error.code());
    assertEquals(2, error.place().line());
    assertTrue(error.message().contains(cause), error.message());
  }

  @Test
  void aWrongOrUnclearTopIsAnError() {
    String text = "module uart; INV g (); endmodule module spi; INV g (); endmodule";
    Diagnostic wrong =
        assertThrows(InputException.class, () -> Texts.read(text, "urat", unused -> {}))
            .diagnostic();
    assertEquals(List.of("uart"), wrong.replacements());
    assertEquals(
        FileCode.NO_TOP_MODULE,
        assertThrows(InputException.class, () -> read(text)).diagnostic().code());
  }

  @Test
  void knowsWhereThingsAre() {
    VerilogDesign design = Texts.read(SAMPLE);
    assertEquals(7, design.placeOfInstance(0).line());
    assertEquals(4, design.placeOfNet(TinyCells.net(design.netlist(), "w[0]")).line());
  }

  @Test
  void everyTruncationIsRefusedWithALine() {
    for (int length = 0; length < SAMPLE.length(); length++) {
      String text = SAMPLE.substring(0, length);
      assertTrue(
          assertThrows(InputException.class, () -> read(text), text).diagnostic().place().line()
              > 0);
    }
  }
}
