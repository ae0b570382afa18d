package org.tacet.engine.flow;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tacet.engine.clocking.ClockSource;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.gating.GateGroup;
import org.tacet.engine.gating.Gating;
import org.tacet.engine.netlist.Annotation;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.network.DomainNetwork;
import org.tacet.engine.network.InstalledTree;
import org.tacet.engine.network.Networks;
import org.tacet.engine.tree.Driver;

/** Accounts for the cells that clock trees have added, or have put in the place of gates. */
final class TreeCells {
  private TreeCells() {}

  /** The gates as the trees have cloned them, and a group for each joint gate. */
  static Gating regroup(Gating gating, Networks networks) {
    Int2ObjectMap<IntList> clones = new Int2ObjectOpenHashMap<>();
    List<GateGroup> joints = new ArrayList<>();
    for (DomainNetwork network : networks.domains()) {
      for (InstalledTree tree : network.trees()) {
        for (Driver driver : tree.tree().root().subtree()) {
          if (driver.isBuffer() || driver.isKept()) {
            continue;
          }
          tree.replaced(driver)
              .forEach(
                  old ->
                      clones
                          .computeIfAbsent(old, unused -> new IntArrayList())
                          .add(tree.instance(driver)));
          if (driver.signal().isJoint()) {
            joints.add(joint(network, tree, driver));
          }
        }
      }
    }
    UnaryOperator<IntList> renewed =
        instances ->
            IntArrayList.toList(
                instances
                    .intStream()
                    .flatMap(old -> clones.getOrDefault(old, IntList.of(old)).intStream())
                    .distinct());
    Stream<GateGroup> groups =
        gating.groups().stream()
            .map(
                group ->
                    new GateGroup(
                        group.origin(),
                        group.enable(),
                        renewed.apply(group.registers()),
                        renewed.apply(group.gates()),
                        renewed.apply(group.added()),
                        group.savingUw()));
    return new Gating(
        Stream.concat(groups, joints.stream()).toList(), gating.refusals(), gating.diagnostics());
  }

  /** Its saving is part of the network's power, and is not counted here. */
  private static GateGroup joint(DomainNetwork network, InstalledTree tree, Driver joint) {
    IntList gate = IntList.of(tree.instance(joint));
    IntList below =
        IntArrayList.toList(
            joint.subtree().stream()
                .filter(
                    driver ->
                        !driver.isBuffer() && joint.signal().members().contains(driver.signal()))
                .mapToInt(tree::instance));
    return new GateGroup(network.goals().place(), tree.opens(joint.signal()), below, gate, gate, 0);
  }

  /** Gives a note to each cell of the networks that has none yet. */
  static void annotate(Networks networks, Int2ObjectMap<Annotation> annotations) {
    Netlist netlist = networks.design().netlist();
    Map<Integer, Place> places = new HashMap<>();
    for (DomainNetwork network : networks.domains()) {
      places.put(network.goals().domain(), network.goals().place());
    }
    for (int instance = networks.start().instanceCount();
        instance < netlist.instanceCount();
        instance++) {
      if (netlist.isLive(instance) && !annotations.containsKey(instance)) {
        ClockSource source = networks.design().clocks().source(netlist.outputNets(instance)[0]);
        Place first = networks.domains().get(0).goals().place();
        Place place = source == null ? first : places.getOrDefault(source.domain(), first);
        annotations.put(
            instance,
            new Annotation(place.brief(), Outputs.role(netlist, instance), "", List.of(), 0));
      }
    }
  }
}
