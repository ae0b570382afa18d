package org.tacet.engine.pulsing;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.gating.ClockGater;
import org.tacet.engine.gating.DomainRules;
import org.tacet.engine.gating.GateGroup;
import org.tacet.engine.gating.Gating;
import org.tacet.engine.gating.Refusal;
import org.tacet.engine.geometry.SpanningTree;
import org.tacet.engine.grouping.Cluster;
import org.tacet.engine.grouping.GroupCosts;
import org.tacet.engine.grouping.MatchingGrouper;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.ClockGate;
import org.tacet.engine.library.Library;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.plan.GatingRules;
import org.tacet.engine.synthesis.CellMenu;
import org.tacet.engine.trial.LiveDesign;

/**
 * Gates by the pulsers' enables (Paik, Han, Kim and Shin, "Clock Gating Synthesis of Pulsed-Latch
 * Circuits"). The clock gater runs once more with those pulsers as its only gates, so conditions
 * are merged, approximated, divided, and assessed for energy and timing just as for any gate.
 */
final class PulserGating {
  /** Groups are merged twice, with these shares of the load for pins and the rest for wire. */
  private static final double[] PIN_SHARES = {0.8, 0.55};

  private final LiveDesign design;
  private final Netlist netlist;
  private final PulseJob job;
  private final List<GateGroup> groups;
  private final Int2ObjectMap<Refusal> refusals;
  private final Set<Diagnostic> diagnostics;

  /** For each gate that pulsers take the place of, the registers that it had. */
  private final Int2ObjectMap<IntList> replaced = new Int2ObjectLinkedOpenHashMap<>();

  private final Map<PulseGroup.Feed, PulseGroup.Feed> absorbed = new HashMap<>();

  PulserGating(LiveDesign design, PulseJob job) {
    this.design = design;
    this.job = job;
    netlist = design.netlist();
    groups = new ArrayList<>(job.gating().groups());
    refusals = new Int2ObjectOpenHashMap<>(job.gating().refusals());
    diagnostics = new LinkedHashSet<>(job.gating().diagnostics());
  }

  /** Puts registers behind pulsers that stand for gates, wherever that pays and keeps timing. */
  void gate(Order order, IntSet registers) {
    Kit kit = order.kit();
    if (!kit.canGate() || registers.isEmpty()) {
      return;
    }
    Cell pulser = kit.strongest(true).standIn();
    Library withPulser =
        new Library(
            Stream.concat(
                    Stream.of(pulser),
                    job.workshop().menu().cells().stream()
                        .filter(cell -> cell.kind() != Cell.Kind.CLOCK_GATE))
                .toList());
    CellMenu menu =
        new CellMenu(
            withPulser,
            cell -> true,
            design.environment().slewPs(),
            design.environment().wireLoadFf());
    Int2ObjectMap<Refusal> others = new Int2ObjectOpenHashMap<>();
    netlist
        .instances()
        .filter(
            instance ->
                !netlist.cell(instance).storage().isEmpty()
                    && (!registers.contains(instance) || isBarred(instance)))
        .forEach(instance -> others.put(instance, Refusal.NOT_ASKED));
    List<DomainRules> rules =
        IntStream.range(0, job.rules().size()).mapToObj(domain -> rules(domain, order)).toList();
    design.timer().guard(design.timer(), job.marginPs());
    Gating gating =
        ClockGater.gate(
            design,
            menu,
            (singles, costs) -> merge(singles, costs, kit),
            rules,
            others,
            job.progress());
    groups.addAll(gating.groups());
    gating.groups().forEach(group -> group.registers().forEach(refusals::remove));
    diagnostics.addAll(gating.diagnostics());
  }

  /** An earlier attempt found its gate late, or could not prove it. */
  private boolean isBarred(int register) {
    return refusals.get(register) == Refusal.BREAKS_TIMING
        || refusals.get(register) == Refusal.UNPROVED;
  }

  private DomainRules rules(int domain, Order order) {
    DomainRules own = job.rules().get(domain);
    GatingRules.Limits limits = own.limits();
    return new DomainRules(
        domain == order.request().domain() ? order.request().place() : null,
        own.auto() == null ? GatingRules.Method.ALL : own.methods(),
        List.of(),
        own.never(),
        own.testEnable(),
        own.resets(),
        new GatingRules.Limits(
            limits.fanout(), limits.distanceUm(), 1, limits.group(), limits.areaShare()),
        own.maxDistanceUm());
  }

  /** Merges by similar idle cycles and by distance, into groups that one pulser can drive. */
  private List<Cluster> merge(List<Cluster> singles, GroupCosts costs, Kit kit) {
    double limitFf = kit.strongest(true).rule().maxLoadFf();
    return Arrays.stream(PIN_SHARES)
        .mapToObj(
            share -> {
              int most =
                  Math.min(costs.maxGroup(), Math.max(1, (int) (share * limitFf / kit.pinFf())));
              double spanUm =
                  Math.min(costs.maxSpanUm(), (limitFf - most * kit.pinFf()) / job.ffPerUm());
              return new MatchingGrouper()
                  .group(
                      singles,
                      new GroupCosts(
                          costs.edges(),
                          costs.shutUw(),
                          costs.openUw(),
                          costs.toggleUw(),
                          costs.wireUwPerUm(),
                          most,
                          most,
                          spanUm));
            })
        .max(
            Comparator.comparingDouble(
                clusters -> clusters.stream().mapToDouble(costs::savingUw).sum()))
        .orElseThrow();
  }

  /** What a register's pulser must be connected to. */
  PulseGroup.Feed feed(Order order, int register) {
    int clock = netlist.net(register, netlist.cell(register).clockPin());
    int gate = netlist.drivingInstance(clock);
    if (gate == Netlist.NONE || !netlist.cell(gate).isPulsed()) {
      return new PulseGroup.Feed(order, clock, Netlist.NONE);
    }
    replaced.computeIfAbsent(gate, unused -> new IntArrayList()).add(register);
    return above(order, gate);
  }

  private PulseGroup.Feed above(Order order, int gate) {
    ClockGate roles = netlist.cell(gate).clockGate();
    return new PulseGroup.Feed(
        order, netlist.net(gate, roles.clock()), netlist.net(gate, roles.enable()));
  }

  /**
   * Gives the work of an added gate to the pulsers of some groups, if they are all that it feeds
   * and do it for less.
   */
  void absorbGate(List<PulseGroup> below, IntPredicate mayBeGated) {
    PulseGroup.Feed feed = below.get(0).feed;
    Kit kit = feed.order().kit();
    int gate = netlist.drivingInstance(feed.clock());
    IntList registers =
        IntArrayList.toList(below.stream().flatMapToInt(group -> group.latches.intStream()));
    if (gate < job.workshop().firstAdded()
        || !isPlainGate(gate)
        || netlist.sinks(feed.clock()).length != registers.size()
        || kit.strongest(true).rule().maxLoadFf()
            < below.stream().mapToDouble(group -> group.loadFf).max().orElseThrow()
        || !registers.intStream().allMatch(mayBeGated)) {
      return;
    }
    PulseGroup.Feed direct = above(feed.order(), gate);
    double wireFf =
        job.ffPerUm()
            * SpanningTree.length(
                below.stream()
                    .map(group -> Objects.requireNonNull(design.centre(group.latches.getInt(0))))
                    .toList())
            / below.size();
    double moreUw =
        below.stream()
            .mapToDouble(
                group ->
                    pulserUw(direct, feed.clock(), wireFf, group.loadFf)
                        - pulserUw(feed, feed.clock(), wireFf, group.loadFf))
            .sum();
    if (moreUw < design.power().ownUw(gate, design.environment().wireLoadFf())) {
      absorbed.put(feed, direct);
      replaced.put(gate, registers);
    }
  }

  /** It passes rising edges, and no test signal opens it. */
  private boolean isPlainGate(int gate) {
    Cell cell = netlist.cell(gate);
    if (cell.kind() != Cell.Kind.CLOCK_GATE || !cell.activeOnRise()) {
      return false;
    }
    int test =
        cell.clockGate().test() < 0 ? Netlist.ZERO : netlist.net(gate, cell.clockGate().test());
    return test == Netlist.ZERO
        || (netlist.drivingInstance(test) >= job.workshop().firstAdded()
            && netlist.cell(netlist.drivingInstance(test)).inputs().length == 0);
  }

  private double pulserUw(PulseGroup.Feed feed, int gatedClock, double wireFf, double loadFf) {
    PulserType type =
        feed.order().kit().size(feed.isGated(), design.environment().slewPs(), loadFf);
    long[][] signals = new long[type.standIn().signalCount()][];
    Arrays.fill(signals, design.waves().net(feed.isGated() ? feed.enable() : Netlist.ONE));
    signals[type.clock()] = design.waves().net(feed.clock());
    signals[type.output()] = design.waves().net(gatedClock);
    return design.power().imaginedUw(type.standIn(), signals, wireFf, loadFf);
  }

  /** A feed, or the one above its gate if that has been absorbed. */
  PulseGroup.Feed settled(PulseGroup.Feed feed) {
    return absorbed.getOrDefault(feed, feed);
  }

  /** Takes out the gates that pulsers stand in for, and leaves their conditions. */
  void removeGates() {
    for (int gate : replaced.keySet()) {
      int test = netlist.cell(gate).clockGate().test();
      int[] tie = test < 0 ? new int[0] : new int[] {netlist.net(gate, test)};
      design.remove(gate);
      design.sweep(tie, net -> false);
    }
  }

  /** The gating, with the pulsers in the place of those gates. */
  Gating result(List<PulseGroup> pulsed) {
    Int2IntMap pulsers = new Int2IntOpenHashMap();
    pulsed.forEach(group -> group.latches.forEach(latch -> pulsers.put(latch, group.pulser)));
    UnaryOperator<IntList> renewed =
        instances ->
            IntArrayList.toList(
                instances
                    .intStream()
                    .flatMap(
                        old ->
                            replaced.containsKey(old)
                                ? replaced.get(old).intStream().map(pulsers::get)
                                : IntStream.of(old))
                    .distinct());
    return new Gating(
        groups.stream()
            .map(
                group ->
                    new GateGroup(
                        group.origin(),
                        group.enable(),
                        renewed.apply(group.registers()),
                        renewed.apply(group.gates()),
                        renewed.apply(group.added()),
                        group.savingUw()))
            .toList(),
        refusals,
        List.copyOf(diagnostics));
  }
}
