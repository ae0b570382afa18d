package org.tacet.engine.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.NetworkCode;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.network.Budgets;
import org.tacet.engine.network.DomainNetwork;
import org.tacet.engine.network.InstalledTree;
import org.tacet.engine.plan.NetworkRules;
import org.tacet.engine.plan.Plan;
import org.tacet.engine.power.PowerModel;
import org.tacet.engine.report.NetworkDrawing;
import org.tacet.engine.report.NetworkReport;
import org.tacet.engine.tree.Arrivals;
import org.tacet.engine.tree.Driver;
import org.tacet.engine.tree.Node;
import org.tacet.engine.tree.Sink;
import org.tacet.engine.trial.LiveDesign;
import org.tacet.engine.wiring.Route;

/** What the report says and shows of one domain's network. */
final class NetworkView {
  private static final int BARS = 20;

  private final LiveDesign design;
  private final Netlist netlist;
  private final DomainNetwork network;
  private final String domain;
  private final Budgets budgets;

  NetworkView(Plan plan, LiveDesign design, DomainNetwork network) {
    this.design = design;
    this.netlist = design.netlist();
    this.network = network;
    domain = plan.domains().get(network.goals().domain()).name().value();
    budgets = new Budgets(netlist, network);
  }

  boolean meetsBudgets() {
    return budgets.missed().isEmpty();
  }

  List<Diagnostic> warnings() {
    List<Diagnostic> warnings = new ArrayList<>(budgets.missed());
    Stream.ofNullable(network.spice().warning()).forEach(warnings::add);
    Place place = network.goals().place();
    for (InstalledTree tree : network.trees()) {
      if (!tree.equals(network.main())) {
        warnings.add(
            Diagnostic.of(
                NetworkCode.UNTIMED_SOURCE,
                place,
                "the sinks on "
                    + netlist.netName(tree.net(tree.tree().root()))
                    + " are not balanced with the others"));
      }
      tree.tree().root().subtree().stream()
          .filter(driver -> tree.tree().conditions().router().trespasses(driver.route()))
          .findFirst()
          .ifPresent(
              driver ->
                  warnings.add(
                      Diagnostic.of(
                          NetworkCode.WIRE_IN_OBSTACLE,
                          place,
                          netlist.netName(tree.net(driver))
                              + " has to enter an obstacle to reach a pin")));
    }
    return warnings;
  }

  NetworkReport report() {
    Arrivals arrivals = new Arrivals(network.main().tree());
    NetworkRules rules = network.goals().rules();
    List<Driver> drivers = network.drivers().toList();
    NetworkReport.Size size =
        new NetworkReport.Size(
            (int)
                drivers.stream()
                    .flatMap(driver -> driver.children().stream())
                    .filter(node -> node instanceof Sink sink && sink.isBalanced())
                    .count(),
            (int) drivers.stream().filter(Driver::isBuffer).count(),
            (int) drivers.stream().filter(NetworkView::isGate).count(),
            (int)
                drivers.stream()
                    .filter(driver -> isGate(driver) && driver.signal().isJoint())
                    .count(),
            levels(network.main().tree().root()),
            drivers.stream().mapToDouble(driver -> driver.route().lengthUm()).sum());
    return new NetworkReport(
        domain,
        rules.style().name().toLowerCase(Locale.ROOT),
        rules.merging().keyword(),
        size,
        powerUw(),
        arrivals.latestPs(),
        budgets.list().get(0).measuredPs(),
        network.reroutedSkewPs(),
        budgets.list().get(1).measuredPs(),
        budgets.list(),
        histogram(arrivals));
  }

  private static boolean isGate(Driver driver) {
    return !driver.isBuffer() && driver.signal().enable() != null;
  }

  private static int levels(Driver driver) {
    return driver.children().stream()
        .mapToInt(child -> child instanceof Driver below ? 1 + levels(below) : 0)
        .max()
        .orElse(0);
  }

  private double powerUw() {
    PowerModel power = design.workloadPower();
    double uw = 0;
    for (InstalledTree tree : network.trees()) {
      for (Driver driver : tree.tree().root().subtree()) {
        uw += power.netUw(tree.net(driver));
        uw += driver.equals(tree.tree().root()) ? 0 : power.instanceUw(tree.instance(driver));
      }
    }
    return uw;
  }

  private static NetworkReport.Histogram histogram(Arrivals arrivals) {
    double firstPs = arrivals.latestPs() - arrivals.skewPs(0);
    double stepPs = Math.max(arrivals.skewPs(0), 0.01) / BARS;
    int[] counts = new int[BARS];
    arrivals
        .balancedSinks()
        .forEach(
            sink ->
                counts[
                    Math.min(BARS - 1, (int) ((arrivals.arrivalPs(sink) - firstPs) / stepPs))]++);
    return new NetworkReport.Histogram(firstPs, stepPs, Arrays.stream(counts).boxed().toList());
  }

  NetworkDrawing drawing() {
    List<NetworkDrawing.Net> nets = new ArrayList<>();
    for (InstalledTree tree : network.trees()) {
      draw(tree, new Arrivals(tree.tree()), tree.tree().root(), nets);
    }
    Collections.reverse(nets);
    return new NetworkDrawing(domain, nets);
  }

  /** Returns the latest arrival below a driver. */
  private double draw(
      InstalledTree tree, Arrivals arrivals, Driver driver, List<NetworkDrawing.Net> nets) {
    double latestPs = 0;
    for (Node child : driver.children()) {
      if (child instanceof Driver below) {
        latestPs = Math.max(latestPs, draw(tree, arrivals, below, nets));
      } else if (child instanceof Sink sink && sink.isBalanced()) {
        latestPs = Math.max(latestPs, arrivals.arrivalPs(sink));
      }
    }
    Route route = driver.route();
    List<NetworkDrawing.Wire> wires = new ArrayList<>();
    for (int node = 1; node < route.parent().length; node++) {
      Point from = route.points().get(route.parent()[node]);
      Point to = route.points().get(node);
      wires.add(new NetworkDrawing.Wire(from.x(), from.y(), to.x(), to.y()));
    }
    int instance = tree.instance(driver);
    nets.add(
        new NetworkDrawing.Net(
            instance == Netlist.NONE
                ? netlist.netName(tree.net(driver))
                : netlist.instanceName(instance),
            instance == Netlist.NONE ? null : netlist.cell(instance).name(),
            isGate(driver),
            driver.spot().centre().x(),
            driver.spot().centre().y(),
            100.0 * toggles(tree.net(driver)) / Math.max(1, toggles(tree.net(tree.tree().root()))),
            arrivals.outputPs(driver, 0),
            arrivals.latestPs() - latestPs,
            wires));
    return latestPs;
  }

  private int toggles(int net) {
    return Bits.toggles(design.waves().net(net), design.waves().stimulus().steps());
  }
}
