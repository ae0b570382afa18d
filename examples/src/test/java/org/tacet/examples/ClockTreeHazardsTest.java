package org.tacet.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tacet.examples.ClockTreeTest.core;
import static org.tacet.examples.ClockTreeTest.network;
import static org.tacet.examples.ClockTreeTest.spread;
import static org.tacet.examples.PlacedTrial.bank;
import static org.tacet.examples.PlacedTrial.chain;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;

/**
 * Clocks and floorplans that have broken other tools. Each result is proved before it is written.
 */
class ClockTreeHazardsTest {
  private static final String TANGLED =
      """
      module top(input clk, in, en, sel, other, output forwarded, y);
        wire b0, b1, inverted, again, half, not_half, chosen, gated;
        BUF_X4 old0 (.A(clk), .Y(b0));
        BUF_X1 old1 (.A(b0), .Y(b1));
        BUF_X1 forward (.A(b0), .Y(forwarded));
        XOR2_X1 as_data (.A(b1), .B(in), .Y(y));
        INV_X1 flip (.A(b1), .Y(inverted));
        INV_X1 flop (.A(inverted), .Y(again));
        DFF_X1 divider (.CK(b0), .D(not_half), .Q(half), .QN(not_half));
        MUX2_X1 choose (.A(b0), .B(other), .S(sel), .Y(chosen));
        ICG_X1 own_gate (.CK(b1), .E(en), .GCK(gated));
      """
          + chain("plain", 30, "b1")
          + chain("falling", 6, "inverted")
          + chain("passed", 2, "forwarded")
          + chain("twice", 6, "again")
          + chain("slow", 40, "half")
          + chain("muxed", 6, "chosen")
          + chain("kept", 40, "gated")
          + "endmodule\n";

  @TempDir Path folder;

  @Test
  void tracesThroughBuffersInvertersDividersMultiplexersAndGates() throws IOException {
    PlacedTrial trial = new PlacedTrial(folder, TANGLED, 200);
    Json network = network(trial.compile(core("skew 15 ps")));
    assertEquals(130, network.number("size.sinks"));
    List<String> cells = trial.cells().stream().map(PlacedCell::name).toList();
    assertTrue(cells.containsAll(List.of("forward", "divider", "choose", "own_gate", "as_data")));
    assertFalse(cells.contains("old0") || cells.contains("old1") || cells.contains("flop"));
    assertTrue(trial.text("top.spef").contains("*P forwarded O"));
  }

  @Test
  @Tag("external")
  void openStaFindsThoseSinksBalanced() throws Exception {
    PlacedTrial trial = new PlacedTrial(folder, TANGLED, 200);
    trial.compile(core("skew 15 ps"));
    Map<String, Double> arrivals = trial.arrivalsPs("plain*/CK twice*/CK muxed*/CK kept*/CK");
    assertEquals(82, arrivals.size());
    assertTrue(spread(arrivals) <= 15, arrivals.toString());
  }

  @Test
  void gatesGoAboveAnEarlierTreesBuffers() throws IOException {
    String leaves =
        "wire c0, c1; BUF_X4 l0 (.A(clk), .Y(c0)); BUF_X4 l1 (.A(clk), .Y(c1));\n"
            + bank("a", 10, "en").replace("CK(clk)", "CK(c0)")
            + bank("b", 10, "en").replace("CK(clk)", "CK(c1)");
    Json report =
        new PlacedTrial(folder, "module top(input clk, in, en);\n" + leaves + "endmodule", 40)
            .compile(core("gate auto using enables skew 20 ps"));
    assertEquals(1, report.number("size.after.clock_gates"));
    assertEquals(20, report.number("size.after.gated_registers"));
  }

  /** The divided clock is late by its register and its tree, so what it samples must be delayed. */
  @Test
  @Tag("external")
  void holdIsRepairedIntoADomainThatARegisterClocks() throws Exception {
    PlacedTrial trial =
        new PlacedTrial(
            folder,
            "module top(input clk, in); wire half, not_half;\n"
                + "DFF_X1 divider (.CK(clk), .D(not_half), .Q(half), .QN(not_half));\n"
                + chain("fast", 30, "clk")
                + chain("slow", 60, "half").replace(".D(in)", ".D(fast_out)")
                + "endmodule",
            120);
    Json report =
        trial.compile(core("skew 10 ps") + "domain halved { clock half period 4 ns skew 10 ps }");
    assertEquals(2, report.list("networks").size());
    assertTrue(trial.text("top.v").contains("hold delay"));
    trial.assertOpenStaFindsNoViolation();
  }

  @Test
  void aMacroMayDriveAClock() throws IOException {
    Json report =
        new PlacedTrial(
                folder,
                "module top(input other, in); wire clk; RAM source (.CLK(other), .A(in), .O(clk));\n"
                    + chain("r", 60, "clk")
                    + "endmodule",
                120,
                scatter -> scatter.fix("source", 50, 42))
            .compile(core("skew 10 ps"));
    assertEquals(60, network(report).number("size.sinks"));
  }

  @Test
  @Tag("external")
  void aMacroGetsItsClockEarlyByItsInsertionDelay() throws Exception {
    PlacedTrial trial =
        new PlacedTrial(
            folder,
            "module top(input clk, in, output y); RAM ram (.CLK(clk), .A(in), .O(y));\n"
                + chain("r", 60, "clk")
                + "endmodule",
            120,
            scatter -> scatter.fix("ram", 50, 42));
    trial.compile(core("skew 8 ps insertion delay 150 ps at \"ram\""));
    Map<String, Double> arrivals = trial.arrivalsPs("r*/CK ram/CLK");
    assertEquals(150, arrivals.get("r0/CK") - arrivals.get("ram/CLK"), 8);
  }

  @Test
  void sinksAtOnePointAreSpreadAndBalanced() throws IOException {
    Json report =
        new PlacedTrial(
                folder,
                "module top(input clk, in);\n" + chain("r", 100, "clk") + "endmodule",
                100,
                scatter -> scatter.at(name -> new Point(50, 49)))
            .compile(core("skew 3 ps"));
    assertEquals(100, network(report).number("size.sinks"));
  }

  @Test
  void buffersAndWiresKeepOffWhatBlocksThem() throws IOException {
    PlacedTrial trial =
        new PlacedTrial(
            folder,
            "module top(input clk, in, output y, z);\n"
                + "RAM m0 (.CLK(clk), .A(in), .O(y)); RAM m1 (.CLK(clk), .A(in), .O(z));\n"
                + chain("r", 200, "clk")
                + "endmodule",
            280,
            scatter ->
                scatter
                    .fix("m0", 20, 126)
                    .fix("m1", 20, 140)
                    .with(
"""
BLOCKAGES 2 ;
- PLACEMENT RECT ( 180000 0 ) ( 240000 98000 ) ;
- PLACEMENT + SOFT RECT ( 180000 99400 ) ( 240000 280000 ) ;
END BLOCKAGES
"""));
    Json report =
        trial.compile(
            core("skew 15 ps")
                + "obstacle wall { rect (100 um, 40 um) (140 um, 140 um) rect (100 um, 140 um) (140 um, 240 um) blocks cells, wires }");
    assertFalse(report.at("diagnostics").toString().contains("T707"));
    Rect wall = new Rect(100_000, 40_000, 140_000, 240_000);
    List<Rect> closed =
        List.of(
            wall,
            new Rect(20_000, 126_000, 40_000, 154_000),
            new Rect(180_000, 0, 240_000, 98_000),
            new Rect(180_000, 99_400, 240_000, 280_000));
    List<PlacedCell> added = trial.cells().stream().filter(PlacedCell::isAdded).toList();
    assertFalse(added.isEmpty());
    added.forEach(cell -> assertFalse(closed.stream().anyMatch(cell.box()::overlaps), cell.name()));
    List<Rect> wires =
        Pattern.compile("metal\\d \\( (\\d+) (\\d+) \\) \\( (\\d+) (\\d+) \\)\\s+(?!\\+ PLACED)")
            .matcher(trial.text("top.def"))
            .results()
            .map(
                found ->
                    Rect.spanning(
                        new Point(
                            Double.parseDouble(found.group(1)), Double.parseDouble(found.group(2))),
                        new Point(
                            Double.parseDouble(found.group(3)),
                            Double.parseDouble(found.group(4)))))
            .toList();
    assertTrue(wires.size() > 200);
    wires.forEach(
        wire ->
            assertFalse(wire.overlaps(wall) || wire.width() * wire.height() > 0, wire.toString()));
  }

  @Test
  void aCycleInTheClockDoesNotHang() throws IOException {
    PlacedTrial trial =
        new PlacedTrial(
            folder,
            "module top(input clk, in); wire a, b; AND2_X1 join_ (.A(clk), .B(b), .Y(a)); BUF_X1 back (.A(a), .Y(b));\n"
                + chain("looped", 4, "a")
                + chain("r", 20, "clk")
                + "endmodule",
            60);
    Tacet result = trial.run(core("skew 20 ps"));
    assertEquals(0, result.status(), result.err());
    assertTrue(result.err().contains("loop"), result.err());
  }

  @Test
  void aClockWithoutSinksAndTwoDomainsOnOnePortAreExplained() throws IOException {
    PlacedTrial trial =
        new PlacedTrial(
            folder, "module top(input clk, in, idle);\n" + chain("r", 4, "clk") + "endmodule", 30);
    Tacet idle = trial.run(core("") + "domain spare { clock idle period 2 ns network tree }");
    assertEquals(0, idle.status());
    assertTrue(idle.err().contains("T704"), idle.err());
    Tacet twice =
        trial.run(core("network tree") + "domain again { clock clk period 4 ns network tree }");
    assertEquals(1, twice.status());
    assertTrue(twice.err().contains("clk"), twice.err());
  }
}
