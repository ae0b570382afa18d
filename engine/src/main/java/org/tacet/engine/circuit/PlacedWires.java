package org.tacet.engine.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.geometry.SpanningTree;
import org.tacet.engine.layout.Positions;
import org.tacet.engine.netlist.Netlist;

/**
 * Wires from positions: half the perimeter of a signal net's pins, and a spanning tree over a clock
 * net's, whose many sinks the perimeter would miss.
 */
public record PlacedWires(
    Netlist netlist, Positions positions, IntPredicate isClock, Layer signal, Layer clock)
    implements WireModel {
  private static final double PS_PER_OHM_FF = 1e-3;

  /** A routing layer's figures. */
  public record Layer(double ohmsPerUm, double ffPerUm) {}

  @Override
  public double capacitanceFf(int net) {
    List<Point> points = new ArrayList<>(positions.ports(net));
    for (int terminal : netlist.terminals(net)) {
      points.add(position(terminal));
    }
    if (points.size() < 2) {
      return 0;
    }
    if (isClock.test(net)) {
      return clock.ffPerUm() * SpanningTree.length(points);
    }
    Rect box = Rect.around(points);
    return signal.ffPerUm() * (box.width() + box.height());
  }

  /** The Elmore delay of a wire of the sink's own. */
  @Override
  public double delayPs(int sinkTerminal) {
    int net = netlist.netOf(sinkTerminal);
    int driver = netlist.driver(net);
    List<Point> sources = driver == Netlist.NONE ? positions.ports(net) : List.of(position(driver));
    if (sources.isEmpty()) {
      return 0;
    }
    double length = sources.get(0).distanceTo(position(sinkTerminal));
    double loadFf = signal.ffPerUm() * length / 2 + netlist.pinOf(sinkTerminal).capacitanceFf();
    return signal.ohmsPerUm() * length * loadFf * PS_PER_OHM_FF;
  }

  private Point position(int terminal) {
    return positions.pin(netlist.instanceOf(terminal), netlist.pinIndexOf(terminal));
  }
}
