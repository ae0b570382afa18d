package org.tacet.engine.shaping;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.analytic.Cells;
import org.tacet.engine.analytic.Tethers;
import org.tacet.engine.clustering.LoadClustering;
import org.tacet.engine.clustering.PinField;
import org.tacet.engine.placement.Problem;
import org.tacet.engine.plan.PulserLibrary;
import org.tacet.engine.report.PlacementReport;

/** The registers that are to share each pulser, chosen by where they lie. */
final class PulserGroups {
  /**
   * The share of a pulser's load that a group is formed with; the rest is for its cells to move.
   */
  private static final double FILLED = 0.97;

  private record Group(Tethers.Group tether, PulsedSet set) {}

  private final List<Group> groups = new ArrayList<>();
  private final Cells cells;
  private final double ffPerUm;

  PulserGroups(List<PulsedSet> sets, Problem problem, double ffPerUm) {
    this.ffPerUm = ffPerUm;
    cells = problem.cells();
    for (PulsedSet set : sets) {
      int[] nodes =
          set.registers()
              .intStream()
              .map(problem::node)
              .filter(node -> node != Cells.ORIGIN)
              .toArray();
      double[] pinsFf = new double[nodes.length];
      Arrays.fill(pinsFf, set.pinFf());
      double limitFf = set.pulser().maxLoadFf();
      PinField field =
          new PinField(
              Arrays.stream(nodes).mapToObj(cells::at).toList(), pinsFf, ffPerUm, FILLED * limitFf);
      for (int[] members : nodes.length == 0 ? List.<int[]>of() : LoadClustering.cluster(field)) {
        double limitUm = Math.max(0, limitFf - members.length * set.pinFf()) / ffPerUm;
        IntList own = IntArrayList.toList(Arrays.stream(members).map(member -> nodes[member]));
        groups.add(new Group(new Tethers.Group(own, limitUm), set));
      }
    }
  }

  Tethers tethers() {
    return new Tethers(groups.stream().map(Group::tether).toList());
  }

  /** How the groups fare where the cells now are; null if there are none. */
  PlacementReport.@Nullable PulseGroups measure() {
    int over = 0;
    double lost = 0;
    for (Group group : groups) {
      PulserLibrary.Pulser pulser = group.set().pulser();
      double loadFf =
          group.tether().nodes().size() * group.set().pinFf()
              + ffPerUm * Tethers.length(group.tether(), cells.x, cells.y);
      if (loadFf > pulser.maxLoadFf()) {
        over++;
        lost +=
            Math.max(
                0,
                Math.min(
                    1, 1 - pulser.widthPs().at(loadFf) / pulser.widthPs().at(pulser.maxLoadFf())));
      }
    }
    return groups.isEmpty()
        ? null
        : new PlacementReport.PulseGroups(groups.size(), over, 100 * lost / groups.size());
  }
}
