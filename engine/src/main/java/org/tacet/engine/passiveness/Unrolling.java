package org.tacet.engine.passiveness;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.tacet.engine.equivalence.Machine;
import org.tacet.engine.logic.Aig;
import org.tacet.engine.logic.Prover;
import org.tacet.engine.logic.Substitution;
import org.tacet.engine.logic.Verdict;

/**
 * Passiveness by SAT over a few ticks: a difference must have died out unobserved by their end, and
 * one that is still stored then counts as observed.
 *
 * <p>A machine may take any number of steps between two ticks, in which other clocks tick and
 * resets act. So each tick is preceded by a gap in which every register of another edge takes any
 * value, and any register may be set or reset. Those of other edges must never differ.
 */
final class Unrolling implements Passiveness {
  private static final int CONFLICTS = 5_000;

  private final Machine machine;
  private final int depth;

  /** The machine as it runs, and as it runs after the inversion. */
  private record Runs(Substitution plain, Substitution inverted) {
    int differ(Aig aig, int literal) {
      return aig.xor(plain.of(literal), inverted.of(literal));
    }
  }

  Unrolling(Machine machine, int depth) {
    this.machine = machine;
    this.depth = depth;
  }

  @Override
  public boolean isPassive(int variable, int condition) {
    Aig aig = new Aig();
    Substitution start = new Substitution(machine.aig(), aig, node -> aig.input());
    Runs runs =
        new Runs(
            start,
            new Substitution(
                machine.aig(),
                aig,
                node -> start.of(2 * node) ^ (node == Aig.node(variable) ? 1 : 0)));
    int tick = -1;
    int observed = Aig.FALSE;
    for (int step = 0; step <= depth; step++) {
      for (Map<?, Integer> observers : List.of(machine.outputs(), machine.boundaries())) {
        for (int literal : observers.values()) {
          observed = aig.or(observed, runs.differ(aig, literal));
        }
      }
      for (Machine.Bit bit : machine.bits()) {
        int differs = runs.differ(aig, machine.next(bit));
        tick = tick < 0 && differs != Aig.FALSE ? bit.tick() : tick;
        if (step == depth || bit.tick() != tick) {
          observed = aig.or(observed, differs);
        }
      }
      runs = afterGap(aig, runs, tick);
    }
    return new Prover(aig).check(CONFLICTS, start.of(condition), observed) == Verdict.IMPOSSIBLE;
  }

  /**
   * The next step in which the given edge ticks. What the observers see in the gap, they see here.
   */
  private Runs afterGap(Aig aig, Runs before, int tick) {
    Substitution shared =
        new Substitution(machine.aig(), aig, node -> 2 * node == tick ? Aig.TRUE : aig.input());
    Substitution gap = new Substitution(machine.aig(), aig, node -> aig.input());
    Function<Substitution, Substitution> advance =
        run ->
            new Substitution(
                machine.aig(),
                aig,
                node -> {
                  int index = machine.bitAt(node);
                  if (index < 0 || machine.bits().get(index).tick() != tick) {
                    return shared.of(2 * node);
                  }
                  Machine.Bit bit = machine.bits().get(index);
                  int stored = run.of(machine.next(bit));
                  return bit.forced() == Aig.FALSE
                      ? stored
                      : aig.select(gap.of(2 * node), forcedValue(bit, shared), stored);
                });
    return new Runs(advance.apply(before.plain()), advance.apply(before.inverted()));
  }

  /** The one value to which a bit can be forced, or a free one where there are two. */
  private int forcedValue(Machine.Bit bit, Substitution free) {
    for (int value : new int[] {Aig.FALSE, Aig.TRUE}) {
      if (new Prover(machine.aig()).check(CONFLICTS, bit.forced(), bit.value() ^ value)
          == Verdict.IMPOSSIBLE) {
        return value;
      }
    }
    return free.of(bit.stored());
  }
}
