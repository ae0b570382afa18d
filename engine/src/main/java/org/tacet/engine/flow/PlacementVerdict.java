package org.tacet.engine.flow;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.plan.Plan;
import org.tacet.engine.report.PlacementReport;
import org.tacet.engine.shaping.ClockShaper;
import org.tacet.engine.trial.LiveDesign;

/** Compares a finished design on its old placement with the same on a new one. */
final class PlacementVerdict {
  private PlacementVerdict() {}

  static double slackPs(LiveDesign design) {
    return Objects.requireNonNullElse(design.timer().summary().setupSlackPs(), 0.0);
  }

  private static double holdSlackPs(LiveDesign design) {
    return Objects.requireNonNullElse(design.timer().summary().holdSlackPs(), 0.0);
  }

  /** A new placement is not to blame for what the old one misses as badly. */
  static @Nullable String brokenLimit(Plan plan, LiveDesign input, Result old, Result fresh) {
    for (boolean setupCheck : new boolean[] {true, false}) {
      ToDoubleFunction<LiveDesign> slack =
          setupCheck ? PlacementVerdict::slackPs : PlacementVerdict::holdSlackPs;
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
    return meetsBudgets(plan, old) && !meetsBudgets(plan, fresh)
        ? "a clock network misses a budget"
        : null;
  }

  private static boolean meetsBudgets(Plan plan, Result result) {
    return result.networkViews(plan).stream().allMatch(NetworkView::meetsBudgets);
  }

  static @Nullable String noGain(
      PlacementOptions options, PlacementReport.Figures before, PlacementReport.Figures after) {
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

  static PlacementReport.Figures figures(Result result, double density) {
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
    clockUm +=
        Arrays.stream(layout.wiredNets())
            .mapToObj(net -> Objects.requireNonNull(layout.wiring(net)))
            .flatMap(wiring -> wiring.wires().stream())
            .mapToDouble(wire -> wire.from().distanceTo(wire.to()))
            .sum();
    return new PlacementReport.Figures(
        ClockShaper.signalUm(design, layout),
        clockUm,
        design.workloadPower().totalUw(),
        design.timer().summary().setupSlackPs(),
        100 * density);
  }
}
