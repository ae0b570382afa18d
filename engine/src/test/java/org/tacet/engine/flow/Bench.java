package org.tacet.engine.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.activity.RandomWaves;
import org.tacet.engine.activity.Stimulus;
import org.tacet.engine.activity.Waves;
import org.tacet.engine.advice.Advice;
import org.tacet.engine.clocking.Clock;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.format.TextInput;
import org.tacet.engine.format.liberty.LibertyReader;
import org.tacet.engine.format.verilog.VerilogReader;
import org.tacet.engine.library.Direction;
import org.tacet.engine.library.Library;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Topology;
import org.tacet.engine.plan.Condition;
import org.tacet.engine.plan.DesignFiles;
import org.tacet.engine.plan.Domain;
import org.tacet.engine.plan.GatingRules;
import org.tacet.engine.plan.IsolationRules;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.NetworkRules;
import org.tacet.engine.plan.Plan;
import org.tacet.engine.plan.Technology;
import org.tacet.engine.plan.Workload;

/** Builds small plans on the demo library, as a spec would. */
public final class Bench {
  public static final Path ROOT = Path.of(System.getProperty("tacet.root"));
  public static final Path LIBERTY = ROOT.resolve("examples/tech/demo45.lib");
  public static final Library LIBRARY = LibertyReader.read(List.of(at(LIBERTY)));

  private static final Engine ENGINE = new Engine();

  private final Path folder;
  private final String verilog;
  private final List<Domain> domains = new ArrayList<>();
  private final List<Located<String>> avoided = new ArrayList<>();
  private final List<Workload.InputOdds> odds = new ArrayList<>();
  private final List<Domain.Reset> resets = new ArrayList<>();
  private final List<GatingRules.Hint> hints = new ArrayList<>();
  private final List<Located<String>> never = new ArrayList<>();
  private Located<String> testEnable;
  private boolean auto = true;
  private int maxFanout = GatingRules.Limits.DEFAULT.fanout();
  private Set<GatingRules.Method> methods = Set.of(GatingRules.Method.ENABLES);
  private int maxStages = GatingRules.Limits.DEFAULT.stages();
  private int maxGroup = GatingRules.Limits.DEFAULT.group();
  private double maxAreaShare = GatingRules.Limits.DEFAULT.areaShare();
  private double periodPs = 2000;
  private final List<IsolationRules.Request> requests = new ArrayList<>();
  private Set<IsolationRules.Bank> autoBanks = Set.of();
  private Double leastSlackPs;
  private Double areaWeight;

  /** The top module must be called {@code top}. */
  public Bench(Path folder, String verilog) {
    this.folder = folder;
    this.verilog = verilog;
  }

  public static <T> Located<T> at(T value) {
    return new Located<>(value, Place.of(Path.of("test.tacet"), 1));
  }

  public static Condition net(String name) {
    return new Condition.Net(at(name));
  }

  /** A line for each index, which replaces {@code #}. */
  public static String each(int count, String line) {
    return IntStream.range(0, count)
        .mapToObj(k -> line.replace("#", String.valueOf(k)) + "\n")
        .collect(Collectors.joining());
  }

  public static Netlist netlist(String verilog) {
    return VerilogReader.readTexts(
            List.of(TextInput.of(Path.of("top.v"), verilog)),
            at("top"),
            LIBRARY,
            name -> null,
            warning -> {})
        .netlist();
  }

  public static String text(Compilation compilation, String name) {
    StringWriter out = new StringWriter();
    try {
      compilation.files().stream()
          .filter(file -> file.name().equals(name))
          .findFirst()
          .orElseThrow()
          .content()
          .writeTo(out);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return out.toString();
  }

  /** Makes inputs high in a small share of cycles. */
  public Bench rarely(String pattern) {
    return odds(pattern, 0.05, 0.08);
  }

  public Bench odds(String pattern, double high, double toggle) {
    odds.add(new Workload.InputOdds(at(pattern), new Workload.Odds(high, toggle)));
    return this;
  }

  public Bench avoid(String... patterns) {
    Arrays.stream(patterns).map(Bench::at).forEach(avoided::add);
    return this;
  }

  public Bench reset(String port, boolean activeHigh) {
    resets.add(new Domain.Reset(at(port), activeHigh));
    return this;
  }

  public Bench hint(String registers, Condition condition) {
    return hint(condition, registers);
  }

  public Bench hint(Condition condition, String... registers) {
    hints.add(
        new GatingRules.Hint(
            Arrays.stream(registers).map(Bench::at).toList(),
            at(condition),
            Place.of(Path.of("test.tacet"), 10 + hints.size())));
    return this;
  }

  public Bench never(String pattern) {
    never.add(at(pattern));
    return this;
  }

  public Bench testEnable(String net) {
    testEnable = at(net);
    return this;
  }

  public Bench withoutAuto() {
    auto = false;
    return this;
  }

  public Bench maxFanout(int registers) {
    maxFanout = registers;
    return this;
  }

  /** Without a call, enables alone. */
  public Bench using(GatingRules.Method... chosen) {
    methods = Set.of(chosen);
    return this;
  }

  public Bench maxStages(int stages) {
    maxStages = stages;
    return this;
  }

  public Bench maxGroup(int registers) {
    maxGroup = registers;
    return this;
  }

  public Bench maxArea(double share) {
    maxAreaShare = share;
    return this;
  }

  /** Without an argument, the default banks. */
  public Bench isolateAuto(IsolationRules.Bank... banks) {
    autoBanks = banks.length == 0 ? IsolationRules.Bank.DEFAULT : Set.of(banks);
    return this;
  }

  public Bench isolate(String pattern, IsolationRules.Bank bank) {
    requests.add(
        new IsolationRules.Request(
            at(pattern), bank, Place.of(Path.of("test.tacet"), 30 + requests.size())));
    return this;
  }

  public Bench isolationLimits(Double slackPs, Double weight) {
    leastSlackPs = slackPs;
    areaWeight = weight;
    return this;
  }

  public Advice advise() {
    return ENGINE.advise(plan(), Progress.NONE, partial -> {});
  }

  public Bench period(double ps) {
    periodPs = ps;
    return this;
  }

  /** Adds a domain with the settings so far. Without a call, there is one on {@code clk}. */
  public Bench domain(String clock) {
    GatingRules rules =
        new GatingRules(
            auto ? at("").place() : null,
            methods,
            hints,
            never,
            new GatingRules.Limits(maxFanout, null, maxStages, maxGroup, maxAreaShare));
    IsolationRules isolation =
        new IsolationRules(
            autoBanks.isEmpty() ? null : Place.of(Path.of("test.tacet"), 29),
            autoBanks.isEmpty() ? IsolationRules.Bank.DEFAULT : autoBanks,
            requests,
            leastSlackPs,
            areaWeight);
    domains.add(
        new Domain(
            at(clock),
            at(clock),
            periodPs,
            resets,
            testEnable,
            rules,
            isolation,
            NetworkRules.NONE));
    requests.clear();
    hints.clear();
    never.clear();
    return this;
  }

  public Plan plan() {
    if (domains.isEmpty()) {
      domain("clk");
    }
    try {
      Path file = Files.writeString(Files.createTempFile(folder, "top", ".v"), verilog);
      Technology technology =
          new Technology(List.of(at(LIBERTY)), List.of(), avoided, null, null, 0.4, 30.0, 80.0);
      return new Plan(
          technology,
          new DesignFiles(
              at("top"), List.of(at(file)), null, new Workload.RandomInputs(600, 1, odds)),
          domains,
          List.of());
    } catch (IOException unwritable) {
      throw new UncheckedIOException(unwritable);
    }
  }

  public List<Diagnostic> check() {
    return ENGINE.check(plan(), Progress.NONE);
  }

  public Survey survey() {
    return ENGINE.survey(plan().technology(), plan().design().netlist(), null, null);
  }

  /**
   * Compiles, and checks by simulation, which shares nothing with the proof, that the outputs are
   * as they were.
   */
  public Compilation compile() {
    Compilation compilation = ENGINE.compile(plan(), Progress.NONE);
    Netlist before = netlist(verilog);
    Netlist after = netlist(text(compilation, "top.v"));
    for (double high : new double[] {0.5, 0.1, 0.9}) {
      assertEquals(outputs(before, high), outputs(after, high));
    }
    return compilation;
  }

  private Map<String, BitSet> outputs(Netlist netlist, double high) {
    Topology topology = new Topology(netlist);
    Names names = new Names(netlist);
    List<Clock> clocks =
        domains.stream()
            .map(domain -> new Clock(names.net(domain.clock(), error -> {}), domain.periodPs()))
            .toList();
    Stimulus stimulus = RandomWaves.clocks(clocks, 256);
    long[] clock = stimulus.waves().get(clocks.get(0).net());
    for (int net = 2; net < netlist.netCount(); net++) {
      if (!stimulus.waves().containsKey(net) && !Waves.isComputed(topology, net)) {
        stimulus
            .waves()
            .put(
                net,
                RandomWaves.signal(
                    clock,
                    stimulus.steps(),
                    new Workload.Odds(high, 2 * high * (1 - high)),
                    7,
                    netlist.netName(net)));
      }
    }
    // Outputs are promised only after a first cycle in reset.
    for (Domain.Reset reset : resets) {
      long[] first = RandomWaves.reset(clock, stimulus.steps(), 1, true);
      stimulus
          .waves()
          .computeIfPresent(
              names.net(reset.port(), error -> {}),
              (net, wave) -> reset.activeHigh() ? Bits.or(wave, first) : Bits.andNot(wave, first));
    }
    Waves waves = Waves.simulate(topology, stimulus, Progress.NONE);
    Map<String, BitSet> outputs = new TreeMap<>();
    netlist.ports().stream()
        .filter(port -> port.direction() == Direction.OUTPUT)
        .forEach(
            port ->
                outputs.put(
                    port.name(), BitSet.valueOf(waves.net(port.net())).get(0, stimulus.steps())));
    return outputs;
  }
}
