package org.tacet.engine.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tacet.engine.geometry.Point;

/**
 * Moves gates up and down the tree (Donno, Ivaldi, Benini and Macii, "Clock-Tree Power Optimization
 * based on RTL Clock-Gating"). Clones of a gate become one gate higher up, and different gates go
 * behind a joint gate. Each move returns whether it changed anything.
 */
record GateMoves(Tree tree, Editor editor, CellMoves cells) {
  /** Makes a buffer the gate of all that it feeds, where that is gates alone. */
  boolean lift(Driver buffer) {
    if (!buffer.isBuffer() || !mayLift()) {
      return false;
    }
    List<Driver> carriers = new ArrayList<>();
    List<Driver> gates = gatesBelow(buffer, carriers);
    List<Signal> signals = signals(gates);
    if (gates.isEmpty() || gates.stream().anyMatch(Driver::isKept)) {
      return false;
    }
    if (signals.size() == 1) {
      relabel(carriers, signals.get(0));
      gates.forEach(gate -> recast(gate, tree.conditions.buffers()));
    } else if (mayJoin(buffer.signal(), signals)) {
      relabel(carriers, tree.prices.joint(signals));
    } else {
      return false;
    }
    recast(buffer, buffer.signal().parts());
    return true;
  }

  /** Puts a gate and a sibling behind one new gate. */
  boolean liftPair(Driver gate) {
    Driver parent = gate.parent;
    if (parent == null
        || gate.isBuffer()
        || !mayLift()
        || !(cells.any(parent.children()) instanceof Driver other)) {
      return false;
    }
    List<Node> pair = Stream.<Node>of(gate, other).distinct().toList();
    Point at = cells.any(List.of(parent.spot().output(), CellMoves.middle(pair)));
    return lift(editor.add(parent, parent.signal(), tree.prices.lightest(), at, pair));
  }

  /** Makes a gate a buffer, and gates of the buffers that it drives; a joint gate just goes. */
  boolean lower(Driver gate) {
    if (gate.isBuffer() || gate.isKept()) {
      return false;
    }
    Signal signal = gate.signal();
    Signal above = gate.above().signal();
    if (signal.isJoint()) {
      List<Driver> carriers = new ArrayList<>();
      gatesBelow(gate, carriers);
      relabel(carriers, above);
    } else {
      List<Node> rest =
          gate.children().stream()
              .filter(child -> !(child instanceof Driver driver && driver.isBuffer()))
              .toList();
      if (rest.size() == gate.children().size()) {
        return false;
      }
      for (Node child : gate.children()) {
        if (child instanceof Driver buffer && buffer.isBuffer()) {
          recast(buffer, signal.parts());
        }
      }
      if (!rest.isEmpty()) {
        editor.add(gate, signal, gate.cellPart(), CellMoves.middle(rest), rest);
      }
      editor.reshape(gate, gate.shape.with(above));
    }
    recast(gate, tree.conditions.buffers());
    if (cells.random().nextBoolean()) {
      editor.move(gate.children(), gate.above());
    }
    return true;
  }

  /** Hangs a gate into, out of or between joints. */
  boolean cross(Driver gate, Driver net) {
    Signal old = gate.above().signal();
    if (!mayLift()
        || gate.isBuffer()
        || !old.base().equals(net.signal().base())
        || (net.signal().isJoint()
            && !mayJoin(old.base(), List.of(gate.signal(), net.signal().members().get(0))))) {
      return false;
    }
    List<Driver> joints = List.of(opener(gate.above()), opener(net));
    editor.move(List.of(gate), net);
    for (Driver joint : joints) {
      if (editor.isLive(joint) && joint.signal().isJoint()) {
        List<Driver> carriers = new ArrayList<>();
        relabel(carriers, tree.prices.joint(signals(gatesBelow(joint, carriers))));
      }
    }
    return true;
  }

  /** Once the wires are drawn, the logic of the joints' enables has been built. */
  private boolean mayLift() {
    return tree.conditions.heedsActivity() && tree.wires() == Tree.Wires.SKETCHED;
  }

  private static boolean mayJoin(Signal above, List<Signal> signals) {
    Object key = signals.get(0).joinKey();
    return !above.isJoint()
        && key != null
        && signals.stream().allMatch(signal -> key.equals(signal.joinKey()));
  }

  private static Driver opener(Driver driver) {
    return driver.isBuffer() ? opener(driver.above()) : driver;
  }

  private static List<Signal> signals(List<Driver> gates) {
    return gates.stream().map(Driver::signal).distinct().sorted(Signal.ORDER).toList();
  }

  /** The first drivers below one that are no buffers; none if there is a sink among them. */
  private static List<Driver> gatesBelow(Driver top, List<Driver> carriers) {
    List<Driver> gates = new ArrayList<>();
    carriers.add(top);
    for (int k = 0; k < carriers.size(); k++) {
      for (Node child : carriers.get(k).children()) {
        if (!(child instanceof Driver driver)) {
          return List.of();
        }
        (driver.isBuffer() ? carriers : gates).add(driver);
      }
    }
    return gates;
  }

  private void relabel(List<Driver> carriers, Signal signal) {
    for (Driver carrier : carriers) {
      editor.reshape(carrier, carrier.shape.with(signal));
      carrier.children().forEach(child -> editor.touch((Driver) child));
    }
  }

  /** Gives a driver the least of some cells that is as strong as its own. */
  private void recast(Driver driver, List<Part> options) {
    double strength = 0.9 * driver.cellPart().strength();
    Part part =
        options.stream()
            .filter(option -> option.strength() >= strength)
            .findFirst()
            .orElse(options.get(options.size() - 1));
    editor.place(driver, part, driver.spot().centre());
  }
}
