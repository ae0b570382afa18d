package org.tacet.engine.trial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.activity.RandomWaves;
import org.tacet.engine.activity.Stimulus;
import org.tacet.engine.activity.Waves;
import org.tacet.engine.circuit.PlacedWires;
import org.tacet.engine.clocking.Clock;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.flow.Bench;
import org.tacet.engine.flow.RandomCircuit;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Direction;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.plan.Workload;
import org.tacet.engine.report.Report;

class LiveDesignTest {
  private static final PlacedWires.Layer LAYER = new PlacedWires.Layer(1, 0.1);

  private static int net(Netlist netlist, String name) {
    return IntStream.range(0, netlist.netCount())
        .filter(net -> netlist.netNames(net).contains(name))
        .findFirst()
        .orElseThrow();
  }

  private static int instance(Netlist netlist, String name) {
    return netlist
        .instances()
        .filter(each -> netlist.localName(each).equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static LiveDesign live(Netlist netlist) {
    List<Clock> clocks = List.of(new Clock(net(netlist, "clk"), 1000));
    Stimulus stimulus = RandomWaves.clocks(clocks, 200);
    long[] clock = stimulus.waves().get(clocks.get(0).net());
    netlist.ports().stream()
        .filter(port -> port.direction() == Direction.INPUT)
        .forEach(
            port ->
                stimulus
                    .waves()
                    .putIfAbsent(
                        port.net(),
                        RandomWaves.signal(
                            clock, stimulus.steps(), Workload.Odds.DEFAULT, 1, port.name())));
    return new LiveDesign(
        netlist,
        new Environment(clocks, 0.5, 30, 80, LAYER, LAYER),
        null,
        topology -> Waves.simulate(topology, stimulus, Progress.NONE));
  }

  private static LiveDesign live(String body) {
    return live(
        Bench.netlist("module top(input clk, input a, output y);\n" + body + "\nendmodule"));
  }

  private static void assertAlike(LiveDesign expected, LiveDesign actual) {
    assertEquals(expected.workloadPower().totalUw(), actual.workloadPower().totalUw(), 1e-7);
    expected
        .netlist()
        .registers()
        .forEach(
            register ->
                assertEquals(
                    expected.timer().setupSlack(register),
                    actual.timer().setupSlack(register),
                    0.05));
    assertEquals(
        expected.timer().summary().holdSlackPs(), actual.timer().summary().holdSlackPs(), 0.05);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void editsAndRollbacksGiveTheFiguresOfAFreshAnalysis(long seed) {
    Netlist original = Bench.netlist(RandomCircuit.verilog(seed));
    LiveDesign design = live(original.copy());
    Random random = new Random(seed);
    LiveDesign.Mark start = design.mark();
    for (int edit = 0; edit < 20; edit++) {
      int reader = random.nextInt(original.instanceCount());
      int[] pins = original.cell(reader).inputs();
      int pin = pins[random.nextInt(pins.length)];
      int net = design.netlist().net(reader, pin);
      design.connect(
          reader,
          pin,
          design.addCell(
              original.scope(reader),
              "buffer",
              Bench.LIBRARY.find("BUF_X1"),
              new int[] {net},
              null));
      assertAlike(live(design.netlist().copy()), design);
    }
    design.rollback(start);
    assertAlike(live(original), design);
  }

  @Test
  void switchingAndLeakageAreAsWorkedOutByHand() {
    LiveDesign design = live("DFF_X1 r(.CK(clk), .D(a), .Q(y));");
    Cell flop = Bench.LIBRARY.find("DFF_X1");
    Report.Power power = design.workloadPower().breakdown(design.clocks());
    double volts = flop.figures().volts();
    // 399 edges in 200 ns, and fJ for each ns are microwatts.
    assertEquals(
        399 * (flop.pin(flop.clockPin()).capacitanceFf() + 0.5) * volts * volts / 2 / 200,
        power.clock(),
        1e-9);
    assertEquals(flop.figures().leakageUw(), power.leakage(), 1e-12);
    assertEquals(design.workloadPower().totalUw(), power.total(), 1e-9);
  }

  @Test
  void aPathBetweenOppositeEdgesHasHalfAPeriod() {
    String path =
        "DFF_X1 first(.CK(%s), .D(a), .Q(x)); DFF_X1 second(.CK(clk), .D(x), .Q(y)); INV_X1 i(.A(clk), .Y(clkn));";
    LiveDesign whole = live(path.replace("%s", "clk"));
    LiveDesign half = live(path.replace("%s", "clkn"));
    int second = instance(whole.netlist(), "second");
    assertEquals(500, whole.timer().setupSlack(second) - half.timer().setupSlack(second), 1e-9);
  }

  @Test
  void aGateIsCheckedOneLeadEarlyForEachStage() {
    LiveDesign design =
        live(
            "ICG_X1 upper(.CK(clk), .E(a), .GCK(c1)); ICG_X1 lower(.CK(c1), .E(a), .GCK(c2)); DFF_X1 r(.CK(c2), .D(a), .Q(y));");
    double lower = design.timer().setupSlack(instance(design.netlist(), "lower"));
    assertEquals(80, lower - design.timer().setupSlack(instance(design.netlist(), "upper")), 1e-9);
    assertTrue(lower < 1000 - 80);
  }

  @Test
  void aRegisterThatResetsItselfSettles() {
    LiveDesign design =
        live(
            "TIEHI_X1 t(.Y(one)); DFFR_X1 r(.CK(clk), .D(one), .RN(back), .Q(y)); INV_X1 i(.A(y), .Y(back));");
    assertEquals(0, Bits.count(design.waves().net(net(design.netlist(), "y"))));
  }

  @Test
  void aDividedClockSamplesTheValuesFromBeforeItsEdge() {
    LiveDesign design =
        live(
            "DFF_X1 half(.CK(clk), .D(hn), .Q(slow), .QN(hn)); DFF_X1 r(.CK(slow), .D(hn), .Q(y));");
    assertEquals(199, Bits.toggles(design.waves().net(net(design.netlist(), "slow")), 398));
    assertTrue(Bits.get(design.waves().net(net(design.netlist(), "y")), 1));
  }
}
