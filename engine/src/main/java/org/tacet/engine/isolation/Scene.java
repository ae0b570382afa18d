package org.tacet.engine.isolation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tacet.engine.clocking.Crossings;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.equivalence.Influence;
import org.tacet.engine.equivalence.Machine;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Topology;
import org.tacet.engine.trial.LiveDesign;

/** What the search knows of a design for one domain, until the next bank is added. */
final class Scene {
  final LiveDesign design;
  final Netlist netlist;
  final Topology topology;
  final int domain;
  final int[] order;
  final Excerpt excerpt;
  final Machine machine;
  final Influence influence;
  final Crossings crossings;
  final Deadlines deadlines;
  final PassiveRegisters passive;
  final Observability observability;
  private final double[] powersUw;

  /** With {@code acrossRegisters}, a register that will be passive observes nothing. */
  Scene(
      LiveDesign design,
      int domain,
      double leastSlackPs,
      boolean acrossRegisters,
      Progress progress) {
    this.design = design;
    this.domain = domain;
    netlist = design.netlist();
    topology = design.topology();
    order = topology.order();
    excerpt = new Excerpt(design);
    machine = new Machine(topology);
    influence = new Influence(machine);
    crossings = new Crossings(topology, design.clocks());
    deadlines = new Deadlines(design, domain, order, leastSlackPs);
    passive = new PassiveRegisters(design, domain, machine, influence, excerpt);
    if (acrossRegisters) {
      passive.find(progress);
    }
    observability = new Observability(design, domain, order, influence, excerpt, passive);
    powersUw = new double[netlist.instanceCount()];
    for (int cell : order) {
      powersUw[cell] =
          Math.max(
              0,
              design.power().ownUw(cell, design.environment().wireLoadFf())
                  - netlist.cell(cell).figures().leakageUw());
    }
  }

  /** A logic cell's dynamic power. */
  double powerUw(int cell) {
    return powersUw[cell];
  }

  /** Some logic cells, each after those that feed it. */
  int[] inOrder(BitSet cells) {
    return Arrays.stream(order).filter(cells::get).toArray();
  }

  int[] outputs(BitSet cells) {
    return cells.stream().flatMap(cell -> Arrays.stream(netlist.outputNets(cell))).toArray();
  }

  /** The cells themselves, and every instance that reads them through logic. */
  BitSet fanout(BitSet cells) {
    BitSet reached = (BitSet) cells.clone();
    for (int cell : order) {
      for (int net : reached.get(cell) ? netlist.outputNets(cell) : new int[0]) {
        Arrays.stream(netlist.sinks(net)).map(netlist::instanceOf).forEach(reached::set);
      }
    }
    return reached;
  }

  /** Splits logic cells into the sets that wires between them join, the largest first. */
  List<BitSet> components(BitSet cells) {
    BitSet left = (BitSet) cells.clone();
    List<IntList> found = new ArrayList<>();
    for (int first = left.nextSetBit(0); first >= 0; first = left.nextSetBit(first)) {
      IntList members = IntArrayList.of(first);
      left.clear(first);
      for (int k = 0; k < members.size(); k++) {
        int cell = members.getInt(k);
        IntStream feeders = Arrays.stream(netlist.inputNets(cell)).map(netlist::drivingInstance);
        IntStream readers =
            Arrays.stream(netlist.outputNets(cell))
                .flatMap(net -> Arrays.stream(netlist.sinks(net)))
                .map(netlist::instanceOf);
        for (int other : IntStream.concat(feeders, readers).toArray()) {
          if (other != Netlist.NONE && left.get(other)) {
            left.clear(other);
            members.add(other);
          }
        }
      }
      found.add(members);
    }
    return found.stream()
        .filter(members -> members.size() >= Candidates.LEAST_CELLS)
        .sorted(Comparator.comparingInt(members -> -members.size()))
        .map(members -> setOf(members.intStream()))
        .toList();
  }

  static BitSet setOf(IntStream members) {
    return members.collect(BitSet::new, BitSet::set, BitSet::or);
  }
}
