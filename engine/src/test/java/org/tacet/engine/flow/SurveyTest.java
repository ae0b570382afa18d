package org.tacet.engine.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tacet.engine.diagnostic.DesignCode;
import org.tacet.engine.diagnostic.Diagnostic;

class SurveyTest {
  @TempDir Path folder;

  private Survey.Clock onlyClock(String verilog) {
    List<Survey.Clock> clocks = new Bench(folder, verilog).survey().clocks();
    assertEquals(List.of("clk"), clocks.stream().map(Survey.Clock::name).toList());
    return clocks.get(0);
  }

  @Test
  void findsSynchronousAndAsynchronousResets() {
    assertEquals(List.of(new Survey.Reset("rst", true)), onlyClock(Circuits.RESET).resets());
    assertEquals(
        List.of(new Survey.Reset("en2", false)),
        onlyClock(
                Circuits.PORTS
                    + Circuits.bank("DFFR_X1", ".CK(clk), .RN(en2)", "en")
                    + Circuits.END)
            .resets());
    assertEquals(List.of(), onlyClock(Circuits.ENABLED).resets());
  }

  @Test
  void findsTheScanEnable() {
    assertEquals("se", onlyClock(Circuits.SCAN).testEnable());
    assertNull(onlyClock(Circuits.ENABLED).testEnable());
  }

  @Test
  void aNetThatNothingDrivesIsNoClock() {
    String verilog = Circuits.PORTS + Circuits.bank("DFF_X1", ".CK(leaf#)", "en") + Circuits.END;
    assertEquals(List.of(), new Bench(folder, verilog).survey().clocks());
    assertEquals(
        List.of(DesignCode.NO_DOMAIN),
        new Bench(folder, verilog)
            .check().stream().map(Diagnostic::code).filter(DesignCode.NO_DOMAIN::equals).toList());
  }

  @Test
  void seesThroughAGate() {
    assertEquals(8, onlyClock(Circuits.LATCH_AND).registers());
  }

  @Test
  void theShortestPeriodLeavesNoSlack() {
    double periodPs = onlyClock(Circuits.RESET).shortestPeriodPs();
    assertEquals(
        0,
        new Bench(folder, Circuits.RESET)
            .period(periodPs)
            .withoutAuto()
            .compile()
            .report()
            .timing()
            .before()
            .setupSlackPs(),
        1e-6);
  }
}
