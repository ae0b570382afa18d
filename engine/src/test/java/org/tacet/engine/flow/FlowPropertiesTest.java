package org.tacet.engine.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.tacet.engine.plan.GatingRules;
import org.tacet.engine.report.Report;

class FlowPropertiesTest {
  static Bench bench(long seed) throws IOException {
    Bench bench =
        new Bench(Files.createDirectories(Path.of("target/circuits")), RandomCircuit.verilog(seed))
            .reset("rst", false)
            .odds("in", 0.3, 0.1)
            .rarely("in[4]");
    if (seed % 5 != 0) {
      bench.using(
          GatingRules.Method.ENABLES, GatingRules.Method.SELF, GatingRules.Method.SYNTHESISED);
    }
    return seed % 3 == 0 ? bench.testEnable("se") : bench.rarely("se");
  }

  @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF)
  void randomCircuitsStayEquivalentAndLoseNeitherPowerNorTiming(@ForAll long seed)
      throws IOException {
    Report report = bench(seed).period(seed % 2 == 0 ? 900 : 2000).compile().report();
    assertTrue(report.savingPercent() > -1e-9);
    assertTrue(
        report.timing().after().setupSlackPs()
            > Math.min(0, report.timing().before().setupSlackPs()) - 0.1);
    double claimedUw = report.gates().stream().mapToDouble(Report.Gate::savingUw).sum();
    assertEquals(
        report.powerUw().before().total() - report.powerUw().after().total(), claimedUw, 1e-6);
    Statistics.collect(report.savingPercent() > 5);
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 60));
  }

  @Example
  void theBytesDoNotDependOnTheNumberOfThreads() throws Exception {
    Set<String> results = new HashSet<>();
    for (int threads : new int[] {1, 5}) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      Compilation compilation = pool.submit(() -> bench(11).compile()).get();
      pool.shutdown();
      assertFalse(compilation.report().gates().stream().allMatch(gate -> gate.origin() == null));
      results.add(Bench.text(compilation, "top.v") + Bench.text(compilation, "report.json"));
    }
    assertEquals(1, results.size());
  }
}
