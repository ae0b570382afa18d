package org.tacet.engine.flow;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tacet.engine.clocking.Clock;
import org.tacet.engine.clocking.ClockNetwork;
import org.tacet.engine.clocking.ClockRoots;
import org.tacet.engine.clocking.ClockSource;
import org.tacet.engine.diagnostic.DesignCode;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.gating.DomainRules;
import org.tacet.engine.gating.HintChecker;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Repeaters;
import org.tacet.engine.netlist.Topology;
import org.tacet.engine.plan.Condition;
import org.tacet.engine.plan.Domain;
import org.tacet.engine.plan.GatingRules;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.Plan;

/** Checks a spec's domains against the netlist, and turns their names into numbers. */
final class DomainResolver {
  private static final int MOST_NAMES_SHOWN = 3;

  /** Far enough for any one block, in units of the square root of a register's area. */
  private static final double DEFAULT_DISTANCE_IN_REGISTERS = 150;

  private final Plan plan;
  private final Topology topology;
  private final Netlist netlist;
  private final Names names;
  private final Diagnostics diagnostics;

  /**
   * A clock and its rules for each domain.
   *
   * @param claimed with every hint whose names are right
   * @param rules with only the hints that are proved
   */
  record Resolved(List<Clock> clocks, List<DomainRules> claimed, List<DomainRules> rules) {}

  DomainResolver(Plan plan, Inputs inputs, Diagnostics diagnostics) {
    this.plan = plan;
    this.topology = inputs.topology();
    this.netlist = topology.netlist();
    this.diagnostics = diagnostics;
    names = inputs.names();
  }

  /** Reports wrong names, without the time that it takes to prove the hints. */
  void checkNames() {
    resolve(false);
  }

  Resolved resolve() {
    return resolve(plan.domains().stream().anyMatch(domain -> !domain.gating().hints().isEmpty()));
  }

  private Resolved resolve(boolean provesHints) {
    List<Clock> clocks = new ArrayList<>();
    for (Domain domain : plan.domains()) {
      int net = signalNet(domain.clock(), clocks);
      clocks.add(new Clock(net, domain.periodPs()));
    }
    diagnostics.stopOnError();
    ClockNetwork network = new ClockNetwork(topology, clocks);
    reportUnclocked(network);
    List<DomainRules> claimed = new ArrayList<>();
    List<DomainRules> rules = new ArrayList<>();
    HintChecker checker = provesHints ? new HintChecker(topology, network, diagnostics) : null;
    for (int index = 0; index < clocks.size(); index++) {
      claimed.add(rules(index, network));
      rules.add(checker == null ? claimed.get(index) : checker.check(claimed.get(index), index));
    }
    return new Resolved(clocks, claimed, rules);
  }

  private DomainRules rules(int index, ClockNetwork network) {
    Domain domain = plan.domains().get(index);
    GatingRules gating = domain.gating();
    if (netlist
        .instances()
        .noneMatch(
            instance ->
                !netlist.cell(instance).storage().isEmpty() && isIn(instance, index, network))) {
      diagnostics.accept(
          Diagnostic.of(
              DesignCode.CLOCK_UNUSED,
              domain.clock().place(),
              "'" + domain.clock().value() + "' clocks no register"));
    }
    IntList resets = new IntArrayList();
    for (Domain.Reset reset : domain.resets()) {
      int net = controlNet(reset.port(), network.clocks());
      if (net != Netlist.NONE) {
        resets.add(Repeaters.literal(net, !reset.activeHigh()));
      }
    }
    int testEnable =
        domain.testEnable() == null
            ? Netlist.NONE
            : controlNet(domain.testEnable(), network.clocks());
    IntSet never = new IntOpenHashSet();
    Int2ObjectMap<Place> claims = new Int2ObjectOpenHashMap<>();
    for (Located<String> pattern : gating.never()) {
      for (int register : registers(pattern, index, network)) {
        never.add(register);
        claims.put(register, pattern.place());
      }
    }
    List<DomainRules.Hint> hints = new ArrayList<>();
    for (GatingRules.Hint hint : gating.hints()) {
      int errors = diagnostics.errorCount();
      IntList registers = claim(hint, index, network, claims);
      Expr enable = condition(hint.condition().value());
      if (diagnostics.errorCount() == errors) {
        hints.add(new DomainRules.Hint(registers, enable, hint.place(), hint.condition().place()));
      }
    }
    double distanceUm =
        Objects.requireNonNullElseGet(gating.limits().distanceUm(), this::defaultDistanceUm);
    return new DomainRules(
        gating.auto(),
        gating.methods(),
        hints,
        never,
        testEnable,
        resets,
        gating.limits(),
        distanceUm);
  }

  private double defaultDistanceUm() {
    double area =
        netlist
            .registers()
            .mapToDouble(register -> netlist.cell(register).figures().area())
            .average()
            .orElse(0);
    return area > 0 ? DEFAULT_DISTANCE_IN_REGISTERS * Math.sqrt(area) : Double.POSITIVE_INFINITY;
  }

  private IntList claim(
      GatingRules.Hint hint, int domain, ClockNetwork network, Int2ObjectMap<Place> claims) {
    IntSet own = new IntLinkedOpenHashSet();
    for (Located<String> pattern : hint.registers()) {
      IntList matched = registers(pattern, domain, network);
      matched
          .intStream()
          .filter(register -> claims.containsKey(register) && !own.contains(register))
          .findFirst()
          .ifPresent(
              register ->
                  diagnostics.accept(
                      Diagnostic.of(
                          DesignCode.CONFLICTING_HINTS,
                          pattern.place(),
                          "'"
                              + netlist.instanceName(register)
                              + "' is also named at "
                              + claims.get(register).brief())));
      own.addAll(matched);
      matched.forEach(register -> claims.putIfAbsent(register, pattern.place()));
    }
    return IntArrayList.toList(own.intStream().sorted());
  }

  private IntList registers(Located<String> pattern, int domain, ClockNetwork network) {
    IntList anywhere = names.registers(pattern.value());
    IntList here =
        IntArrayList.toList(
            anywhere.intStream().filter(register -> isIn(register, domain, network)));
    if (anywhere.isEmpty()) {
      diagnostics.accept(
          Diagnostic.of(
                  DesignCode.NO_MATCH,
                  pattern.place(),
                  "'" + pattern.value() + "' matches no register")
              .suggesting(pattern.value(), names.patternsLike(pattern.value())));
    } else if (here.isEmpty()) {
      diagnostics.accept(
          Diagnostic.of(
                  DesignCode.NO_MATCH,
                  pattern.place(),
                  "'"
                      + pattern.value()
                      + "' matches only registers outside this domain, such as '"
                      + netlist.instanceName(anywhere.getInt(0))
                      + "'")
              .withRemedy("Move the statement to the domain of their clock."));
    }
    return here;
  }

  private static boolean isIn(int register, int domain, ClockNetwork network) {
    ClockSource source = network.sourceOf(register);
    return source != null && source.domain() == domain;
  }

  private Expr condition(Condition condition) {
    if (condition instanceof Condition.Net net) {
      return Expr.variable(names.net(net.name(), diagnostics));
    }
    if (condition instanceof Condition.Not not) {
      return condition(not.operand()).not();
    }
    if (condition instanceof Condition.And and) {
      return condition(and.left()).and(condition(and.right()));
    }
    if (condition instanceof Condition.Or or) {
      return condition(or.left()).or(condition(or.right()));
    }
    Condition.Xor xor = (Condition.Xor) condition;
    return condition(xor.left()).xor(condition(xor.right()));
  }

  /** A reset or a test enable, which gates will read, so something must drive it. */
  private int controlNet(Located<String> name, List<Clock> clocks) {
    int net = signalNet(name, clocks);
    if (net != Netlist.NONE && netlist.driverCount(net) == 0 && !netlist.isDrivenByPort(net)) {
      diagnostics.accept(
          Diagnostic.of(
                  DesignCode.UNKNOWN_NET, name.place(), "nothing drives '" + name.value() + "'")
              .withRemedy("Name an input port."));
      return Netlist.NONE;
    }
    return net;
  }

  /** A net that is neither constant nor one of the clocks. */
  private int signalNet(Located<String> name, List<Clock> clocks) {
    int net = names.net(name, diagnostics);
    if (net == Netlist.ZERO || net == Netlist.ONE) {
      diagnostics.accept(
          Diagnostic.of(
              DesignCode.UNKNOWN_NET,
              name.place(),
              "'" + name.value() + "' is tied to a constant"));
      return Netlist.NONE;
    }
    if (net != Netlist.NONE && clocks.stream().anyMatch(clock -> clock.net() == net)) {
      diagnostics.accept(
          Diagnostic.of(
              DesignCode.CLOCK_TWICE,
              name.place(),
              "'" + name.value() + "' is already a domain's clock"));
      return Netlist.NONE;
    }
    return net;
  }

  private void reportUnclocked(ClockNetwork network) {
    Map<String, IntList> byRoot = new TreeMap<>();
    netlist
        .registers()
        .filter(register -> network.sourceOf(register) == null)
        .forEach(
            register -> {
              int root = ClockRoots.of(topology, register);
              byRoot
                  .computeIfAbsent(
                      root == Netlist.NONE ? "" : netlist.netName(root),
                      unused -> new IntArrayList())
                  .add(register);
            });
    byRoot.forEach(
        (root, registers) -> {
          String some =
              registers
                  .intStream()
                  .limit(MOST_NAMES_SHOWN)
                  .mapToObj(netlist::instanceName)
                  .collect(Collectors.joining("', '", "'", "'"));
          String count =
              registers.size() == 1 ? "1 register is" : registers.size() + " registers are";
          Diagnostic warning =
              Diagnostic.of(
                  DesignCode.NO_DOMAIN,
                  plan.design().top().place(),
                  count
                      + " in no domain"
                      + (registers.size() > MOST_NAMES_SHOWN ? ", such as " : ": ")
                      + some);
          diagnostics.accept(
              root.isEmpty()
                  ? warning.withRemedy("Nothing drives their clock pins. Connect them to a clock.")
                  : warning.withRemedy("Add a domain with 'clock " + Names.quoted(root) + "'."));
        });
  }
}
