package org.tacet.engine.sequential;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.tacet.engine.equivalence.Machine;
import org.tacet.engine.logic.Aig;
import org.tacet.engine.logic.Substitution;

/**
 * Reasons to skip an edge because a register has nothing new to take: it reads only registers
 * behind a few gates, and those were shut at the last edge. A {@link Delay} must remember that, so
 * the claims for the proof come when it is built.
 */
final class UnwrittenSources {
  private static final int MOST_GATES = 4;
  private static final int MOST_NODES = 2_000;
  private static final int MOST_SETS = 4;

  private UnwrittenSources() {}

  /** Hands over each bit's reasons. */
  static void find(Subject subject, ObjIntConsumer<Reason> found) {
    Map<IntList, IntList> holders = new LinkedHashMap<>();
    for (int bit = 0; bit < subject.machine.bits().size(); bit++) {
      IntList gates =
          subject.isOpen(bit) && !subject.rules(subject.bit(bit).register()).resets().isEmpty()
              ? sourceGates(subject, bit)
              : IntList.of();
      if (!gates.isEmpty()) {
        holders.computeIfAbsent(gates, unused -> new IntArrayList()).add(bit);
      }
    }
    Int2ObjectMap<List<IntList>> setsByGate = new Int2ObjectOpenHashMap<>();
    holders.keySet().stream()
        .sorted(Comparator.comparing(gates -> -holders.getOrDefault(gates, IntList.of()).size()))
        .forEach(
            gates ->
                gates.forEach(
                    gate ->
                        setsByGate.computeIfAbsent(gate, unused -> new ArrayList<>()).add(gates)));
    holders.forEach(
        (gates, bits) ->
            setsByGate.get(gates.getInt(0)).stream()
                .filter(larger -> larger.containsAll(gates))
                .limit(MOST_SETS)
                .map(larger -> new Reason.Cube(Reason.Tense.PAST, larger))
                .forEach(
                    cube ->
                        bits.forEach(
                            bit ->
                                found.accept(
                                    new Reason(cube, List.of(), IntSet.of(), IntSet.of(bit)),
                                    bit))));
  }

  /** The nearest gate of each source; none if anything else can change the bit's data. */
  private static IntList sourceGates(Subject subject, int index) {
    Machine machine = subject.machine;
    Machine.Bit bit = subject.bit(index);
    Int2IntOpenHashMap active = machine.portValues(subject.overrides(bit.register()));
    IntSet window = machine.aig().cone(subject.transitions.next(index), MOST_NODES);
    if (window.size() == MOST_NODES) {
      return IntList.of();
    }
    // Copied into the same graph, so that what only a reset or a scan shift selects falls away.
    int next =
        new Substitution(
                machine.aig(),
                machine.aig(),
                node ->
                    2 * node == bit.tick()
                        ? Aig.TRUE
                        : active.containsKey(node) ? Aig.not(active.get(node)) : 2 * node)
            .of(subject.transitions.next(index));
    IntSet gates = new IntRBTreeSet();
    for (int node : machine.aig().cone(next, MOST_NODES)) {
      int source = machine.bitAt(node);
      if (node == 0 || machine.aig().isAnd(node) || source == index) {
        continue;
      }
      if (source < 0
          || subject.bit(source).tick() != bit.tick()
          || subject.bit(source).gates().isEmpty()) {
        return IntList.of();
      }
      gates.add(subject.bit(source).gates().getInt(0));
    }
    return gates.size() > MOST_GATES ? IntList.of() : new IntArrayList(gates);
  }
}
