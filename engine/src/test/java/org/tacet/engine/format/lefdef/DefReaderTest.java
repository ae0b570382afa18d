package org.tacet.engine.format.lefdef;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.format.TextInput;
import org.tacet.engine.format.TinyCells;
import org.tacet.engine.format.TinyLayouts;
import org.tacet.engine.format.verilog.VerilogDesign;
import org.tacet.engine.format.verilog.VerilogReader;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.Floorplan;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.netlist.Netlist;

class DefReaderTest {
  static final String SAMPLE =
      """
      # A comment.
      VERSION 5.8 ;
      DIVIDERCHAR "|" ;
      BUSBITCHARS "<>" ;
      DESIGN t ;
      UNITS DISTANCE MICRONS 10 ;
      HISTORY it's "free # text ;
      DIEAREA ( 0 0 ) ( 4e2 0 ) ( * 200 ) ( 200 * ) ( * 300 ) ( 0 * ) ;
      ROW r0 unit 0 0 N DO 40 BY 1 STEP 10 0 ;
      ROW r1 unit 0 1.0e+2 FS DO 40 BY 1 STEP 10 0 ;
      TRACKS X 5 DO 40 STEP 10 LAYER m1 ;
      VIAS 1 ;
      - v + RECT m1 ( -1 -1 ) ( 1 1 ) ;
      END VIAS
      NONDEFAULTRULES 1 ;
      - wide + LAYER m1 WIDTH 4 ;
      END NONDEFAULTRULES
      COMPONENTS 5 ;
      - u|g\\[0\\] INV + PLACED ( 0 0 ) N ; # The first;
      - u|h INV + SOURCE TIMING + PLACED ( 1.0e2 100 ) S + WEIGHT 2 ;
      - k AND + PLACED ( 200 0 ) N ;
      - tap TAP + FIXED ( 390 0 ) N ;
      - d DIODE + PLACED ( 250 0 ) N ;
      END COMPONENTS
      PINS 3 ;
      - a<0> + NET in + DIRECTION INPUT + PORT + LAYER m1 ( -1 -1 ) ( 1 1 ) + FIXED ( 0 50 ) N ;
      - y + NET y + DIRECTION OUTPUT + PLACED ( 400 50 ) N ;
      - VDD + NET VDD + SPECIAL + DIRECTION INOUT + USE POWER ;
      END PINS
      BLOCKAGES 3 ;
      - LAYER m1 + COMPONENT u|h RECT ( 0 0 ) ( 400 200 ) ;
      - PLACEMENT RECT ( 300 0 ) ( 320 100 ) RECT ( 340 0 ) ( 360 100 ) ;
      - PLACEMENT + SOFT POLYGON ( 300 100 ) ( 400 * ) ( * 200 ) ( 350 * ) ( * 150 ) ( 300 * ) ;
      END BLOCKAGES
      SPECIALNETS 2 ;
      - VDD ( PIN VDD ) ( u|h VDD ) ( k VDD ) + USE POWER
        + ROUTED m1 4 + SHAPE STRIPE ( 0 100 ) ( 400 * ) ;
      - VSS ( * VSS ) + USE GROUND ;
      END SPECIALNETS
      NETS 4 ;
      - in ( PIN a<0> ) ( u|g\\[0\\] A ) ( k B ) ( d A ) + ROUTED m1 ( 0 50 ) ( 200 * ) ;
      - u|n ( u|g\\[0\\] Y ) ( u|h A + SYNTHESIZED ) + ROUTED m1 ( 10 20 ) ( 100 * ) v
        NEW m1 ( 100 20 ) ( * 120 ) + NONDEFAULTRULE wide ;
      - m ( u|h Y ) ( k A ) + ROUTED m1 ( 110 120 ) ( 200 * ) ;
      - y ( k Y ) ( PIN y ) + USE SIGNAL + ROUTED m1 ( 220 50 ) ( 400 * ) ;
      END NETS
      SCANCHAINS 1 ;
      - chain + START PIN a<0> + ORDERED u|h ( IN A ) ( OUT Y ) k ( IN A ) + STOP PIN y ;
      END SCANCHAINS
      GROUPS 1 ;
      - both u|h k ;
      END GROUPS
      END DESIGN""";

  private static final String VERILOG =
      """
      module inner (input i, output o); wire n; INV \\g[0] (i, n); INV h (.A(n), .Y(o)); endmodule
      module t (input [0:0] a, output y);
        inner u (a, m);
        AND k (m, a, y);
      endmodule
      """;

  private static DefDesign bind(String verilog) {
    VerilogDesign design =
        VerilogReader.readTexts(
            List.of(TextInput.of(Path.of("t.v"), verilog)),
            null,
            TinyCells.LIBRARY,
            name -> null,
            warning -> {});
    return DefReader.bind(
        TextInput.of(Path.of("t.def"), SAMPLE),
        design.netlist(),
        design::placeOfInstance,
        TinyLayouts.OUTLINES);
  }

  @Test
  void aLayoutSuppliesTheNetlist() {
    assertEquals(
        List.of(
            "INPUT a[0] in",
            "OUTPUT y y",
            "d DIODE A=in",
            "k AND A=m B=in Y=y",
            "u/g[0] INV A=in Y=u/n",
            "u/h INV A=u/n Y=m"),
        TinyCells.describe(TinyLayouts.read(SAMPLE).netlist()));
  }

  @Test
  void knowsWhereEverythingLies() {
    DefDesign design = TinyLayouts.read(SAMPLE);
    Layout layout = design.layout();
    int turned = TinyCells.instance(design.netlist(), "u/h");
    assertEquals(new Rect(0, 0, 40, 30), layout.floorplan().die());
    assertEquals(new Rect(10, 10, 12, 20), layout.box(turned));
    assertEquals(new Point(11.5, 18), layout.pin(turned, TinyCells.cell("INV").pinIndex("A")));
    assertEquals(List.of(new Point(40, 5)), layout.ports(TinyCells.net(design.netlist(), "y")));
    assertEquals("tap", layout.extraName(0));
    assertEquals(20, design.placeOfInstance(turned).line());
    assertEquals(
        List.of(
            new Rect(30, 0, 32, 10),
            new Rect(34, 0, 36, 10),
            new Rect(30, 10, 40, 15),
            new Rect(35, 15, 40, 20)),
        layout.floorplan().blockages().stream().map(Floorplan.Blockage::area).toList());
  }

  @Test
  void aLayoutBindsToANetlistThatLacksItsTapsAndDiodes() {
    DefDesign design = bind(VERILOG);
    assertEquals(
        new Rect(10, 10, 12, 20), design.layout().box(TinyCells.instance(design.netlist(), "u/h")));
    assertEquals(2, design.layout().extras().count());
    assertEquals(SAMPLE, TinyLayouts.write(design, design.netlist(), design.layout()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          AND k           | AND kk                     | t.def:21 | no instance 'k'
          AND k (m, a, y) | INV k (m, y)               | t.def:21 | but a INV in the netlist
          inner u         | INV more (a, ); inner u    | t.v:3    | no component 'more'
          (m, a, y)       | (a, m, y)                  | t.def:41 | k/B is on 'm'
          (m, a, y)       | (m, , y)                   | t.def:41 | k/B is open
          inner u         | assign m = a; inner u      | t.def:44 | joins
          output y        | output z                   | t.def:27 | no port 'y'
          module t        | module s                   | t.def:5  | is of 's'
          """)
  void aNetlistThatDiffersIsRefused(String old, String changed, String place, String cause) {
    String verilog =
        VERILOG.replace(old, changed).replace("AND k (m, a, y)", "AND k (.A(m), .B(a), .Y(y))");
    Diagnostic error = assertThrows(InputException.class, () -> bind(verilog)).diagnostic();
    assertEquals(FileCode.INCONSISTENT, error.code());
    assertEquals(place, error.place().brief());
    assertTrue(error.message().contains(cause), error.message());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
          k AND         ~ k NAND        ~ 21 ~ did you mean 'AND'
          - tap         ~ - k           ~ 22 ~ listed twice
          r1 unit       ~ r1 core       ~ 10 ~ site 'core'
          ( k A )       ~ ( k Z )       ~ 44 ~ no pin 'Z'
          ( k A )       ~ ( j A )       ~ 44 ~ no component 'j'
          ( k A )       ~ ( k B )       ~ 44 ~ also on net 'in'
          ( k A )       ~ ( * A )       ~ 44 ~ wildcard
          ( PIN y )     ~ ( PIN z )     ~ 45 ~ PINS has no 'z'
          ( 200 0 ) N ; ~ ( 200 0 ) N   ~ 22 ~ expected ';'
          ( 200 0 ) N   ~ ( 200 0 ) R90 ~ 21 ~ orientation
          ( 200 0 )     ~ ( 2e99 0 )    ~ 21 ~ too large
          """)
  void refusesWithALineAndACause(String old, String changed, int line, String cause) {
    String text = SAMPLE.replace(old, changed);
    Diagnostic error =
        assertThrows(InputException.class, () -> TinyLayouts.read(text)).diagnostic();
    assertEquals(line, error.place().line());
    assertTrue(error.message().contains(cause), error.message());
  }

  @Test
  void everyTruncationIsRefusedWithALine() {
    for (int length = 0; length < SAMPLE.length(); length++) {
      String text = SAMPLE.substring(0, length);
      assertTrue(
          assertThrows(InputException.class, () -> TinyLayouts.read(text))
                  .diagnostic()
                  .place()
                  .line()
              > 0);
    }
  }

  @Property(tries = 2000, seed = "31")
  void damagedTextIsReadOrRefusedWithALine(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(SAMPLE);
    String symbols = "();+-*\"#\\ 09eX";
    text.setCharAt(random.nextInt(text.length()), symbols.charAt(random.nextInt(symbols.length())));
    DefDesign design;
    try {
      design = TinyLayouts.read(text.toString());
    } catch (InputException e) {
      assertTrue(e.diagnostic().place().line() > 0);
      return;
    }
    Netlist again =
        TinyLayouts.read(TinyLayouts.write(design, design.netlist(), design.layout())).netlist();
    assertEquals(TinyCells.describe(design.netlist()), TinyCells.describe(again));
  }
}
