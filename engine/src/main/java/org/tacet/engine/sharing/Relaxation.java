package org.tacet.engine.sharing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A one-stage problem that saves at least as much as any cascade, for a bound where the chains are
 * too many to list. Parents are free, each gate has the best parent that any of its sinks allows,
 * and any one gate gives a sink the share of all its candidates together.
 */
final class Relaxation {
  private Relaxation() {}

  static Forest of(SharingProblem problem, Forest roots, Work work) {
    int[][] rootsOfSinks = roots.sitesOfSinks(roots.sitesByShare());
    double[] leastIn = new double[rootsOfSinks.length];
    double[] leastOut = new double[rootsOfSinks.length];
    List<Sink> sinks = new ArrayList<>();
    for (int sink = 0; sink < rootsOfSinks.length; sink++) {
      List<Site> sites = Arrays.stream(rootsOfSinks[sink]).mapToObj(roots::site).toList();
      if (work.tryToSpend(sites.size() * problem.probabilities().workPerCandidate())) {
        IntList candidates = IntArrayList.toList(sites.stream().mapToInt(Site::candidate));
        leastOut[sink] = problem.probabilities().openAtLeast(candidates);
      }
      leastIn[sink] = 1;
      for (Site parent : sites) {
        if (parent.stagesBelow() > 0) {
          leastIn[sink] =
              Math.min(leastIn[sink], parent.stagesBelow() == 1 ? parent.share() : leastOut[sink]);
        }
      }
      Sink costs = roots.sinks().get(sink);
      double most = Math.max(0, costs.otherwiseCost() - costs.clockCost() * leastOut[sink]);
      sinks.add(new Sink(costs.clockCost(), most));
    }
    List<Forest.Node> nodes = new ArrayList<>();
    for (Forest.Node root : roots.nodes()) {
      int candidate = root.site().candidate();
      double cost =
          problem
              .candidates()
              .get(candidate)
              .gateCost(least(leastIn, root.sinks()), least(leastOut, root.sinks()));
      nodes.add(new Forest.Node(new Site(candidate, cost), Sharing.NONE, root.sinks()));
    }
    return new Forest(nodes, sinks);
  }

  private static double least(double[] shares, int[] sinks) {
    return Arrays.stream(sinks).mapToDouble(sink -> shares[sink]).min().orElse(1);
  }
}
