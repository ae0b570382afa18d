package org.tacet.engine.clocking;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Topology;
import org.tacet.engine.report.Crossing;

/** Lists which domain's registers feed which other's, and through what synchronisers. */
public final class CrossingList {
  private final Topology topology;
  private final Netlist netlist;
  private final ClockNetwork clocks;
  private final Crossings structure;
  private final List<String> domains;
  private final int[] order;
  private final List<Crossing> found = new ArrayList<>();

  private CrossingList(Topology topology, List<Clock> roots, List<String> domains) {
    this.topology = topology;
    this.domains = domains;
    netlist = topology.netlist();
    clocks = new ClockNetwork(topology, roots);
    structure = new Crossings(topology, clocks);
    order = topology.order();
  }

  /** Takes a name for each clock. The crossings are in order of sender, then of receiver. */
  public static List<Crossing> of(Topology topology, List<Clock> clocks, List<String> domains) {
    return new CrossingList(topology, clocks, domains).search();
  }

  private List<Crossing> search() {
    BitSet chainsFromInputs = new BitSet();
    netlist.registers().filter(structure::isSynchroniser).forEach(chainsFromInputs::set);
    for (int stage : chainsFromInputs.stream().toArray()) {
      chain(stage).intStream().skip(1).forEach(chainsFromInputs::clear);
    }
    for (int sender = 0; sender < domains.size(); sender++) {
      int[] receivers = receiversOf(sender);
      Arrays.stream(receivers).forEach(chainsFromInputs::clear);
      add(domains.get(sender), Arrays.stream(receivers));
    }
    add(null, chainsFromInputs.stream());
    return found;
  }

  private int[] receiversOf(int sender) {
    BitSet fed = new BitSet();
    for (int net = 0; net < netlist.netCount(); net++) {
      int register = topology.registerDriver(net);
      fed.set(net, register != Netlist.NONE && domainOf(register) == sender);
    }
    for (int instance : order) {
      if (Arrays.stream(netlist.inputNets(instance)).anyMatch(fed::get)) {
        Arrays.stream(netlist.outputNets(instance)).forEach(fed::set);
      }
    }
    return netlist
        .registers()
        .filter(register -> domainOf(register) != sender)
        .filter(register -> Arrays.stream(netlist.dataNets(register)).anyMatch(fed::get))
        .toArray();
  }

  private void add(@Nullable String from, IntStream receivers) {
    Map<Integer, List<List<String>>> chainsByDomain = new TreeMap<>();
    receivers
        .filter(register -> domainOf(register) != Netlist.NONE)
        .forEach(
            register ->
                chainsByDomain
                    .computeIfAbsent(domainOf(register), unused -> new ArrayList<>())
                    .add(chain(register).intStream().mapToObj(netlist::instanceName).toList()));
    chainsByDomain.forEach(
        (to, chains) ->
            found.add(
                new Crossing(
                    from,
                    domains.get(to),
                    chains.stream().filter(chain -> chain.size() > 1).toList(),
                    chains.stream()
                        .filter(chain -> chain.size() == 1)
                        .map(chain -> chain.get(0))
                        .toList())));
  }

  /** A register, and the stages of a synchroniser that follow it. */
  private IntSet chain(int first) {
    IntSet stages = new IntLinkedOpenHashSet();
    stages.add(first);
    int stage = first;
    while (structure.isSynchroniser(stage)) {
      stage = structure.onlyFollower(stage);
      if (stage == Netlist.NONE || structure.receivesCrossing(stage) || !stages.add(stage)) {
        break;
      }
    }
    return stages;
  }

  private int domainOf(int register) {
    ClockSource source = clocks.sourceOf(register);
    return source == null ? Netlist.NONE : source.domain();
  }
}
