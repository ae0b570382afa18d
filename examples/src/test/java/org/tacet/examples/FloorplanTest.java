package org.tacet.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tacet.engine.flow.Fabric;

/** {@code place} on designs that have only a netlist, or only a floorplan. */
class FloorplanTest {
  private static final String FABRIC = Fabric.verilog(200, 1);
  private static final String PLACING =
      "domain core { clock clk  period 3 ns  skew 40 ps  place for clock power }";

  @TempDir Path folder;

  /** The written files must read back as one legal design, in which nothing has to move. */
  private void assertWholeAndLegal() throws IOException {
    Path spec =
        Files.writeString(
            folder.resolve("again.tacet"),
            """
            import "%s"
            design top uses demo45 { netlist "out/top.v"  layout "out/top.def" }
            domain core { clock clk  period 3 ns }
            """
                .formatted(Examples.path("tech/demo45.tacet")));
    assertEquals(0, Tacet.compile(spec, folder.resolve("again")).number("layout.moved_cells"));
    String def = Files.readString(folder.resolve("out/top.def"));
    assertFalse(def.contains("UNPLACED"));
    assertTrue(def.indexOf("END COMPONENTS") < def.indexOf("\nPINS"));
    assertTrue(def.indexOf("END PINS") < def.indexOf("\nNETS"));
    String pins = def.substring(def.indexOf("\nPINS"), def.indexOf("END PINS"));
    assertEquals(
        Pattern.compile("- ").matcher(pins).results().count(),
        Pattern.compile("PLACED \\( \\d+ \\d+")
            .matcher(pins)
            .results()
            .map(found -> found.group())
            .distinct()
            .count());
  }

  @Test
  void aNetlistGetsRowsOfTheUtilisationAsked() throws IOException {
    Tacet.compileOnDemo45(
        folder,
        FABRIC,
        "domain core { clock clk period 3 ns place for wirelength { utilisation 85 % } }");
    assertWholeAndLegal();
    Path def = folder.resolve("out/top.def");
    int sites =
        Pattern.compile("DO (\\d+) BY 1")
            .matcher(Files.readString(def))
            .results()
            .mapToInt(row -> Integer.parseInt(row.group(1)))
            .sum();
    double used = PlacedCell.of(def).stream().mapToInt(PlacedCell::width).sum();
    assertEquals(0.85, used / (sites * PlacedCell.SITE), 0.01);
  }

  @Test
  void hierarchyConstantsAndOddPortsReachTheDef() throws IOException {
    String verilog =
        """
        module part (input clk, input d, input e, output q);
          wire m;
          MUX2_X1 \\m[0] (.A(q), .B(d), .S(e), .Y(m));
          DFF_X1 \\r#1 (.CK(clk), .D(m), .Q(q));
        endmodule
        module top (input clk, input [1:0] in, input idle, input \\a[7] , output [3:0] out, output copy);
          wire x;
          NAND2_X1 g (.A(\\a[7] ), .B(1'b1), .Y(x));
          part u (.clk(clk), .d(in[0]), .e(in[1]), .q(out[0]));
          part v (.clk(clk), .d(x), .e(in[1]), .q(out[1]));
          assign out[2] = 1'b0;
          assign out[3] = out[1];
          assign copy = in[0];
        endmodule
        """;
    Tacet.compileOnDemo45(
        folder, verilog, "domain core { clock clk period 3 ns gate auto place for clock power }");
    assertWholeAndLegal();
  }

  /** Each pattern takes something out of a whole layout. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(?s)COMPONENTS.*END NETS\n",
        "(?s)COMPONENTS \\d.*END COMPONENTS\n|NETS \\d.*END NETS\n",
        " \\+ PLACED \\( \\d+ \\d+ \\) \\w+",
        "- g1\\d [^;]*;\n| \\( g1\\d \\w \\)"
      })
  void whatAFloorplanLacksIsAdded(String lacking) throws IOException {
    PlacedTrial trial = new PlacedTrial(folder, FABRIC, 40);
    Path def = folder.resolve("top.def");
    String whole = Files.readString(def);
    Files.writeString(def, whole.replaceAll(lacking, ""));
    assertTrue(Files.size(def) < whole.length());
    trial.compile(PLACING);
    assertWholeAndLegal();
    assertTrue(
        trial
            .text("top.def")
            .contains(whole.substring(whole.indexOf("DIEAREA"), whole.indexOf("COMPONENTS"))));
  }

  @Test
  void anErrorInAFloorplanKeepsItsLine() throws IOException {
    PlacedTrial trial = new PlacedTrial(folder, FABRIC, 40);
    Path def = folder.resolve("top.def");
    String text =
        Files.readString(def)
            .replaceAll("(?s)COMPONENTS \\d.*END COMPONENTS\n|NETS \\d.*END NETS\n", "")
            .replace("- clk +", "- stray +");
    Files.writeString(def, text);
    long line = text.substring(0, text.indexOf("- stray")).lines().count() + 1;
    Tacet result = trial.run(PLACING);
    assertEquals(1, result.status());
    assertTrue(result.err().contains("top.def:" + line + ":"), result.err());
  }

  @Test
  void unplacedCellsBesideAFenceAreRefused() throws IOException {
    String fence = "REGIONS 1 ;\n- pen ( 0 0 ) ( 7000 7000 ) + TYPE FENCE ;\nEND REGIONS\n";
    PlacedTrial trial = new PlacedTrial(folder, FABRIC, 40, scatter -> scatter.with(fence));
    Path def = folder.resolve("top.def");
    Files.writeString(
        def,
        Files.readString(def)
            .replaceAll("(?s)COMPONENTS \\d.*END COMPONENTS\n|NETS \\d.*END NETS\n", ""));
    Tacet result = trial.run(PLACING);
    assertEquals(1, result.status());
    assertTrue(result.err().contains("T203"), result.err());
  }

  @Test
  void aMacroNeedsALayout() throws IOException {
    PlacedTrial trial =
        new PlacedTrial(
            folder, FABRIC.replace("endmodule", "RAM ram (.CLK(clk), .A(n1)); endmodule"), 60);
    Path spec = trial.spec(PLACING);
    Files.writeString(spec, Files.readString(spec).replace("layout \"top.def\"", ""));
    Tacet result = Tacet.run("check", spec);
    assertEquals(1, result.status());
    assertTrue(List.of("T902", "'ram'").stream().allMatch(result.err()::contains), result.err());
  }
}
