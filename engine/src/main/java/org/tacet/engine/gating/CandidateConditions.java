package org.tacet.engine.gating;

import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.netlist.Repeaters;

/**
 * The conditions worth weighing for a branch: disjunctions of proved cubes, each with its
 * registers.
 */
final class CandidateConditions {
  private static final int MOST_CUBES = 6;

  /** A cube and the registers, by position, that it is proved for. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Entry(Cube cube, long[] holds, double logicUw, double lateness, BitSet members) {}

  /**
   * A disjunction of entries.
   *
   * @param members the registers, by position, that all its cubes are proved for
   * @param lateness the share that it takes of the largest tree of cells that would be in time
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Disjunction(
      IntList entries, long[] holds, double logicUw, double lateness, IntList members) {}

  private final GateCosts costs;
  private final double[] clockUw;
  private final Set<Set<Cube>> banned;
  private final List<Entry> entries = new ArrayList<>();
  private final List<IntList> entriesOf = new ArrayList<>();
  private final Map<IntList, Disjunction> found = new LinkedHashMap<>();

  /** Conditions in {@code banned} were tried before, and failed. */
  CandidateConditions(
      Site site, List<ConditionMiner.Found> registers, double[] clockUw, Set<Set<Cube>> banned) {
    costs = site.costs();
    this.clockUw = clockUw;
    this.banned = banned;
    Map<Cube, Integer> numbers = new HashMap<>();
    for (int member = 0; member < registers.size(); member++) {
      entriesOf.add(new IntArrayList());
      for (Cube cube : registers.get(member).cubes()) {
        if (numbers.putIfAbsent(cube, entries.size()) == null) {
          double lateness =
              cube.literals()
                  .intStream()
                  .mapToDouble(literal -> site.lateness(Repeaters.net(literal), 0))
                  .sum();
          entries.add(
              new Entry(
                  cube,
                  site.design().waves().condition(cube.holds()),
                  costs.logicUw(cube),
                  lateness,
                  new BitSet()));
        }
        int number = Objects.requireNonNull(numbers.get(cube));
        entries.get(number).members().set(member);
        entriesOf.get(member).add(number);
      }
    }
    for (int entry = 0; entry < entries.size(); entry++) {
      grow(widened(empty(IntList.of()), entry, entries.get(entry).members().stream()), true);
    }
  }

  List<Disjunction> all() {
    return List.copyOf(found.values());
  }

  List<Cube> cubes(Disjunction condition) {
    return condition.entries().intStream().mapToObj(entry -> entries.get(entry).cube()).toList();
  }

  /**
   * Registers that ended up together may allow a better condition than the one that gathered them.
   */
  void growFor(IntList members) {
    grow(empty(members), false);
  }

  private Disjunction empty(IntList members) {
    return new Disjunction(IntList.of(), new long[costs.ticks().length], 0, 0, members);
  }

  /**
   * Adds the cube that looks best, again and again. Each step may lose registers, and each is a
   * candidate.
   */
  private void grow(Disjunction start, boolean stopAtKnown) {
    for (Disjunction at = start; at != null; at = bestStep(at)) {
      if (!at.entries().isEmpty()
          && at.lateness() <= 1
          && !banned.contains(Set.copyOf(cubes(at)))) {
        Disjunction known = found.get(at.entries());
        if (known == null || known.members().size() < at.members().size()) {
          found.put(at.entries(), at);
        } else if (stopAtKnown) {
          return;
        }
      }
    }
  }

  /**
   * Rates a step by what it adds for the registers that stay, so that a group may split into
   * sharper ones.
   */
  private @Nullable Disjunction bestStep(Disjunction from) {
    if (from.entries().size() >= MOST_CUBES) {
      return null;
    }
    Int2DoubleMap weights = new Int2DoubleLinkedOpenHashMap();
    from.members()
        .forEach(
            member ->
                entriesOf
                    .get(member)
                    .forEach(entry -> weights.mergeDouble(entry, clockUw[member], Double::sum)));
    long[] uncovered = Bits.andNot(costs.ticks(), from.holds());
    double uncoveredShare = costs.share(uncovered);
    int best = -1;
    double bestGainUw = 0;
    for (Int2DoubleMap.Entry weight : weights.int2DoubleEntrySet()) {
      Entry entry = entries.get(weight.getIntKey());
      if (weight.getDoubleValue() * uncoveredShare - entry.logicUw() > bestGainUw
          && from.lateness() + entry.lateness() <= 1) {
        double gainUw =
            weight.getDoubleValue()
                    * Bits.countBoth(uncovered, entry.holds())
                    / costs.formula().edges()
                - entry.logicUw();
        if (gainUw > bestGainUw) {
          best = weight.getIntKey();
          bestGainUw = gainUw;
        }
      }
    }
    return best < 0
        ? null
        : widened(from, best, from.members().intStream().filter(entries.get(best).members()::get));
  }

  private Disjunction widened(Disjunction from, int number, IntStream members) {
    Entry entry = entries.get(number);
    return new Disjunction(
        IntArrayList.toList(
            IntStream.concat(from.entries().intStream(), IntStream.of(number)).sorted()),
        Bits.or(from.holds(), entry.holds()),
        from.logicUw() + entry.logicUw(),
        from.lateness() + entry.lateness(),
        IntArrayList.toList(members));
  }
}
