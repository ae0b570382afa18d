package org.tacet.engine.contango;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.SinkListCode;
import org.tacet.engine.embedding.Embedding;
import org.tacet.engine.embedding.Topology;
import org.tacet.engine.embedding.UnitWire;
import org.tacet.engine.format.ispd.SinkList;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.routing.Keepouts;

/**
 * A zero-skew tree, repaired so that buffers can drive it. A light subtree may stay on a blockage.
 * Any other join moves to the blockage's outline, and a wire goes round if the way across is too
 * long to drive. Nodes are numbered as in the embedding, and the root's route starts at the source.
 */
final class Skeleton {
  /** Routes keep this far from blockages, and buffers half as far. */
  private static final double CLEARANCE = 16;

  private final Parts parts;
  private final Topology topology;
  private final Keepouts shapes;
  private final Keepouts forbidden;
  private final Route[] routes;

  /** The nodes below a join that stays on a blockage, which take no buffers. */
  private final BitSet enclosed = new BitSet();

  Skeleton(Parts parts, Topology topology, Embedding embedding) {
    this.parts = parts;
    this.topology = topology;
    SinkList.Contest contest = parts.contest();
    shapes =
        Keepouts.within(Keepouts.grown(contest.die(), 1), grown(contest.blockages(), CLEARANCE));
    forbidden = Keepouts.of(grown(contest.blockages(), CLEARANCE / 2));
    routes = new Route[embedding.size()];
    double[] delays = unbufferedDelays(embedding);
    Point[] places = new Point[embedding.size()];
    BitSet stays = new BitSet();
    for (int node = embedding.root(); node >= 0; node--) {
      int parent = embedding.parent()[node];
      enclosed.set(node, parent >= 0 && stays.get(parent));
      places[node] = embedding.at(node);
      if (node >= topology.sinks() && !enclosed.get(node)) {
        Point outside = exit(places[node]);
        double depth = outside.distanceTo(places[node]);
        double delay =
            delays[node]
                + parts.wire(parts.wide()).delay(depth + parts.reach() / 4, embedding.load()[node]);
        stays.set(node, depth > 0 && parent >= 0 && delay < parts.slew() / 5);
        places[node] = stays.get(node) ? places[node] : outside;
      } else {
        stays.set(node, enclosed.get(node));
      }
      Point from = parent < 0 ? contest.source().at() : places[parent];
      routes[node] =
          enclosed.get(node) ? bend(from, places[node], true) : route(from, places[node]);
    }
  }

  private static List<Rect> grown(List<Rect> rects, double margin) {
    return rects.stream().map(rect -> Keepouts.grown(rect, margin)).toList();
  }

  /** From each node to its furthest sink; the embedding's own may count repeaters. */
  private double[] unbufferedDelays(Embedding embedding) {
    UnitWire wire = parts.wire(parts.wide());
    double[] delays = new double[embedding.size()];
    for (int node = 0; node < embedding.root(); node++) {
      int parent = embedding.parent()[node];
      delays[parent] =
          Math.max(
              delays[parent],
              delays[node] + wire.delay(embedding.length()[node], embedding.load()[node]));
    }
    return delays;
  }

  private Point exit(Point point) {
    return shapes
        .nearestFree(point)
        .orElseThrow(
            () ->
                new InputException(
                    SinkListCode.NO_BUFFER_SITE,
                    Place.of(parts.list().file()),
                    "blockages cover the whole die"));
  }

  private Route route(Point from, Point to) {
    Route across = bend(from, to, true);
    if (across.longestGap() == 0 && across.hasSites()) {
      return across;
    }
    Route other = bend(from, to, false);
    across = other.longestGap() < across.longestGap() ? other : across;
    Point start = exit(from);
    Point end = exit(to);
    List<Point> middle = shapes.route(start, end);
    List<Point> path = new ArrayList<>(corners(from, start, true));
    path.addAll(middle.isEmpty() ? corners(start, end, true) : middle);
    path.addAll(corners(end, to, true));
    Route round = new Route(path, forbidden::touching);
    // A detour is worth a length that grows with the gap it closes, and any length beyond reach.
    double gain = drag(across.longestGap()) - drag(round.longestGap());
    return across.hasSites() && gain <= round.length() - across.length() ? across : round;
  }

  private double drag(double gap) {
    double share = gap / (0.6 * parts.reach());
    return gap * share * share * share * share;
  }

  private Route bend(Point from, Point to, boolean levelFirst) {
    return new Route(corners(from, to, levelFirst), forbidden::touching);
  }

  private static List<Point> corners(Point from, Point to, boolean levelFirst) {
    return List.of(
        from, levelFirst ? new Point(to.x(), from.y()) : new Point(from.x(), to.y()), to);
  }

  Parts parts() {
    return parts;
  }

  int size() {
    return routes.length;
  }

  int sinks() {
    return topology.sinks();
  }

  int left(int join) {
    return topology.left()[join - sinks()];
  }

  int right(int join) {
    return topology.right()[join - sinks()];
  }

  Route route(int node) {
    return routes[node];
  }

  boolean takesBuffers(int node) {
    return !enclosed.get(node);
  }

  double wireLength() {
    return Arrays.stream(routes).mapToDouble(Route::length).sum();
  }
}
