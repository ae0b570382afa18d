package org.tacet.engine.format.ispd;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.tacet.engine.geometry.Point;

/**
 * A network for a sink list. Node 0 is the source, the sinks follow in their order, and then come
 * the nodes of its own.
 */
public final class Solution {
  public static final int SOURCE = 0;

  /** A wire, or equal buffers in parallel. The type is an index into the list's library. */
  public record Link(int from, int to, int type, int count) {}

  private final SinkList list;
  private final List<Point> points = new ArrayList<>();
  private final List<Link> wires = new ArrayList<>();
  private final List<Link> buffers = new ArrayList<>();

  public Solution(SinkList list, Point source) {
    this.list = list;
    points.add(source);
    list.sinks().forEach(sink -> points.add(sink.at()));
  }

  public static int nodeOfSink(int sink) {
    return sink + 1;
  }

  public int addNode(Point at) {
    points.add(at);
    return points.size() - 1;
  }

  public void addWire(int from, int to, int type) {
    wires.add(new Link(from, to, type, 1));
  }

  /** Joins them to the last buffers, if those are of the same type between the same nodes. */
  public void addBuffers(int from, int to, int type, int count) {
    int last = buffers.size() - 1;
    int before = last < 0 ? 0 : buffers.get(last).count;
    if (last >= 0 && buffers.get(last).equals(new Link(from, to, type, before))) {
      buffers.set(last, new Link(from, to, type, before + count));
    } else {
      buffers.add(new Link(from, to, type, count));
    }
  }

  public SinkList list() {
    return list;
  }

  public int nodes() {
    return points.size();
  }

  public Point at(int node) {
    return points.get(node);
  }

  public List<Link> wires() {
    return Collections.unmodifiableList(wires);
  }

  public List<Link> buffers() {
    return Collections.unmodifiableList(buffers);
  }

  public int bufferCount() {
    return buffers.stream().mapToInt(Link::count).sum();
  }

  public double length(Link wire) {
    return at(wire.from).distanceTo(at(wire.to));
  }

  public double wireLength() {
    return wires.stream().mapToDouble(this::length).sum();
  }

  /** Of the wires, the sinks and the buffers, the source's included. */
  public double capacitance() {
    double sum = list.sinks().stream().mapToDouble(SinkList.Pin::load).sum();
    for (Link wire : wires) {
      sum += length(wire) * list.wires().get(wire.type).capacitance();
    }
    SinkList.Contest contest = list.contest();
    if (contest != null) {
      sum += contest.buffers().get(contest.sourceBuffer()).capacitance();
      for (Link buffer : buffers) {
        sum += buffer.count * contest.buffers().get(buffer.type).capacitance();
      }
    }
    return sum;
  }
}
