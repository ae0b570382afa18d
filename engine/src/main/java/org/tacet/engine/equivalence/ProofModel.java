package org.tacet.engine.equivalence;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.ClockGate;
import org.tacet.engine.library.Senses;
import org.tacet.engine.logic.Aig;
import org.tacet.engine.netlist.ConeEncoder;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Topology;

/** One side of a proof: a netlist as functions of its ports, registers and boundaries. */
final class ProofModel {
  final Netlist netlist;
  final ConeEncoder encoder;

  /** Everything but plain logic, by name. */
  final Map<List<String>, Integer> landmarks = new LinkedHashMap<>();

  private final Topology topology;

  /**
   * When a flip-flop stores.
   *
   * @param edge on each rise of this literal
   * @param enable if this one was true just before
   */
  record Trigger(int edge, int enable) {}

  ProofModel(Netlist netlist, Aig aig, Map<List<String>, Integer> variables) {
    this.netlist = netlist;
    topology = new Topology(netlist);
    encoder =
        new ConeEncoder(topology, aig, instance -> true, new NamedLeaves(netlist, aig, variables));
    netlist
        .instances()
        .filter(instance -> !topology.isLogic(instance))
        .forEach(instance -> landmarks.put(NamedLeaves.key(netlist, instance), instance));
  }

  /**
   * Follows a flip-flop's clock up through repeaters, and through the gates that the other side
   * lacks. Such a gate counts as an enable only if it latches on the flip-flop's own edge. Any
   * other is left as a variable that the other side cannot match.
   */
  Trigger trigger(int register, ProofModel other) {
    int net = netlist.net(register, netlist.cell(register).clockPin());
    boolean onRise = netlist.cell(register).activeOnRise();
    int edge = encoder.pin(register, netlist.cell(register).clockPin());
    int enable = Aig.TRUE;
    IntSet passed = new IntOpenHashSet();
    while (net != Netlist.NONE && netlist.driver(net) != Netlist.NONE && passed.add(net)) {
      int instance = netlist.drivingInstance(net);
      Cell cell = netlist.cell(instance);
      int entry;
      if (topology.isRepeater(instance)) {
        onRise ^= Senses.inverts(cell);
        entry = cell.inputs()[0];
      } else if (actsAsEnable(netlist, net, onRise)
          && !other.landmarks.containsKey(NamedLeaves.key(netlist, instance))) {
        enable = encoder.aig().and(enable, encoder.signals(instance, cell.clockGate().opens()));
        entry = cell.clockPin();
      } else {
        break;
      }
      net = netlist.net(instance, entry);
      edge = encoder.pin(instance, entry);
    }
    return new Trigger(onRise ? edge : Aig.not(edge), enable);
  }

  /** What a bit of a flip-flop holds after an edge of its trigger. */
  int nextState(int register, int bit, Trigger trigger) {
    int data = encoder.signals(register, netlist.cell(register).storage().get(bit).data());
    int stores = encoder.aig().and(trigger.enable(), encoder.heedsClock(register, bit));
    return encoder.aig().select(stores, data, encoder.state(register, bit));
  }

  static boolean actsAsEnable(Netlist netlist, int net, boolean onRise) {
    Cell cell = netlist.cell(netlist.drivingInstance(net));
    if (cell.kind() != Cell.Kind.CLOCK_GATE) {
      return false;
    }
    ClockGate gate = cell.clockGate();
    return gate.output() == netlist.pinIndexOf(netlist.driver(net))
        && gate.rising() == onRise
        && !gate.testAfterLatch();
  }
}
