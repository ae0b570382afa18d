package org.tacet.engine.contango;

import java.util.List;
import org.tacet.engine.analog.Ramp;

/** The arrival and the slew at each receiver of a {@link Tree}, by corner and then by node. */
@SuppressWarnings("ArrayRecordComponent") // Netlist-sized, and never compared.
record Timing(double[][] arrivals, double[][] slews) {
  /** All zero, but for the slew into the source. */
  static Timing blank(Tree tree) {
    List<Ramp> corners = ContestCircuit.corners(tree.parts.contest());
    Timing timing =
        new Timing(new double[corners.size()][tree.size], new double[corners.size()][tree.size]);
    for (int corner = 0; corner < corners.size(); corner++) {
      timing.slews[corner][0] = 0.8 * corners.get(corner).duration();
    }
    return timing;
  }

  int corners() {
    return arrivals.length;
  }

  /** The worst slew among the receivers that the wire to each node leads to, or that it drives. */
  double[] slowestInStage(Tree tree, boolean driven) {
    double[] reached = new double[tree.size];
    double[] below = new double[tree.size];
    for (int node = tree.size - 1; node > 0; node--) {
      reached[node] = tree.drives(node) ? 0 : below[node];
      for (double[] corner : slews) {
        reached[node] = Math.max(reached[node], corner[node]);
      }
      below[tree.parent[node]] = Math.max(below[tree.parent[node]], reached[node]);
    }
    return driven ? below : reached;
  }
}
