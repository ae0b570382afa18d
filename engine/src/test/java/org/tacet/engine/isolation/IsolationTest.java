package org.tacet.engine.isolation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tacet.engine.advice.Change;
import org.tacet.engine.advice.Proposal;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.IsolationCode;
import org.tacet.engine.diagnostic.Severity;
import org.tacet.engine.flow.Bench;
import org.tacet.engine.flow.Compilation;
import org.tacet.engine.plan.GatingRules;
import org.tacet.engine.plan.IsolationRules;
import org.tacet.engine.report.Isolation;
import org.tacet.engine.report.Report;

/** Every compilation here is also simulated against its input. */
class IsolationTest {
  @TempDir Path folder;

  private Bench bench(String verilog) {
    return new Bench(folder, verilog).period(8000).odds("*", 0.5, 0.5);
  }

  /** The product is taken in one cycle of eight, hardly ever twice running. */
  private Bench seldom(String verilog) {
    return bench(verilog).odds("take", 0.125, 0.24);
  }

  /** The enable settles after the product does. */
  private Bench late() {
    String chain =
        IntStream.range(0, 40)
            .mapToObj(
                k ->
                    "OR2_X1 o#(.A(e#), .B(k[#]), .Y(e@));\n"
                        .replace("#", "" + k)
                        .replace("@", "" + (k + 1)))
            .collect(Collectors.joining());
    return seldom(
            Datapaths.OPEN.replace("input other", "input [39:0] k")
                + "assign e0 = take;\n"
                + chain
                + Datapaths.stored(12, "p[#]", "e40")
                + Datapaths.END)
        .odds("k", 0, 0)
        .withoutAuto();
  }

  private static List<Isolation.Bank> banks(Bench bench) {
    return bench.compile().report().isolation().banks();
  }

  private static Diagnostic only(List<Diagnostic> diagnostics, IsolationCode code) {
    List<Diagnostic> found =
        diagnostics.stream().filter(each -> each.code() instanceof IsolationCode).toList();
    assertEquals(List.of(code), found.stream().map(Diagnostic::code).toList(), found.toString());
    return found.get(0);
  }

  @Test
  void theTwoAddersGetThePapersActivationFunctions() {
    Bench bench =
        bench(Datapaths.TWO_ADDERS).odds("S?", 0.5, 0.05).odds("G?", 0.5, 0.05).withoutAuto();
    List<Isolation.Bank> banks = banks(bench.isolate("a?", IsolationRules.Bank.AND));
    assertEquals(
        List.of("a0: (!S0 && S1 && G1) || (!S2 && G0)", "a1: G1"),
        banks.stream().map(bank -> bank.name() + ": " + bank.activation()).toList());
    assertTrue(
        banks.get(0).primarySavingUw() > 0 && banks.get(0).secondarySavingUw() > 0,
        banks.toString());
  }

  @Test
  void aFlatMultiplierThatIsSeldomTakenGainsTwentyPoints() {
    double gated = seldom(Datapaths.flat(16, false)).compile().report().savingPercent();
    Report report = seldom(Datapaths.flat(16, false)).isolateAuto().compile().report();
    assertTrue(report.savingPercent() > gated + 20, gated + " and " + report.savingPercent());
    Isolation.Bank bank = report.isolation().banks().get(0);
    assertEquals(List.of("cone", "take"), List.of(bank.candidate(), bank.activation()));
    assertTrue(bank.bits() <= 32);
    assertEquals(87.5, bank.idlePercent(), 3);
  }

  @Test
  void aMultiplierThatIsAlwaysTakenIsDeclinedWithTheReason() {
    Compilation compilation = bench(Datapaths.flat(16, true)).isolateAuto().compile();
    assertEquals(List.of(), compilation.report().isolation().banks());
    assertEquals("never-idle", compilation.report().isolation().declined().get(0).reason());
    assertTrue(
        only(compilation.diagnostics(), IsolationCode.NOTHING_ISOLATED)
            .message()
            .contains("observed in every cycle"));
  }

  @Test
  void theSavingsOfBanksAndGatesAddUpToTheWhole() {
    Report report = seldom(Datapaths.TAKEN).isolateAuto().compile().report();
    double gatesUw = report.gates().stream().mapToDouble(Report.Gate::savingUw).sum();
    double wholeUw = report.powerUw().before().total() - report.powerUw().after().total();
    assertTrue(gatesUw > 0 && report.isolation().savingUw() > 0);
    assertEquals(wholeUw, gatesUw + report.isolation().savingUw(), 1e-6);
    assertEquals(wholeUw, report.domains().get(0).savingUw(), 1e-6);
    assertEquals("mul", report.isolation().banks().get(0).name());
  }

  @ParameterizedTest
  @CsvSource({"AND, AND2", "OR, OR2", "LATCH, LAT"})
  void aNamedBankIsBuiltOfItsKindAndAnnotated(IsolationRules.Bank kind, String cell) {
    Compilation compilation = seldom(Datapaths.TAKEN).isolate("mul", kind).compile();
    Isolation.Bank bank = compilation.report().isolation().banks().get(0);
    assertEquals(kind.keyword(), bank.kind());
    assertTrue(bank.netSavingUw() > 0);
    String verilog = Bench.text(compilation, "top.v");
    assertEquals(
        bank.bits(),
        Pattern.compile("(?m)^ *" + cell + "\\w+ tacet_bank").matcher(verilog).results().count());
    assertTrue(
        verilog.contains("// Tacet: isolation bank for test.tacet:30")
            && verilog.contains("// Active when: take."));
    assertTrue(
        compilation.report().timing().after().setupSlackPs()
            < compilation.report().timing().before().setupSlackPs());
    assertTrue(compilation.report().ungated().isEmpty());
  }

  @Test
  void aLatchBanksPowerIsThatOfASimulationOfTheOutput() {
    Compilation compilation =
        seldom(Datapaths.TAKEN).withoutAuto().isolate("mul", IsolationRules.Bank.LATCH).compile();
    Report again = seldom(Bench.text(compilation, "top.v")).withoutAuto().compile().report();
    assertEquals(
        again.powerUw().before().total(),
        compilation.report().powerUw().after().total(),
        1e-3 * again.powerUw().before().total());
  }

  @Test
  void autoUsesLatchesOnlyWhereAllowed() {
    assertNotEquals("latch", banks(seldom(Datapaths.flat(8, false)).isolateAuto()).get(0).kind());
    assertEquals(
        "latch",
        banks(seldom(Datapaths.flat(8, false)).isolateAuto(IsolationRules.Bank.values()))
            .get(0)
            .kind());
  }

  @Test
  void aBusNamesTheLogicBeforeIt() {
    assertTrue(banks(seldom(Datapaths.flat(6, false)).isolate("p", null)).get(0).netSavingUw() > 0);
  }

  @Test
  void passivenessSeesAcrossARegister() {
    Report report =
        seldom(Datapaths.PIPELINED)
            .reset("rst", false)
            .withoutAuto()
            .isolateAuto()
            .compile()
            .report();
    Isolation.Bank bank = report.isolation().banks().get(0);
    assertEquals(List.of("mul", "take"), List.of(bank.name(), bank.activation()));
    assertTrue(bank.acrossRegisters() && report.proof().acrossCycles());
  }

  @Test
  void operandsThatAGateStopsGetNoBank() {
    String verilog =
        Datapaths.OPEN
                .replace(".a(a), .b(b)", ".a(x), .b(y)")
                .replace("wire [11:0] p;", "wire [11:0] p; wire [5:0] x, y;")
            + Bench.each(
                6,
                "DFF_X1 x#(.CK(clk), .D(a[#]), .Q(x[#]));\nDFF_X1 y#(.CK(clk), .D(b[#]), .Q(y[#]));")
            + "DFF_X1 v(.CK(clk), .D(take), .Q(valid));\n"
            + Datapaths.stored(12, "p[#]", "valid")
            + Datapaths.END;
    GatingRules.Method[] all = GatingRules.Method.values();
    Report both = seldom(verilog).using(all).isolateAuto().compile().report();
    assertEquals(List.of(), both.isolation().banks());
    assertEquals(seldom(verilog).using(all).compile().report().powerUw(), both.powerUw());
  }

  @Test
  void theSlackThresholdAndTheAreaWeightDecline() {
    assertEquals(1, banks(late().isolateAuto()).size());
    Isolation slow =
        late().isolateAuto().isolationLimits(8000.0, null).compile().report().isolation();
    assertEquals(List.of(), slow.banks());
    assertEquals("timing", slow.declined().get(0).reason());
    Isolation large =
        seldom(Datapaths.TAKEN)
            .isolateAuto()
            .isolationLimits(null, 100.0)
            .compile()
            .report()
            .isolation();
    assertEquals(List.of(), large.banks());
    assertEquals("no-gain", large.declined().get(0).reason());
  }

  @Test
  void logicThatNothingReadsIsPointedOut() {
    Isolation isolation =
        seldom(Datapaths.OPEN + Datapaths.stored(12, "other", "take") + Datapaths.END)
            .isolateAuto()
            .compile()
            .report()
            .isolation();
    assertEquals(List.of(), isolation.banks());
    assertEquals("unused", isolation.declined().get(0).reason());
  }

  @Test
  void aDesignWithoutCellsIsLeftAsItIs() {
    only(
        bench("module top(input clk, input a, output q);\nassign q = a;\n" + Datapaths.END)
            .isolateAuto()
            .compile()
            .diagnostics(),
        IsolationCode.NOTHING_ISOLATED);
  }

  @Test
  void aWrongNameGetsASuggestion() {
    assertEquals(
        List.of("mul"),
        only(seldom(Datapaths.TAKEN).isolate("mull", null).check(), IsolationCode.NOTHING_NAMED)
            .replacements());
  }

  @Test
  void requestsThatCannotBeObeyedAreErrors() {
    only(
        seldom(Datapaths.TAKEN).avoid("LAT*").isolate("mul", IsolationRules.Bank.LATCH).check(),
        IsolationCode.NO_BANK_CELL);
    only(
        late().isolate("mul", null).isolationLimits(8000.0, null).check(),
        IsolationCode.BANK_BREAKS_TIMING);
    Bench shown =
        seldom(Datapaths.OPEN + "assign q = p;\nDFF_X1 v(.CK(clk), .D(take));\n" + Datapaths.END)
            .isolate("mul", null);
    only(shown.check(), IsolationCode.NEVER_IDLE);
    only(
        assertThrows(InputException.class, shown::compile).diagnostics(), IsolationCode.NEVER_IDLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DFF_X1 r#(.CK(clk2), .D(m#), .Q(q[#]));",
        "DFFR_X1 r#(.CK(clk), .D(other), .RN(m#), .Q(q[#]));",
        "LATH_X1 r#(.G(clk), .D(m#), .Q(q[#]));"
      })
  void logicWhoseGlitchesMayMatterIsLeftAlone(String reader) {
    String verilog =
        Datapaths.OPEN
            + "DFF_X1 v(.CK(clk), .D(take), .Q(valid));\n"
            + Bench.each(12, "AND2_X1 g#(.A(p[#]), .B(valid), .Y(m#));\n" + reader)
            + Datapaths.END;
    only(
        seldom(verilog).isolate("mul", null).domain("clk").domain("clk2").check(),
        IsolationCode.UNSAFE_TO_ISOLATE);
    assertEquals(List.of(), banks(seldom(verilog).isolateAuto().domain("clk").domain("clk2")));
  }

  @Test
  void aRareReaderIsAPartOfTheActivationFunction() {
    String verilog =
        Datapaths.OPEN
            + "OR2_X1 o(.A(take), .B(other), .Y(either));\n"
            + Datapaths.stored(12, "p[#]", "either")
            + Datapaths.END;
    assertEquals(
        "either", banks(seldom(verilog).odds("other", 0, 0).isolateAuto()).get(0).activation());
  }

  @Test
  void aHintOnADisturbedNetStillHolds() {
    String verilog =
        Datapaths.OPEN
            + "AND2_X1 e(.A(take), .B(p[5]), .Y(odd));\n"
            + Datapaths.stored(12, "p[#]", "odd")
            + Datapaths.END;
    Report report =
        seldom(verilog)
            .withoutAuto()
            .hint("r*", Bench.net("p[5]"))
            .isolateAuto()
            .compile()
            .report();
    assertEquals(1, report.gates().size());
  }

  @Test
  void aBankThatCostsPowerIsBuiltWithAWarningAndAFix() {
    Supplier<Bench> still =
        () ->
            bench(Datapaths.TAKEN)
                .odds("a", 0.5, 0.02)
                .odds("b", 0.5, 0.02)
                .withoutAuto()
                .isolate("mul", IsolationRules.Bank.AND);
    Compilation compilation = still.get().compile();
    double savingUw = compilation.report().isolation().savingUw();
    assertTrue(savingUw < 0);
    assertTrue(
        only(compilation.diagnostics(), IsolationCode.BANK_COSTS_POWER)
            .message()
            .matches("isolating 'mul' costs [\\d.]+ µW"));
    Proposal removal =
        still.get().advise().proposals().stream()
            .filter(each -> each.change() instanceof Change.RemoveStatement)
            .findFirst()
            .orElseThrow();
    assertEquals(-savingUw, removal.savingUw(), 1e-6);
  }

  @Test
  void quickFixesSaveWhatTheySay() {
    double beforeUw = seldom(Datapaths.TAKEN).compile().report().powerUw().after().total();
    int checked = 0;
    for (Proposal proposal : seldom(Datapaths.TAKEN).advise().proposals()) {
      Bench changed =
          proposal.change() instanceof Change.Isolate named
              ? seldom(Datapaths.TAKEN)
                  .isolate(
                      named.pattern(),
                      IsolationRules.Bank.valueOf(named.bank().toUpperCase(Locale.ROOT)))
              : proposal.change() instanceof Change.IsolateAuto
                  ? seldom(Datapaths.TAKEN).isolateAuto()
                  : null;
      if (changed != null) {
        assertEquals(
            beforeUw - changed.compile().report().powerUw().after().total(),
            proposal.savingUw(),
            0.01 * proposal.savingUw());
        checked++;
      }
    }
    assertEquals(2, checked);
  }

  @Test
  void randomDatapathsKeepTheirOutputs() {
    int banks = 0;
    for (int seed = 0; seed < Integer.getInteger("tacet.seeds", 6); seed++) {
      Bench bench =
          bench(Datapaths.random(seed))
              .odds("c", 0.2, 0.1)
              .reset("rst", false)
              .using(GatingRules.Method.values());
      Compilation compilation =
          (seed % 2 == 0 ? bench.isolateAuto() : bench.isolateAuto(IsolationRules.Bank.LATCH))
              .compile();
      assertTrue(
          compilation.diagnostics().stream().noneMatch(each -> each.severity() == Severity.WARNING),
          seed + ": " + compilation.diagnostics());
      banks += compilation.report().isolation().banks().size();
    }
    assertTrue(banks >= 3, banks + " banks");
  }
}
