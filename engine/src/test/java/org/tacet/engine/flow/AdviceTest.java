package org.tacet.engine.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tacet.engine.flow.Bench.net;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tacet.engine.advice.Advice;
import org.tacet.engine.advice.Change;
import org.tacet.engine.advice.Proposal;
import org.tacet.engine.diagnostic.DesignCode;
import org.tacet.engine.plan.Condition;
import org.tacet.engine.plan.GatingRules;

class AdviceTest {
  private static final String TWO_BANKS =
      Circuits.ENABLED.replace(
          Circuits.END,
          "wire [5:0] p;\n"
              + Bench.each(6, "EDFF_X1 other#(.CK(clk), .E(en2), .D(d[#]), .Q(p[#]));")
              + Circuits.END);

  @TempDir Path folder;

  private Bench bench(String verilog) {
    return new Bench(folder, verilog).rarely("en*").withoutAuto();
  }

  private static <T extends Change> List<Proposal> ofKind(Advice advice, Class<T> kind) {
    return advice.proposals().stream()
        .filter(proposal -> kind.isInstance(proposal.change()))
        .toList();
  }

  private static double savingUw(Compilation compilation) {
    return compilation.report().powerUw().before().total()
        - compilation.report().powerUw().after().total();
  }

  @Test
  void proposalsAreRankedAndPromiseWhatACompilationGives() {
    Advice advice = bench(TWO_BANKS).advise();
    List<Double> savings = advice.proposals().stream().map(Proposal::savingUw).toList();
    assertEquals(savings.stream().sorted(Comparator.reverseOrder()).toList(), savings);
    Change.GateAuto first = (Change.GateAuto) advice.proposals().get(0).change();
    assertEquals(
        savings.get(0),
        savingUw(
            new Bench(folder, TWO_BANKS)
                .rarely("en*")
                .using(first.methods().toArray(GatingRules.Method[]::new))
                .compile()),
        1e-6);
    Proposal group = ofKind(advice, Change.AddHint.class).get(0);
    assertEquals(new Change.AddHint("clk", List.of("q"), "en"), group.change());
    assertTrue(
        group.title().matches("Gate 8 registers q when en: saves [\\d.]+ µW \\([\\d.]+ %\\)"),
        group.title());
    assertEquals(group.savingUw(), savingUw(bench(TWO_BANKS).hint("q", net("en")).compile()), 1e-6);
  }

  @Test
  void whatTheSpecAlreadySavesIsNotOfferedAgain() {
    Advice bare = bench(TWO_BANKS).advise();
    Advice hinted = bench(TWO_BANKS).hint("q", net("en")).advise();
    assertEquals(
        List.of(new Change.AddHint("clk", List.of("p"), "en2")),
        ofKind(hinted, Change.AddHint.class).stream().map(Proposal::change).toList());
    assertEquals(
        bare.proposals().get(0).savingUw(),
        hinted.savings().get(0).savingUw() + hinted.proposals().get(0).savingUw(),
        0.1 * bare.proposals().get(0).savingUw());
    assertEquals(
        List.of(),
        new Bench(folder, TWO_BANKS)
            .rarely("en*")
            .using(GatingRules.Method.values())
            .advise()
            .proposals());
  }

  @Test
  void anUnsafeHintGetsTheNearestSafeCondition() {
    Proposal narrow =
        ofKind(
                bench(Circuits.ENABLED).hint("q", new Condition.And(net("en"), net("se"))).advise(),
                Change.ReplaceCondition.class)
            .get(0);
    assertEquals("en", ((Change.ReplaceCondition) narrow.change()).condition());
    assertEquals(DesignCode.UNSAFE_HINT, narrow.mends().code());
    Advice advice = bench(Circuits.RESET).rarely("rst").hint("q", net("en")).advise();
    assertEquals(
        "en || rst",
        ((Change.ReplaceCondition) ofKind(advice, Change.ReplaceCondition.class).get(0).change())
            .condition());
    assertEquals(
        new Change.AddReset("clk", "rst", true),
        ofKind(advice, Change.AddReset.class).get(0).change());
  }

  @Test
  void aCostlyHintCanBeRemoved() {
    Advice advice =
        new Bench(folder, Circuits.ENABLED)
            .odds("en", 0.9, 0.1)
            .withoutAuto()
            .hint("r0", net("en"))
            .advise();
    assertEquals(
        -advice.savings().get(0).savingUw(),
        ofKind(advice, Change.RemoveStatement.class).get(0).savingUw(),
        1e-6);
  }

  @Test
  void aMissingDomainIsOffered() {
    String verilog =
        Circuits.ENABLED.replace(
            Circuits.END, "DFFR_X1 far(.CK(clk2), .RN(rst), .D(se), .Q(x));\n" + Circuits.END);
    Change.AddDomain domain =
        (Change.AddDomain) ofKind(bench(verilog).advise(), Change.AddDomain.class).get(0).change();
    assertEquals("clk2", domain.clock());
    assertEquals(List.of(new Change.AddReset("clk2", "rst", false)), domain.resets());
  }
}
