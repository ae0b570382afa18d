package org.tacet.engine.tree;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.circuit.Drive;
import org.tacet.engine.circuit.StageSolver;
import org.tacet.engine.layout.RcTree;
import org.tacet.engine.wiring.Route;
import org.tacet.engine.wiring.Router;

/** A driver's net, wired and timed at the slews that its input had then. */
final class Stage {
  private static final int PER_SPAN = 2;
  private static final double PINS_PER_WEIGHT = 8;
  private static final double STAGES_IN_A_LOOSE_BUDGET = 3;
  private static final double PORT_SLEW_GROWTH = 1.06;
  private static final double WIRE_DELAY_IN_ELMORE = 0.85;

  /** A later edge is also a slower one, which delays the next cell by about this share more. */
  private static final double SLEW_PASSED_ON = 0.25;

  private final Route route;
  private final @Nullable Part part;
  private final boolean isSource;
  private final StageSolver.Edge[] edges = new StageSolver.Edge[2];
  private final double[] solvedSlewPs = new double[2];
  private final double[] worstSlewPs = new double[2];

  /** By how much later each child would be if the net were wired as its spanning tree. */
  final double[] reroutedPs;

  /** The indices of the children that are drivers. */
  final int[] branches;

  /** For each span of sinks: twice the number of a window, plus the edge. */
  final int[] spanKeys;

  /** For each span: its earliest and its latest sink, from the driver's output. */
  final double[] spans;

  /** How much its fines count. It grows with the pins, so that merging nets escapes none. */
  final double weight;

  /** Its pulses, as a share of the source's. */
  final double activity;

  /** The slowest edge that its pins may see. */
  final double slewLimitPs;

  final double loadFf;
  final double powerUw;

  /** How much earlier than the sinks the driver may see the clock. */
  final double leadLimitPs;

  /** By what share the load or the fan-out is over its limit, plus 1 for a net of mixed stages. */
  final double overload;

  /**
   * What depends on the input's slews alone.
   *
   * @param riseShiftPs how much slower than when the stage was solved the output rises
   */
  record Timing(
      double riseInPs,
      double fallInPs,
      double riseDelayPs,
      double fallDelayPs,
      double riseShiftPs,
      double fallShiftPs) {
    static final Timing NONE = new Timing(0, 0, 0, 0, 0, 0);
  }

  Stage(Driver driver, Route route, double[] inputSlewsPs, Conditions conditions, Prices prices) {
    this.route = route;
    part = driver.part();
    isSource = driver.parent == null;
    List<Node> children = driver.children();
    RcTree wire = conditions.router().parasitics(route);
    double[] pinFf = new double[children.size()];
    for (int edge = 0; edge < 2; edge++) {
      for (int child = 0; child < pinFf.length; child++) {
        pinFf[child] = children.get(child).loadFf(edge);
      }
      Drive drive = part == null ? null : part.drive(edge);
      double slewPs = inputSlewsPs[cause(edge)];
      edges[edge] =
          drive == null
              ? conditions.solver().ideal(slewPs, wire.reduce(pinFf))
              : conditions.solver().driven(drive, slewPs, wire.reduce(pinFf));
      solvedSlewPs[edge] = drive == null ? 0 : drive.slew().at(slewPs, edges[edge].effectiveFf());
      for (double each : edges[edge].slewPs()) {
        worstSlewPs[edge] = Math.max(worstSlewPs[edge], each);
      }
    }
    reroutedPs = rerouted(driver, wire, pinFf, inputSlewsPs[cause(0)], conditions.router());
    double pinsFf = 0;
    double urgency = 0;
    IntArrayList drivers = new IntArrayList();
    IntArrayList keys = new IntArrayList();
    DoubleArrayList ends = new DoubleArrayList();
    for (int child = 0; child < pinFf.length; child++) {
      pinsFf += children.get(child).loadFf();
      urgency += children.get(child).urgency;
      if (children.get(child) instanceof Sink sink) {
        double ps = wirePs(sink.edge(), child) + sink.insertionPs();
        for (int window : sink.windows) {
          widen(2 * window + sink.edge(), ps, keys, ends);
        }
        if (!Double.isNaN(sink.elsewherePs)) {
          widen(2 * conditions.elsewhereWindow() + sink.edge(), ps + sink.elsewherePs, keys, ends);
        }
        if (sink.isBalanced()) {
          widen(2 * conditions.reroutedWindow() + sink.edge(), ps + reroutedPs[child], keys, ends);
        }
      } else {
        drivers.add(child);
      }
    }
    branches = drivers.toIntArray();
    spanKeys = keys.toIntArray();
    spans = ends.toDoubleArray();
    weight = 1 + urgency / PINS_PER_WEIGHT;
    slewLimitPs =
        part == null
            ? Math.max(conditions.slewLimitPs(), PORT_SLEW_GROWTH * conditions.sourceSlewPs())
            : conditions.slewLimitPs();
    activity = prices.activity(driver.signal());
    loadFf = pinsFf + wire.wireFf();
    powerUw = prices.stageUw(driver, loadFf);
    leadLimitPs =
        driver.isBuffer()
            ? Double.POSITIVE_INFINITY
            : prices.leadLimitPs(driver.signal(), driver.at());
    overload =
        overload(driver, pinsFf, wire.wireFf(), conditions, prices)
            + (branches.length > 0 && isLastStage(children, conditions, prices) ? 1 : 0);
  }

  private static void widen(int key, double ps, IntArrayList keys, DoubleArrayList ends) {
    int at = PER_SPAN * keys.indexOf(key);
    if (at < 0) {
      keys.add(key);
      ends.add(ps);
      ends.add(ps);
    } else {
      ends.set(at, Math.min(ends.getDouble(at), ps));
      ends.set(at + 1, Math.max(ends.getDouble(at + 1), ps));
    }
  }

  /** To first order: the change in Elmore delay, and what the change in load does to the driver. */
  private double[] rerouted(
      Driver driver, RcTree wire, double[] pinFf, double slewPs, Router router) {
    RcTree.Reduced own = wire.reduce(pinFf);
    RcTree.Reduced other = router.parasitics(Router.spanning(driver.pins())).reduce(pinFf);
    double cellPs =
        part == null || isSource
            ? 0
            : part.delayPs(slewPs, other.totalFf()) - part.delayPs(slewPs, own.totalFf());
    double[] later = new double[pinFf.length];
    for (int child = 0; child < later.length; child++) {
      later[child] =
          (cellPs + WIRE_DELAY_IN_ELMORE * (other.elmorePs()[child] - own.elmorePs()[child]))
              * (driver.children().get(child) instanceof Driver ? 1 + SLEW_PASSED_ON : 1);
    }
    return later;
  }

  /** A register and a cell on one net are a stage apart, which no later tuning can mend. */
  private static boolean isLastStage(List<Node> children, Conditions conditions, Prices prices) {
    double stagePs = prices.stagePs();
    return conditions.skewPs() < STAGES_IN_A_LOOSE_BUDGET * stagePs
        && children.stream()
            .anyMatch(
                child ->
                    child instanceof Sink sink
                        && sink.isBalanced()
                        && sink.insertionPs() < stagePs / 2);
  }

  private static double overload(
      Driver driver, double pinsFf, double wireFf, Conditions conditions, Prices prices) {
    Part part = driver.part();
    if (part == null) {
      return Math.max(0, pinsFf / prices.portLoadFf() - 1);
    }
    double fanout =
        driver.isBuffer() || driver.isKept() || driver.signal().enable() == null
            ? 0
            : driver.children().size() / (double) conditions.maxGateFanout();
    return Math.max(0, Math.max(fanout, (pinsFf + wireFf) / part.maxLoadFf()) - 1);
  }

  Route route() {
    return route;
  }

  /** The input's edge that makes an edge of the output. */
  int cause(int edge) {
    return part == null || isSource ? edge : part.cause(edge);
  }

  double wirePs(int edge, int child) {
    return edges[edge].wirePs()[child];
  }

  double slewPs(Timing timing, int edge, int child) {
    return edges[edge].slewPs()[child] + (edge == 0 ? timing.riseShiftPs() : timing.fallShiftPs());
  }

  double worstSlewPs(Timing timing) {
    return Math.max(worstSlewPs[0] + timing.riseShiftPs(), worstSlewPs[1] + timing.fallShiftPs());
  }

  /** The effective load changes little with the input's slew, so only the tables are read again. */
  Timing timing(double riseInPs, double fallInPs) {
    double risePs = cause(0) == 0 ? riseInPs : fallInPs;
    double fallPs = cause(1) == 0 ? riseInPs : fallInPs;
    return new Timing(
        riseInPs,
        fallInPs,
        delayPs(0, risePs),
        delayPs(1, fallPs),
        shiftPs(0, risePs),
        shiftPs(1, fallPs));
  }

  /** Latency counts from the source's output. */
  private double delayPs(int edge, double slewPs) {
    Drive drive = part == null || isSource ? null : part.drive(edge);
    return drive == null ? 0 : drive.delay().at(slewPs, edges[edge].effectiveFf());
  }

  private double shiftPs(int edge, double slewPs) {
    Drive drive = part == null ? null : part.drive(edge);
    return drive == null
        ? 0
        : drive.slew().at(slewPs, edges[edge].effectiveFf()) - solvedSlewPs[edge];
  }
}
