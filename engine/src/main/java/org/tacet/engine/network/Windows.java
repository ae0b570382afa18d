package org.tacet.engine.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tacet.engine.library.Cell;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.plan.NetworkRules;
import org.tacet.engine.tree.Arrivals;
import org.tacet.engine.tree.Signal;
import org.tacet.engine.tree.Sink;

/** Sorts sinks into the windows that their arrivals must lie in. */
final class Windows {
  private Windows() {}

  /**
   * Returns the windows' widths: the domain's, each skew group's, and then the tiles of the local
   * skews. Tiles twice the distance wide overlap by half, so two near sinks always share one.
   */
  static List<Double> assign(Netlist netlist, Signal source, NetworkGoals goals) {
    List<Double> widths = new ArrayList<>(List.of(goals.skewPs()));
    goals.rules().groups().forEach(group -> widths.add(group.skewPs()));
    Map<List<Long>, Integer> tiles = new HashMap<>();
    for (Sink sink : sinks(source).filter(sink -> isClocked(netlist, sink)).toList()) {
      sink.join(0);
      for (int group = 0; group < goals.groups().size(); group++) {
        if (goals.groups().get(group).contains(netlist.instanceOf(sink.terminal()))) {
          sink.join(1 + group);
        }
      }
      for (int rule = 0; rule < goals.rules().localSkews().size(); rule++) {
        NetworkRules.LocalSkew local = goals.rules().localSkews().get(rule);
        long column = (long) Math.floor(sink.at().x() / local.withinUm());
        long row = (long) Math.floor(sink.at().y() / local.withinUm());
        for (int corner = 0; corner < 4; corner++) {
          sink.join(
              tiles.computeIfAbsent(
                  List.of((long) rule, column - corner % 2, row - corner / 2),
                  unused -> {
                    widths.add(local.skewPs());
                    return widths.size() - 1;
                  }));
        }
      }
    }
    return widths;
  }

  static Stream<Sink> sinks(Signal signal) {
    return Stream.concat(
        signal.sinks().stream(), signal.branches().stream().flatMap(Windows::sinks));
  }

  /** A port, or a pin that takes the clock as data, is driven but not balanced. */
  private static boolean isClocked(Netlist netlist, Sink sink) {
    if (sink.isPort()) {
      return false;
    }
    Cell cell = netlist.cell(netlist.instanceOf(sink.terminal()));
    return switch (cell.kind()) {
      case FLIP_FLOP, LATCH -> cell.clockPin() == netlist.pinIndexOf(sink.terminal());
      case OPAQUE, BLACK_BOX -> true;
      case LOGIC, CLOCK_GATE -> cell.isPulsed();
    };
  }

  /** The largest difference between the arrivals at two sinks within a distance. */
  static double localSkewPs(Arrivals arrivals, double withinUm) {
    List<Sink> latestFirst = new ArrayList<>(arrivals.balancedSinks());
    latestFirst.sort(Comparator.comparingDouble(sink -> -arrivals.arrivalPs(sink)));
    Map<List<Long>, List<Sink>> cells = new HashMap<>();
    double worstPs = 0;
    for (Sink sink : latestFirst) {
      long column = (long) Math.floor(sink.at().x() / withinUm);
      long row = (long) Math.floor(sink.at().y() / withinUm);
      for (int cell = 0; cell < 9; cell++) {
        for (Sink later :
            cells.getOrDefault(List.of(column + cell % 3 - 1, row + cell / 3 - 1), List.of())) {
          double gapPs = arrivals.arrivalPs(later) - arrivals.arrivalPs(sink);
          if (gapPs <= worstPs) {
            break;
          }
          worstPs = later.at().distanceTo(sink.at()) <= withinUm ? gapPs : worstPs;
        }
      }
      cells.computeIfAbsent(List.of(column, row), unused -> new ArrayList<>()).add(sink);
    }
    return worstPs;
  }
}
