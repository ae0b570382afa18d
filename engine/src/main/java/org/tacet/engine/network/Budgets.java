package org.tacet.engine.network;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.NetworkCode;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.NetworkRules;
import org.tacet.engine.report.NetworkReport;
import org.tacet.engine.tree.Arrivals;
import org.tacet.engine.tree.Driver;
import org.tacet.engine.tree.Sink;

/** Measures a network against what its domain asks. */
public final class Budgets {
  private final Netlist netlist;
  private final DomainNetwork network;
  private final List<NetworkReport.Budget> budgets = new ArrayList<>();
  private final List<Diagnostic> diagnostics = new ArrayList<>();

  public Budgets(Netlist netlist, DomainNetwork network) {
    this.netlist = netlist;
    this.network = network;
    NetworkGoals goals = network.goals();
    NetworkRules rules = goals.rules();
    List<Arrivals> trees = network.trees().stream().map(each -> new Arrivals(each.tree())).toList();
    Arrivals worst = Collections.max(trees, Comparator.comparingDouble(each -> each.skewPs(0)));
    add(
        "skew",
        placeOf(rules.skewPs()),
        goals.skewPs(),
        worst.skewPs(0),
        () -> extremes(worst, sink -> true));
    Arrivals slowest = Collections.max(trees, Comparator.comparingDouble(Arrivals::worstSlewPs));
    add(
        "slew",
        placeOf(rules.slewPs()),
        goals.slewPs(),
        slowest.worstSlewPs(),
        () -> slowNet(network.trees().get(trees.indexOf(slowest)), slowest.slowest()));
    Arrivals main = trees.get(0);
    for (int k = 0; k < rules.groups().size(); k++) {
      NetworkRules.SkewGroup group = rules.groups().get(k);
      IntSet members = goals.groups().get(k);
      add(
          "skew among "
              + group.patterns().stream().map(Located::value).collect(Collectors.joining(", ")),
          group.place(),
          group.skewPs(),
          main.skewPs(1 + k),
          () -> extremes(main, sink -> members.contains(netlist.instanceOf(sink.terminal()))));
    }
    for (NetworkRules.LocalSkew local : rules.localSkews()) {
      add(
          "skew within "
              + BigDecimal.valueOf(local.withinUm()).stripTrailingZeros().toPlainString()
              + " µm",
          local.place(),
          local.skewPs(),
          Windows.localSkewPs(main, local.withinUm()),
          () -> "No choice of cells and places that was tried brings near sinks closer.");
    }
    Double simulatedPs = network.spice().skewPs();
    if (simulatedPs != null) {
      add(
          "skew in ngspice",
          placeOf(rules.skewPs()),
          goals.skewPs(),
          simulatedPs,
          () ->
              "The transistors and the Liberty tables differ by more than one tree can make up for.");
    }
  }

  public List<NetworkReport.Budget> list() {
    return budgets;
  }

  /** A warning for each budget that is missed. */
  public List<Diagnostic> missed() {
    return diagnostics;
  }

  private static @Nullable Place placeOf(@Nullable Located<Double> stated) {
    return stated == null ? null : stated.place();
  }

  private void add(
      String name, @Nullable Place place, double limitPs, double measuredPs, Supplier<String> why) {
    String reason = measuredPs <= limitPs ? null : why.get();
    budgets.add(
        new NetworkReport.Budget(
            name, place == null ? null : place.brief(), limitPs, measuredPs, reason));
    if (reason != null) {
      diagnostics.add(
          Diagnostic.of(
                  NetworkCode.BUDGET_MISSED,
                  Objects.requireNonNullElse(place, network.goals().place()),
                  String.format(
                      Locale.ROOT,
                      "the %s is %.2f ps, over the budget of %.2f ps",
                      name,
                      measuredPs,
                      limitPs))
              .withDetails(List.of(reason)));
    }
  }

  private String extremes(Arrivals arrivals, Predicate<Sink> among) {
    List<Sink> sinks = arrivals.balancedSinks().stream().filter(among).toList();
    Sink first = Collections.min(sinks, Comparator.comparingDouble(arrivals::arrivalPs));
    Sink last = Collections.max(sinks, Comparator.comparingDouble(arrivals::arrivalPs));
    return String.format(
        Locale.ROOT,
        "The clock reaches %s at %.1f ps and %s at %.1f ps; %s.",
        netlist.instanceName(netlist.instanceOf(first.terminal())),
        arrivals.arrivalPs(first),
        netlist.instanceName(netlist.instanceOf(last.terminal())),
        arrivals.arrivalPs(last),
        netlist.netOf(first.terminal()) == netlist.netOf(last.terminal())
            ? "they share a net, whose wire makes the difference"
            : "the library's cells, on the sites that are free, level them no closer");
  }

  private String slowNet(InstalledTree tree, Driver driver) {
    String net = netlist.netName(tree.net(driver));
    if (driver.part() == null) {
      return "The clock enters on "
          + net
          + " with the technology's assumed slew, and the wire adds to it.";
    }
    return driver.isKept()
        ? "The net "
            + net
            + " is driven by "
            + netlist.instanceName(tree.instance(driver))
            + ", which Tacet may not resize."
        : "No usable cell on a free site drives " + net + " faster.";
  }
}
