package org.tacet.engine.passiveness;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.equivalence.Machine;
import org.tacet.engine.logic.Aig;
import org.tacet.engine.logic.Prover;
import org.tacet.engine.logic.Samples;
import org.tacet.engine.logic.Substitution;
import org.tacet.engine.logic.Verdict;

/**
 * Where a difference in one bit goes in one step, within a window of the logic. What lies beyond
 * the window is free, which can lose a cube but never admit a wrong one.
 */
final class Exposure {
  private static final int MOST_FANOUT_NODES = 700;
  private static final int SIDE_NODES = 400;
  private static final int LOOK_AHEAD_NODES = 120;
  private static final int CONFLICTS = 300;
  private static final int ATTEMPTS = 10;

  private final Transitions transitions;
  private final Machine machine;
  private final int bit;
  private final Aig aig = new Aig();
  private final IntSet window;
  private final Int2IntLinkedOpenHashMap leaves = new Int2IntLinkedOpenHashMap();
  private final Substitution low;
  private final Samples samples = new Samples(aig);
  private final Prover prover = new Prover(aig);

  /** For each cube of a bit that the difference can enter: true when it does so under that cube. */
  private final List<PassiveCube> excuses = new ArrayList<>();

  private final IntList excusing = new IntArrayList();

  /** True when the difference is observed, or enters another bit without an excuse. */
  private int escapes = Aig.FALSE;

  /** True when it stays in the bit without an excuse. */
  private int stays = Aig.FALSE;

  private int proofs;

  private Exposure(
      Transitions transitions, int bit, IntSet fanout, IntFunction<List<PassiveCube>> known) {
    this.transitions = transitions;
    this.machine = transitions.machine();
    this.bit = bit;
    window = new IntOpenHashSet(fanout);
    widen(new IntArrayList(fanout), SIDE_NODES);
    int own = Aig.node(machine.bits().get(bit).stored());
    low =
        new Substitution(
            machine.aig(), aig, window::contains, node -> node == own ? Aig.FALSE : leaf(node));
    Substitution high =
        new Substitution(
            machine.aig(),
            aig,
            fanout::contains,
            node -> node == own ? Aig.TRUE : low.of(2 * node));
    for (int node : fanout) {
      if (transitions.isOutput(node)) {
        escapes = aig.or(escapes, aig.xor(low.of(2 * node), high.of(2 * node)));
      }
      for (int sink : transitions.storing(node)) {
        int differs = aig.xor(low.of(2 * node), high.of(2 * node));
        int unexcused = differs;
        for (PassiveCube cube : known.apply(sink)) {
          if (cube.literals().intStream().noneMatch(literal -> literal / 2 == bit)) {
            int holds = afterwards(cube.literals());
            excuses.add(cube);
            excusing.add(aig.and(unexcused, holds));
            unexcused = aig.and(unexcused, Aig.not(holds));
          }
        }
        if (sink == bit) {
          stays = unexcused;
        } else {
          escapes = aig.or(escapes, unexcused);
        }
      }
    }
  }

  /** Null where a bit reaches too far, or reaches a boundary or another clock edge. */
  static @Nullable Exposure of(
      Transitions transitions, int bit, IntFunction<List<PassiveCube>> known) {
    List<Machine.Bit> bits = transitions.machine().bits();
    IntSet fanout = new IntLinkedOpenHashSet();
    IntArrayList queue = IntArrayList.of(Aig.node(bits.get(bit).stored()));
    for (int k = 0; k < queue.size(); k++) {
      int node = queue.getInt(k);
      if (fanout.add(node)) {
        if (fanout.size() > MOST_FANOUT_NODES
            || transitions.isBoundary(node)
            || transitions
                .storing(node)
                .intStream()
                .anyMatch(sink -> bits.get(sink).tick() != bits.get(bit).tick())) {
          return null;
        }
        queue.addAll(transitions.readers(node));
      }
    }
    return new Exposure(transitions, bit, fanout, known);
  }

  /** How many times SAT has been asked. */
  int proofs() {
    return proofs;
  }

  /** The other bits in the window. */
  IntList neighbours() {
    return IntArrayList.toList(
        leaves.keySet().intStream().map(machine::bitAt).filter(other -> other >= 0));
  }

  /**
   * Learns a cube from counterexamples.
   *
   * @param waves for each bit that the cube may read, its values in the workload; else null
   */
  @Nullable PassiveCube learn(IntFunction<long @Nullable []> waves, long[] wanted, int least) {
    int excluded = escapes;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      List<Separator.Option> options = new ArrayList<>();
      for (int other : neighbours()) {
        long[] wave = waves.apply(other);
        if (wave != null) {
          options.add(
              new Separator.Option(other, samples.values(now(IntList.of(2 * other))), wave));
        }
      }
      IntList cube = Separator.find(options, samples.values(excluded), wanted, least);
      if (cube == null) {
        return null;
      }
      if (isImpossible(aig.and(now(cube), escapes))) {
        if (isImpossible(wrong(cube))) {
          return described(shortened(cube));
        }
        // The states from which a stored difference leaves this cube are no good to another.
        excluded = aig.or(excluded, wrong(cube));
      }
    }
    return null;
  }

  /** The cube with what it needs, if it is passive. */
  @Nullable PassiveCube attempt(IntList cube) {
    return isImpossible(aig.and(now(cube), escapes)) && isImpossible(wrong(cube))
        ? described(cube)
        : null;
  }

  private IntList shortened(IntList cube) {
    IntList shortest = cube;
    for (int literal : cube) {
      IntList shorter = IntArrayList.toList(shortest.intStream().filter(other -> other != literal));
      shortest = isImpossible(wrong(shorter)) ? shorter : shortest;
    }
    return shortest;
  }

  private PassiveCube described(IntList cube) {
    List<PassiveCube> needs = new ArrayList<>();
    for (int k = 0; k < excuses.size(); k++) {
      int used = aig.and(now(cube), excusing.getInt(k));
      if (!isImpossible(
          excuses.get(k).bit() == bit ? aig.and(used, Aig.not(afterwards(cube))) : used)) {
        needs.add(excuses.get(k));
      }
    }
    return new PassiveCube(bit, cube, needs);
  }

  private int wrong(IntList cube) {
    return aig.and(now(cube), aig.or(escapes, aig.and(stays, Aig.not(afterwards(cube)))));
  }

  /** After a "no" from SAT, the samples show it as well. */
  private boolean isImpossible(int literal) {
    if (Bits.count(samples.values(literal)) > 0) {
      return false;
    }
    proofs++;
    Verdict verdict = prover.check(CONFLICTS, literal);
    if (verdict == Verdict.POSSIBLE) {
      samples.addAround(prover);
    }
    return verdict == Verdict.IMPOSSIBLE;
  }

  private int now(IntList cube) {
    return all(cube, other -> low.of(machine.bits().get(other).stored()));
  }

  private int afterwards(IntList cube) {
    return all(
        cube,
        other -> {
          widen(IntArrayList.of(Aig.node(transitions.next(other))), LOOK_AHEAD_NODES);
          return low.of(transitions.next(other));
        });
  }

  private int all(IntList cube, IntUnaryOperator values) {
    int all = Aig.TRUE;
    for (int literal : cube) {
      all = aig.and(all, values.applyAsInt(literal / 2) ^ (literal % 2));
    }
    return all;
  }

  /** Takes into the window some roots and the nearest nodes behind them. */
  private void widen(IntArrayList queue, int nodes) {
    IntSet seen = new IntOpenHashSet();
    int most = queue.size() + nodes;
    for (int k = 0; k < queue.size() && seen.size() < most; k++) {
      int node = queue.getInt(k);
      if (machine.aig().isAnd(node) && seen.add(node)) {
        queue.add(Aig.node(machine.aig().left(node)));
        queue.add(Aig.node(machine.aig().right(node)));
      }
    }
    window.addAll(seen);
  }

  private int leaf(int node) {
    return leaves.computeIfAbsent(node, (int unused) -> aig.input());
  }
}
