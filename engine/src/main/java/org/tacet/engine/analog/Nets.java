package org.tacet.engine.analog;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A circuit's nets, numbered so that each comes after those that drive it. */
public final class Nets {
  private final int[] netOf;
  private final BitSet inverted = new BitSet();
  private int count;

  /** Says that a circuit is no clock network, and where. */
  public static final class Fault extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final int node;

    Fault(int node, String message) {
      super(message);
      this.node = node;
    }

    public int node() {
      return node;
    }
  }

  /**
   * Finds the nets.
   *
   * @throws Fault if a net has no driver, drives itself, or is driven both ways
   */
  public Nets(Circuit circuit) {
    int nodes = circuit.nodes();
    Partition joined = new Partition(nodes);
    for (int k = 0; k < circuit.resistors(); k++) {
      joined.join(circuit.resistor(k).from(), circuit.resistor(k).to());
    }
    List<Circuit.Driver> drivers = circuit.drivers();
    int[] waiting = new int[nodes];
    drivers.forEach(driver -> waiting[joined.find(driver.output())]++);
    Groups loads = new Groups(nodes, drivers.size(), k -> joined.find(drivers.get(k).input()));
    int[] number = new int[nodes];
    Arrays.fill(number, -1);
    Boolean[] flipped = new Boolean[nodes];
    IntArrayList ready = IntArrayList.of(joined.find(Circuit.INPUT));
    if (waiting[ready.getInt(0)] > 0) {
      throw new Fault(Circuit.INPUT, "is both the input and a buffer's output");
    }
    for (; count < ready.size(); count++) {
      int net = ready.getInt(count);
      number[net] = count;
      inverted.set(count, Boolean.TRUE.equals(flipped[net]));
      for (int k = loads.start(net); k < loads.start(net + 1); k++) {
        Circuit.Driver driver = drivers.get(loads.member(k));
        int next = joined.find(driver.output());
        boolean flips = inverted.get(count) != driver.inverting();
        if (flipped[next] != null && flipped[next] != flips) {
          throw new Fault(driver.output(), "is driven both inverted and not");
        }
        flipped[next] = flips;
        if (--waiting[next] == 0) {
          ready.add(next);
        }
      }
    }
    netOf = new int[nodes];
    for (int node = 0; node < nodes; node++) {
      netOf[node] = number[joined.find(node)];
      if (netOf[node] < 0) {
        throw new Fault(node, "is cut off from the source, or lies in or behind a ring of buffers");
      }
    }
  }

  public int count() {
    return count;
  }

  public int of(int node) {
    return netOf[node];
  }

  /** Whether a net's edge is the opposite of the input's. */
  public boolean isInverted(int net) {
    return inverted.get(net);
  }
}
