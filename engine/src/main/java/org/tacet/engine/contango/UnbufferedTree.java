package org.tacet.engine.contango;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.tacet.engine.embedding.Embedding;
import org.tacet.engine.embedding.Sink;
import org.tacet.engine.embedding.UnitWire;
import org.tacet.engine.format.ispd.SinkList;
import org.tacet.engine.format.ispd.Solution;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.routing.Keepouts;

/** A tree of wires alone with zero Elmore skew, driven at its root. */
public final class UnbufferedTree {
  private UnbufferedTree() {}

  /** Uses the list's first type of wire. */
  public static Solution build(SinkList list) {
    List<Sink> sinks =
        list.sinks().stream().map(sink -> new Sink(sink.at(), sink.load(), 0)).toList();
    Embedding tree = Embedding.of(sinks, wire(list, 0), null);
    Solution solution = new Solution(list, tree.at(tree.root()));
    Rect box = Rect.around(sinks.stream().map(Sink::at).toList());
    double size = box.width() + box.height();
    Rect area = Keepouts.grown(box, size / 100);
    int[] nodes = new int[tree.size()];
    if (sinks.size() == 1) {
      solution.addWire(Solution.SOURCE, Solution.nodeOfSink(0), 0);
    }
    for (int node = tree.root() - 1; node >= 0; node--) {
      int from = nodes[tree.parent()[node]];
      List<Point> path = List.of(solution.at(from), tree.at(node));
      double extra = tree.length()[node] - Keepouts.length(path);
      if (extra > 1e-12 * size) {
        path = Drawing.snaked(path, extra, area);
      }
      for (int k = 1; k < path.size(); k++) {
        boolean sink = k + 1 == path.size() && node < sinks.size();
        nodes[node] = sink ? Solution.nodeOfSink(node) : solution.addNode(path.get(k));
        solution.addWire(from, nodes[node], 0);
        from = nodes[node];
      }
    }
    return solution;
  }

  private static UnitWire wire(SinkList list, int type) {
    return new UnitWire(
        Parts.PS * list.wires().get(type).resistance(), list.wires().get(type).capacitance());
  }

  /** The sinks' Elmore delays, in a solution whose wires run from the source down, in order. */
  public static DoubleSummaryStatistics delays(Solution solution) {
    SinkList list = solution.list();
    double[] loads = new double[solution.nodes()];
    for (int sink = 0; sink < list.sinks().size(); sink++) {
      loads[Solution.nodeOfSink(sink)] = list.sinks().get(sink).load();
    }
    for (int k = solution.wires().size() - 1; k >= 0; k--) {
      Solution.Link link = solution.wires().get(k);
      loads[link.from()] +=
          loads[link.to()] + wire(list, link.type()).capacitance() * solution.length(link);
    }
    double[] delays = new double[solution.nodes()];
    for (Solution.Link link : solution.wires()) {
      delays[link.to()] =
          delays[link.from()]
              + wire(list, link.type()).delay(solution.length(link), loads[link.to()]);
    }
    return Arrays.stream(delays, Solution.nodeOfSink(0), Solution.nodeOfSink(list.sinks().size()))
        .summaryStatistics();
  }
}
