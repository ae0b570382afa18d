package org.tacet.engine.sequential;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tacet.engine.equivalence.Machine;
import org.tacet.engine.logic.Aig;

/** Sixty-four short runs of a machine from random power-up states, to refute false invariants. */
final class RandomRuns {
  private static final int STEPS = 64;

  /** The runs whose inputs change in half the steps; in the others they change in an eighth. */
  private static final long BUSY = 0xFFFFFFFFL;

  /** For each bit and step, its value in each run, and whether a tick would change it. */
  final long[][] values;

  final long[][] changes;

  RandomRuns(Machine machine, IntList resets) {
    List<Machine.Bit> bits = machine.bits();
    int[] nexts = bits.stream().mapToInt(machine::next).toArray();
    int[] changing = bits.stream().mapToInt(machine::changes).toArray();
    IntSet ticks = IntOpenHashSet.toSet(bits.stream().mapToInt(bit -> Aig.node(bit.tick())));
    Int2IntOpenHashMap active = machine.portValues(resets);
    Aig aig = machine.aig();
    int[] variables =
        IntStream.range(1, aig.nodeCount()).filter(node -> !aig.isAnd(node)).toArray();
    SplittableRandom random = new SplittableRandom(1);
    long[] nodes = new long[aig.nodeCount()];
    long[] state = random.longs(bits.size()).toArray();
    Arrays.stream(variables).forEach(node -> nodes[node] = random.nextLong());
    values = new long[bits.size()][STEPS];
    changes = new long[bits.size()][STEPS];
    for (int step = 0; step < STEPS; step++) {
      for (int node : variables) {

        if (machine.bitAt(node) >= 0) {
          nodes[node] = state[machine.bitAt(node)];
        } else if (active.containsKey(node)) {
          long resetting = step == 0 ? -1L : oneIn(32, random) & BUSY;
          nodes[node] = active.get(node) == Aig.TRUE ? resetting : ~resetting;
        } else if (ticks.contains(node)) {
          nodes[node] = ~oneIn(8, random);
        } else {
          nodes[node] ^= random.nextLong() & (oneIn(4, random) | BUSY);
        }
      }
      aig.simulate(nodes, 1, nodes.length);
      for (int bit = 0; bit < bits.size(); bit++) {
        values[bit][step] = Aig.value(nodes, bits.get(bit).value());
        changes[bit][step] = Aig.value(nodes, changing[bit]);
        state[bit] = Aig.value(nodes, nexts[bit]);
      }
    }
  }

  /** Takes a power of two. */
  private static long oneIn(int odds, SplittableRandom random) {
    return odds == 1 ? -1L : random.nextLong() & oneIn(odds / 2, random);
  }
}
