package org.tacet.engine.flow;

import static org.tacet.engine.plan.GatingRules.Method.ALL;
import static org.tacet.engine.plan.GatingRules.Method.ENABLES;
import static org.tacet.engine.plan.GatingRules.Method.SELF;
import static org.tacet.engine.plan.GatingRules.Method.SYNTHESISED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tacet.dsl.SpecLoader;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.grouping.Baselines;
import org.tacet.engine.grouping.MatchingGrouper;
import org.tacet.engine.grouping.RegisterGrouper;
import org.tacet.engine.plan.DesignFiles;
import org.tacet.engine.plan.Domain;
import org.tacet.engine.plan.GatingRules;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.Plan;
import org.tacet.engine.plan.Workload;

/**
 * Compiles each netlist case with more and more methods, and measures the result on a workload that
 * the compilation did not see: the case's scoring trace, or else the next random seed. It is in the
 * engine's package to reach the constructor that takes a grouper.
 */
public final class MethodsBenchmark {
  private static final Set<GatingRules.Method> COMBINATIONAL = Set.of(ENABLES, SELF, SYNTHESISED);
  private static final RegisterGrouper MATCHING = new MatchingGrouper();

  private record Row(
      String name, Set<GatingRules.Method> methods, int stages, RegisterGrouper grouper) {}

  private static final List<Row> ROWS =
      List.of(
          new Row("enables", Set.of(ENABLES), 1, MATCHING),
          new Row("self", Set.of(ENABLES, SELF), 1, MATCHING),
          new Row("synthesised", COMBINATIONAL, 1, MATCHING),
          new Row("stages", COMBINATIONAL, 2, MATCHING),
          new Row("sequential", ALL, 2, MATCHING),
          new Row("greedy", COMBINATIONAL, 1, Baselines.GREEDY),
          new Row("cast", COMBINATIONAL, 1, Baselines.CAST));

  private final Engine meter = new Engine();
  private final Map<Path, Double> inputPowerUw = new HashMap<>();

  private MethodsBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    List<Path> cases;
    try (Stream<Path> folders = Files.list(Path.of(arguments[0]))) {
      cases =
          folders
              .filter(
                  folder ->
                      Files.exists(folder.resolve("spec.tacet"))
                          && !Files.exists(folder.resolve("layout.def.gz")))
              .sorted()
              .toList();
    }
    System.out.println(
        "| Row | Mean saving % | Processor seconds | "
            + cases.stream()
                .map(folder -> folder.getFileName().toString())
                .collect(Collectors.joining(" | "))
            + " |");
    System.out.println("|---" + "|---:".repeat(cases.size() + 2) + "|");
    MethodsBenchmark benchmark = new MethodsBenchmark();
    for (Row row : ROWS) {
      if (arguments.length == 1 || List.of(arguments).contains(row.name())) {
        benchmark.print(row, cases);
      }
    }
  }

  private void print(Row row, List<Path> cases) throws IOException {
    Engine engine = new Engine(row.grouper());
    List<Double> savings = new ArrayList<>();
    long nanoseconds = 0;
    for (Path folder : cases) {
      Plan plan = new SpecLoader(System.getenv()).load(folder.resolve("spec.tacet")).plan();
      long start = processorTime();
      Compilation compilation =
          engine.compile(changed(plan, plan.design(), rules -> limited(rules, row)), Progress.NONE);
      nanoseconds += processorTime() - start;
      OutputFile verilog = compilation.files().get(0);
      Path scratch = Files.createTempDirectory("tacet");
      OutputFolder.write(scratch, List.of(verilog), List.of());
      Path output = scratch.resolve(verilog.name());
      double afterUw =
          powerUw(plan, folder, List.of(new Located<>(output, plan.design().top().place())));
      savings.add(
          100
              * (1
                  - afterUw
                      / inputPowerUw.computeIfAbsent(
                          folder, unused -> powerUw(plan, folder, plan.design().netlist()))));
      Files.delete(output);
      Files.delete(scratch);
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f | %.0f | %s |%n",
        row.name(),
        savings.stream().mapToDouble(Double::doubleValue).average().orElse(0),
        nanoseconds / 1e9,
        savings.stream()
            .map(saving -> String.format(Locale.ROOT, "%.1f", saving))
            .collect(Collectors.joining(" | ")));
  }

  private double powerUw(Plan plan, Path folder, List<Located<Path>> netlist) {
    Workload unseen =
        plan.design().workload() instanceof Workload.RandomInputs random
            ? new Workload.RandomInputs(random.cycles(), random.seed() + 1, random.inputs())
            : new Workload.Trace(
                new Located<>(folder.resolve("scoring.vcd.gz"), plan.design().top().place()), null);
    DesignFiles design = new DesignFiles(plan.design().top(), netlist, null, unseen);
    return meter
        .compile(changed(plan, design, rules -> GatingRules.NONE), Progress.NONE)
        .report()
        .powerUw()
        .before()
        .total();
  }

  private static GatingRules limited(GatingRules rules, Row row) {
    GatingRules.Limits limits = rules.limits();
    return new GatingRules(
        rules.auto(),
        row.methods(),
        rules.hints(),
        rules.never(),
        new GatingRules.Limits(
            limits.fanout(),
            limits.distanceUm(),
            row.stages(),
            limits.group(),
            limits.areaShare()));
  }

  private static Plan changed(Plan plan, DesignFiles design, UnaryOperator<GatingRules> rules) {
    List<Domain> domains =
        plan.domains().stream()
            .map(
                each ->
                    new Domain(
                        each.name(),
                        each.clock(),
                        each.periodPs(),
                        each.resets(),
                        each.testEnable(),
                        rules.apply(each.gating())))
            .toList();
    return new Plan(plan.technology(), design, domains, plan.obstacles());
  }

  private static long processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }
}
