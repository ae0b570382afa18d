package org.tacet.engine.flow;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.PlacementCode;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.library.Senses;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.network.BufferStripper;
import org.tacet.engine.network.DomainNetwork;
import org.tacet.engine.network.NetworkGoals;
import org.tacet.engine.placement.Legaliser;
import org.tacet.engine.placement.Problem;
import org.tacet.engine.placement.WirePlacer;
import org.tacet.engine.plan.Obstacle;
import org.tacet.engine.pulsing.Kit;
import org.tacet.engine.pulsing.PulseGroup;
import org.tacet.engine.report.PlacementReport;
import org.tacet.engine.report.Report;
import org.tacet.engine.shaping.Aims;
import org.tacet.engine.shaping.ClockShaper;
import org.tacet.engine.shaping.PulsedSet;
import org.tacet.engine.shaping.Safeguard;
import org.tacet.engine.trial.LiveDesign;

/**
 * The steps of {@code place}: a first placement where there is none, and a better one after gating.
 */
final class Placing {
  /**
   * Of the limit on signal wire, this share of the wire is kept for the clock's cells to make room.
   */
  private static final double WIRE_FOR_THE_TREE = 0.003;

  /** A stated density that is this much below the layout's is a wish to spread the cells. */
  private static final double THINNER = 0.05;

  /**
   * What became of a {@code place} statement.
   *
   * @param before the design on its old placement; null if that is the one that was kept
   */
  record Outcome(PlacementReport report, @Nullable Result before, List<Diagnostic> diagnostics) {}

  private final Setup setup;
  private final PlacementOptions options;
  private final Progress progress;
  private final boolean unplaced;
  private final Set<Safeguard> heeded;

  Placing(Setup setup, PlacementOptions options, Progress progress) {
    this(setup, options, progress, EnumSet.allOf(Safeguard.class));
  }

  Placing(Setup setup, PlacementOptions options, Progress progress, Set<Safeguard> heeded) {
    this.setup = setup;
    this.options = options;
    this.progress = progress;
    this.heeded = heeded;
    unplaced = setup.inputs().awaitsPlacement(setup.plan());
  }

  /** The input's cells placed for wirelength; null if they have places of their own. */
  @Nullable Layout first() {
    if (!unplaced) {
      return null;
    }
    Layout input = Objects.requireNonNull(setup.inputs().def()).layout();
    Netlist netlist = setup.inputs().netlist();
    Layout layout = input.copy();
    Problem problem = problem(netlist, input, instance -> false);
    WirePlacer.place(problem, layout, options.density(problem, null), progress);
    Legaliser.refill(netlist.copy(), layout, input, setup.plan().obstacles(), progress);
    return layout;
  }

  private Problem problem(Netlist netlist, Layout layout, IntPredicate held) {
    return new Problem(
        netlist, layout, setup.inputs().netlist().instanceCount(), setup.plan().obstacles(), held);
  }

  /**
   * Places an edited design anew, and keeps that if the finished design is better for it.
   *
   * @param finish legalises, and does all the steps that follow
   */
  Result improve(Result old, LiveDesign input, Function<Optimisers.Edited, Result> finish) {
    Netlist netlist = old.edited().design().netlist();
    List<Obstacle> obstacles = setup.plan().obstacles();
    Layout legal = Objects.requireNonNull(old.edited().layout()).copy();
    Legaliser.legalise(netlist.copy(), legal, input.netlist().instanceCount(), obstacles, progress);
    LiveDesign design = old.edited().design().copy(netlist, legal);

    List<Diagnostic> notes = new ArrayList<>();
    Problem problem = problem(netlist, legal, bufferedClocks(design, notes)::get);
    double present = problem.density(legal);
    double density = options.density(problem, unplaced ? null : present);
    boolean spreads = options.rules().densityPercent() != null && density < present - THINNER;
    Aims aims = aims(old, design, legal, input, density, spreads);

    PlacementReport.Figures before = PlacementVerdict.figures(old, present);
    PlacementReport.Figures after = before;
    ClockShaper.Shaped shaped = new ClockShaper.Shaped(legal, 0, null);
    Result fresh = old;
    String refusal;
    try {
      shaped = ClockShaper.place(design, legal, problem, aims, progress);
      Layout placed = shaped.layout();
      Legaliser.refill(netlist.copy(), placed, legal, obstacles, progress);
      fresh = finish.apply(old.edited().on(design.copy(netlist, placed), placed));
      after = PlacementVerdict.figures(fresh, problem.density(placed));
      refusal = PlacementVerdict.brokenLimit(setup.plan(), input, old, fresh);
      if (refusal == null && !spreads) {
        refusal = PlacementVerdict.noGain(options, before, after);
      }
    } catch (InputException failed) {
      // The old placement was finished, so this is the new one's fault, such as a lack of room.
      refusal = failed.diagnostic().message();
    }
    PlacementReport report =
        new PlacementReport(
            options.clockDomains().isEmpty() ? "wirelength" : "clock power",
            unplaced || options.fromNothing() ? "nothing" : "layout",
            100 * density,
            refusal,
            shaped.rounds(),
            new Report.BeforeAfter<>(before, after),
            shaped.pulseGroups());
    if (refusal == null) {
      return fresh.with(new Outcome(report, old, notes));
    }
    String kept = "the " + (unplaced ? "first" : "old") + " placement is kept: with the new one, ";
    notes.add(Diagnostic.of(PlacementCode.PLACEMENT_DROPPED, options.place(), kept + refusal));
    return old.with(new Outcome(report, null, notes));
  }

  private Aims aims(
      Result old,
      LiveDesign design,
      Layout legal,
      LiveDesign input,
      double density,
      boolean spreads) {
    NetworkSetup virtual = NetworkSetup.virtual(setup, options.clockDomains(), options.place());
    // A proposal may have built the networks to other budgets than the spec's.
    List<NetworkGoals> built =
        old.networks() == null
            ? List.of()
            : old.networks().domains().stream().map(DomainNetwork::goals).toList();
    double growth = options.wireGrowth() - WIRE_FOR_THE_TREE;
    return new Aims(
        virtual.goals().stream()
            .map(
                usual ->
                    built.stream()
                        .filter(goals -> goals.domain() == usual.domain())
                        .findFirst()
                        .orElse(usual))
            .toList(),
        virtual.workshop(),
        options.fromNothing() && !unplaced,
        density,
        options.clockRatio(),
        spreads ? Double.POSITIVE_INFINITY : (1 + growth) * ClockShaper.signalUm(design, legal),
        Math.min(0, Math.max(PlacementVerdict.slackPs(input), PlacementVerdict.slackPs(design))),
        pulsed(old, design.netlist()),
        heeded);
  }

  /** The registers that became latches on the old placement, by their statement and their clock. */
  private static List<PulsedSet> pulsed(Result old, Netlist netlist) {
    Map<List<Object>, PulsedSet> sets = new LinkedHashMap<>();
    for (PulseGroup group :
        old.pulsing() == null ? List.<PulseGroup>of() : old.pulsing().with().groups()) {
      Kit kit = group.order().kit();
      for (int register : group.latches().toIntArray()) {
        int clock = netlist.net(register, netlist.cell(register).clockPin());
        sets.computeIfAbsent(
                List.of(group.order().request(), clock),
                unused ->
                    new PulsedSet(new IntArrayList(), kit.pinFf(), kit.strongest(false).rule()))
            .registers()
            .add(register);
      }
    }
    return List.copyOf(sets.values());
  }

  /** The cells on the clocks that have buffers and get no new network. */
  private BitSet bufferedClocks(LiveDesign design, List<Diagnostic> notes) {
    Netlist netlist = design.netlist();
    BitSet held = new BitSet();
    for (int domain = 0; domain < setup.plan().domains().size() && !unplaced; domain++) {
      int index = domain;
      int[] nets =
          IntStream.range(0, netlist.netCount())
              .filter(net -> BufferStripper.isOfDomain(design, net, index))
              .toArray();
      boolean buffered =
          Arrays.stream(nets)
              .map(netlist::drivingInstance)
              .anyMatch(
                  cell ->
                      cell != Netlist.NONE
                          && design.topology().isRepeater(cell)
                          && !Senses.inverts(netlist.cell(cell)));
      if (buffered && setup.plan().domains().get(domain).network().place() == null) {
        Arrays.stream(nets)
            .flatMap(net -> Arrays.stream(netlist.terminals(net)))
            .map(netlist::instanceOf)
            .forEach(held::set);
        notes.add(
            Diagnostic.of(
                PlacementCode.TREE_HELD,
                options.place(),
                "the clock of domain "
                    + setup.plan().domains().get(domain).name().value()
                    + " has buffers and gets no new network, so its cells stay"));
      }
    }
    return held;
  }
}
