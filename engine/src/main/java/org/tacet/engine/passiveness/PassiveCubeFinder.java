package org.tacet.engine.passiveness;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.equivalence.Machine;

/**
 * Finds short cubes of registers under which other registers are passive. Each round unrolls the
 * passiveness equations by one more step: a difference may enter the bits whose cubes the earlier
 * rounds found. A cube may also carry a difference in its own bit, for any number of cycles. Every
 * bit has a window of fixed size, so the time is linear in the number of bits.
 */
public final class PassiveCubeFinder {
  private static final int ROUNDS = 8;
  private static final int VISITS_FOR_EACH_BIT = 3;
  private static final int LEAST_VISITS = 400;
  private static final int PROOFS_FOR_EACH_FIND = 30;
  private static final int LEAST_PROOFS = 2_500;
  private static final int MOST_CUBES = 6;
  private static final int LEARNT_IN_EACH_ROUND = 3;
  private static final int OTHERS_CUBES = 10;
  private static final double LEAST_COVERAGE = 0.06;
  private static final int FIXPOINT_BITS = 64;
  private static final int FIXPOINT_NODES = 300;

  /** What the caller would like to find. */
  public interface Wishes {
    /** The steps of a workload in which it would pay if a bit were passive; null to leave it be. */
    long @Nullable [] wanted(int bit);

    /** A bit's values in those steps, or null if the cubes of {@code subject} may not read it. */
    long @Nullable [] wave(int subject, int bit);
  }

  private final Transitions transitions;
  private final Wishes wishes;
  private final List<List<PassiveCube>> cubes;

  /** How many bits have each cube, and the cubes by their first bits. */
  private final Map<IntList, Integer> popularity = new HashMap<>();

  private final Int2ObjectMap<List<IntList>> pool = new Int2ObjectOpenHashMap<>();

  private int proofsLeft;

  private PassiveCubeFinder(Transitions transitions, Wishes wishes) {
    this.transitions = transitions;
    this.wishes = wishes;
    cubes = new ArrayList<>(Collections.nCopies(transitions.machine().bits().size(), List.of()));
  }

  /** The cubes of each bit. */
  public static List<List<PassiveCube>> find(
      Transitions transitions, Wishes wishes, Progress progress) {
    PassiveCubeFinder finder = new PassiveCubeFinder(transitions, wishes);
    finder.run(progress);
    return finder.cubes;
  }

  private void run(Progress progress) {
    Machine machine = transitions.machine();
    // Where the exact answer is cheap, it spares the search for bits that are never passive.
    Fixpoint exact = cubes.size() <= FIXPOINT_BITS ? Fixpoint.solve(machine, FIXPOINT_NODES) : null;
    IntPredicate open =
        bit ->
            bit >= 0 && wishes.wanted(bit) != null && (exact == null || exact.isEverPassive(bit));
    // The busiest bits come first, since the budget may not last for all.
    int[] todo =
        IntStream.range(0, cubes.size())
            .filter(open)
            .boxed()
            .sorted(Comparator.comparing(bit -> -least(bit)))
            .mapToInt(bit -> bit)
            .toArray();
    proofsLeft = LEAST_PROOFS + todo.length / 2;
    int visitsLeft = LEAST_VISITS + VISITS_FOR_EACH_BIT * todo.length;
    for (int round = 0; round < ROUNDS && todo.length > 0 && todo.length <= visitsLeft; round++) {
      visitsLeft -= todo.length;
      IntSet gained = new IntOpenHashSet();
      Int2ObjectMap<IntList> neighbours = new Int2ObjectOpenHashMap<>();
      for (int k = 0; k < todo.length; k++) {
        progress.report("Finding unobserved writes", k, todo.length);
        visit(todo[k], true, gained, neighbours);
      }
      // A bit that came early has not seen the cubes of those that came later.
      for (int bit : todo) {
        if (neighbours.containsKey(bit) && !offers(bit, neighbours.get(bit), true).isEmpty()) {
          visit(bit, false, gained, neighbours);
        }
      }
      todo =
          gained
              .intStream()
              .flatMap(
                  bit ->
                      transitions
                          .support(bit)
                          .intStream()
                          .map(machine::bitAt)
                          .filter(source -> source != bit))
              .filter(open)
              .distinct()
              .sorted()
              .toArray();
    }
  }

  private void visit(int bit, boolean learn, IntSet gained, Int2ObjectMap<IntList> neighbours) {
    Exposure exposure =
        proofsLeft <= 0 || cubes.get(bit).size() >= MOST_CUBES
            ? null
            : Exposure.of(transitions, bit, cubes::get);
    if (exposure == null) {
      return;
    }
    int before = cubes.get(bit).size();
    for (IntList offer : offers(bit, exposure.neighbours(), !learn)) {
      keep(exposure.attempt(offer));
    }
    for (int k = 0; learn && k < LEARNT_IN_EACH_ROUND; k++) {
      long[] wanted = uncovered(bit);
      if (Bits.count(wanted) < least(bit)
          || !keep(exposure.learn(other -> wishes.wave(bit, other), wanted, least(bit)))) {
        break;
      }
    }
    proofsLeft -= exposure.proofs();
    neighbours.put(bit, exposure.neighbours());
    if (cubes.get(bit).size() > before) {
      gained.add(bit);
    }
  }

  /** The cubes of other bits that would be worth having, the most popular first. */
  private List<IntList> offers(int bit, IntList neighbours, boolean sharedOnly) {
    long[] wanted = Objects.requireNonNull(wishes.wanted(bit));
    return neighbours
        .intStream()
        .mapToObj(other -> pool.getOrDefault(other, List.of()))
        .flatMap(List::stream)
        .filter(cube -> !sharedOnly || popularity.getOrDefault(cube, 0) > 1)
        .filter(
            cube ->
                cube.intStream()
                    .allMatch(
                        literal ->
                            neighbours.contains(literal / 2)
                                && wishes.wave(bit, literal / 2) != null))
        .filter(cube -> cubes.get(bit).stream().noneMatch(own -> own.literals().equals(cube)))
        .sorted(Comparator.comparing((IntList cube) -> -popularity.getOrDefault(cube, 0)))
        .filter(cube -> Bits.count(where(bit, wanted, cube)) >= least(bit))
        .limit(OTHERS_CUBES)
        .toList();
  }

  private boolean keep(@Nullable PassiveCube cube) {
    if (cube == null || cubes.get(cube.bit()).size() >= MOST_CUBES) {
      return false;
    }
    proofsLeft += PROOFS_FOR_EACH_FIND;
    cubes.set(cube.bit(), Stream.concat(cubes.get(cube.bit()).stream(), Stream.of(cube)).toList());
    if (popularity.merge(cube.literals(), 1, Integer::sum) == 1 && !cube.literals().isEmpty()) {
      pool.computeIfAbsent(cube.literals().getInt(0) / 2, unused -> new ArrayList<>())
          .add(cube.literals());
    }
    return true;
  }

  private long[] uncovered(int bit) {
    long[] wanted = Objects.requireNonNull(wishes.wanted(bit));
    for (PassiveCube cube : cubes.get(bit)) {
      wanted = Bits.andNot(wanted, where(bit, wanted, cube.literals()));
    }
    return wanted;
  }

  private long[] where(int bit, long[] steps, IntList cube) {
    return Separator.where(steps, cube, other -> Objects.requireNonNull(wishes.wave(bit, other)));
  }

  private int least(int bit) {
    return 1 + (int) (LEAST_COVERAGE * Bits.count(Objects.requireNonNull(wishes.wanted(bit))));
  }
}
