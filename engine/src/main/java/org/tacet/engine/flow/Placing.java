package org.tacet.engine.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.PlacementCode;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.library.Senses;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.network.BufferStripper;
import org.tacet.engine.network.Networks;
import org.tacet.engine.placement.Legaliser;
import org.tacet.engine.placement.Problem;
import org.tacet.engine.placement.WirePlacer;
import org.tacet.engine.report.PlacementReport;
import org.tacet.engine.report.Report;
import org.tacet.engine.shaping.Aims;
import org.tacet.engine.shaping.ClockShaper;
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
    Optimisers.Edited edited = old.edited();
    Netlist netlist = edited.design().netlist();
    Layout legal = Objects.requireNonNull(edited.layout()).copy();
    Legaliser.legalise(
        netlist.copy(), legal, input.netlist().instanceCount(), setup.plan().obstacles(), progress);
    LiveDesign design = edited.design().copy(netlist, legal);

    List<Diagnostic> notes = new ArrayList<>();
    BitSet held = bufferedClocks(design, notes);
    Problem problem = problem(netlist, legal, held::get);
    double present = problem.density(legal);
    double density = options.density(problem, unplaced ? null : present);
    boolean spreads = options.rules().densityPercent() != null && density < present - THINNER;
    double leastSlackPs = Math.min(0, Math.max(slackPs(input), slackPs(design)));
    NetworkSetup trees = NetworkSetup.virtual(setup, options.clockDomains(), options.place());
    double growth = options.wireGrowth() - WIRE_FOR_THE_TREE;
    Aims aims =
        new Aims(
            trees.goals(),
            trees.workshop(),
            options.fromNothing() && !unplaced,
            density,
            options.clockRatio(),
            spreads ? Double.POSITIVE_INFINITY : (1 + growth) * ClockShaper.signalUm(design, legal),
            leastSlackPs,
            List.of(),
            heeded);
    ClockShaper.Shaped shaped = ClockShaper.place(design, legal, problem, aims, progress);
    Layout placed = shaped.layout();
    Legaliser.refill(netlist.copy(), placed, legal, setup.plan().obstacles(), progress);
    Result fresh = finish.apply(edited.on(design.copy(netlist, placed), placed));

    PlacementReport.Figures before = figures(old, present);
    PlacementReport.Figures after = figures(fresh, problem.density(placed));
    String refusal = brokenLimit(input, old, fresh);
    if (refusal == null && !spreads) {
      refusal = noGain(before, after);
    }
    if (refusal != null) {
      notes.add(
          Diagnostic.of(
              PlacementCode.PLACEMENT_DROPPED,
              options.place(),
              "the "
                  + (unplaced ? "first" : "old")
                  + " placement is kept: with the new one, "
                  + refusal));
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
    return refusal == null
        ? fresh.with(new Outcome(report, old, notes))
        : old.with(new Outcome(report, null, notes));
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

  private static double slackPs(LiveDesign design) {
    return Objects.requireNonNullElse(design.timer().summary().setupSlackPs(), 0.0);
  }

  private static double holdSlackPs(LiveDesign design) {
    return Objects.requireNonNullElse(design.timer().summary().holdSlackPs(), 0.0);
  }

  /** A new placement is not to blame for what the old one misses as badly. */
  private @Nullable String brokenLimit(LiveDesign input, Result old, Result fresh) {
    for (boolean setupCheck : new boolean[] {true, false}) {
      ToDoubleFunction<LiveDesign> slack = setupCheck ? Placing::slackPs : Placing::holdSlackPs;
      double leastPs =
          Math.min(0, Math.min(slack.applyAsDouble(input), slack.applyAsDouble(old.design())));
      if (slack.applyAsDouble(fresh.design()) < leastPs) {
        return String.format(
            Locale.ROOT,
            "the worst %s slack is %.1f ps, below %.1f ps",
            setupCheck ? "setup" : "hold",
            slack.applyAsDouble(fresh.design()),
            leastPs);
      }
    }
    return meetsBudgets(old) && !meetsBudgets(fresh) ? "a clock network misses a budget" : null;
  }

  private boolean meetsBudgets(Result result) {
    return result.networkViews(setup.plan()).stream().allMatch(NetworkView::meetsBudgets);
  }

  private @Nullable String noGain(PlacementReport.Figures before, PlacementReport.Figures after) {
    boolean forWire = options.clockDomains().isEmpty();
    if (forWire
        ? after.signalWireUm() >= before.signalWireUm()
        : after.signalWireUm() > (1 + options.wireGrowth()) * before.signalWireUm()) {
      return String.format(
          Locale.ROOT,
          "the signal wire is %.1f µm against %.1f µm",
          after.signalWireUm(),
          before.signalWireUm());
    }
    return forWire || after.powerUw() < before.powerUw()
        ? null
        : String.format(
            Locale.ROOT, "the power is %.3f µW against %.3f µW", after.powerUw(), before.powerUw());
  }

  private static PlacementReport.Figures figures(Result result, double density) {
    LiveDesign design = result.design();
    Layout layout = Objects.requireNonNull(result.layout());
    double clockUm =
        IntStream.range(0, design.netlist().netCount())
            .filter(net -> design.clocks().isClockNet(net) && layout.wiring(net) == null)
            .mapToDouble(
                net ->
                    design.loads().wires().capacitanceFf(net)
                        / design.environment().clockLayer().ffPerUm())
            .sum();
    Networks built = result.networks();
    if (built != null) {
      clockUm +=
          built.domains().stream()
              .flatMap(domain -> domain.trees().stream())
              .flatMap(tree -> tree.tree().root().subtree().stream())
              .mapToDouble(driver -> driver.route().lengthUm())
              .sum();
    }
    return new PlacementReport.Figures(
        ClockShaper.signalUm(design, layout),
        clockUm,
        design.workloadPower().totalUw(),
        design.timer().summary().setupSlackPs(),
        100 * density);
  }
}
