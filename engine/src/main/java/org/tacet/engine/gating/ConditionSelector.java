package org.tacet.engine.gating;

import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Repeaters;

/**
 * Chooses conditions, each a disjunction of cubes, and the registers behind each. Hurst's greedy
 * weighted cover is extended so that a sharper condition can take registers from a broader one, and
 * a gate that no longer pays is dropped.
 */
final class ConditionSelector {
  private static final int MOST_CUBES = 6;
  private static final int REFINEMENTS = 2;

  /** A condition with its registers, and the estimated net saving. */
  record Choice(List<Cube> cubes, IntList registers, double savingUw) {
    Expr enable() {
      return Cube.allFail(cubes);
    }
  }

  /** A cube and the registers, by position, that it is proved for. */
  @SuppressWarnings("ArrayRecordComponent") // Compared by the identity of its waves.
  private record Entry(Cube cube, long[] wave, double logicUw, double sparePs, BitSet members) {}

  /** A disjunction, and the registers that all its cubes are proved for. */
  @SuppressWarnings("ArrayRecordComponent") // Compared by the identity of its waves.
  private record Condition(
      IntList entries, long[] wave, double share, double logicUw, int[] members) {}

  private record Bid(Condition condition, double gainUw, int order) {}

  private final GateCosts costs;
  private final double levelDelayPs;
  private final Set<Set<Cube>> banned;
  private final List<Entry> entries = new ArrayList<>();
  private final List<IntList> entriesOf = new ArrayList<>();
  private final int[] registers;
  private final double[] clockUw;

  /** The share of its clock pin's power that each register saves if it is left out here. */
  private final double[] rivalShares;

  private final @Nullable Condition[] assigned;
  private final Map<IntList, Condition> conditions = new LinkedHashMap<>();

  /**
   * Takes registers of one branch.
   *
   * @param prospects what each would save without any of these conditions
   * @param banned conditions that were tried before, and failed
   */
  ConditionSelector(
      Site site, List<ConditionMiner.Found> found, Int2DoubleMap prospects, Set<Set<Cube>> banned) {
    costs = site.costs();
    levelDelayPs = site.menu().typicalDelayPs();
    this.banned = banned;
    registers = found.stream().mapToInt(ConditionMiner.Found::register).toArray();
    clockUw = Arrays.stream(registers).mapToDouble(site::clockUw).toArray();
    rivalShares =
        IntStream.range(0, registers.length)
            .mapToDouble(member -> prospects.get(registers[member]) / clockUw[member])
            .toArray();
    assigned = new Condition[registers.length];
    Map<Cube, Integer> numbers = new HashMap<>();
    for (int member = 0; member < registers.length; member++) {
      entriesOf.add(new IntArrayList());
      for (Cube cube : found.get(member).cubes()) {
        if (numbers.putIfAbsent(cube, entries.size()) == null) {
          double sparePs =
              cube.literals()
                  .intStream()
                  .mapToDouble(literal -> site.filter().sparePs(Repeaters.net(literal)))
                  .min()
                  .orElseThrow();
          entries.add(
              new Entry(
                  cube,
                  site.design().waves().condition(cube.holds()),
                  costs.logicUw(cube),
                  sparePs,
                  new BitSet()));
        }
        int number = Objects.requireNonNull(numbers.get(cube));
        entries.get(number).members().set(member);
        entriesOf.get(member).add(number);
      }
    }
  }

  /** The largest saving first. */
  List<Choice> select() {
    Condition none =
        new Condition(
            IntList.of(),
            new long[costs.ticks().length],
            0,
            0,
            IntStream.range(0, registers.length).toArray());
    for (int entry = 0; entry < entries.size(); entry++) {
      grow(widened(none, entry, entries.get(entry).members().stream()));
    }
    for (int round = 0; round < REFINEMENTS; round++) {
      assignGreedily();
      // The registers that ended up together may allow a better condition than the one that
      // gathered them.
      groups()
          .forEach(
              (condition, members) ->
                  grow(new Condition(IntList.of(), none.wave(), 0, 0, members.toIntArray())));
      dropWeakGates();
    }
    assignGreedily();
    dropWeakGates();
    List<Choice> choices = new ArrayList<>();
    groups()
        .forEach(
            (condition, members) ->
                choices.add(
                    new Choice(
                        cubes(condition),
                        IntArrayList.toList(members.intStream().map(member -> registers[member])),
                        savingUw(condition, members.toIntArray()))));
    choices.sort(Comparator.comparingDouble(Choice::savingUw).reversed());
    return choices;
  }

  /**
   * Adds the cube that looks best, again and again. Each step may lose registers, and each is a
   * candidate.
   */
  private void grow(Condition start) {
    for (Condition at = start; at != null; at = bestStep(at)) {
      if (!at.entries().isEmpty()
          && fitsTiming(at.entries())
          && !banned.contains(Set.copyOf(cubes(at)))) {
        Condition known = conditions.get(at.entries());
        if (known != null
            && known.members().length >= at.members().length
            && start.entries().size() == 1) {
          return;
        }
        if (known == null || known.members().length < at.members().length) {
          conditions.put(at.entries(), at);
        }
      }
    }
  }

  /**
   * Rates a step by what it adds for the registers that stay, so that a group may split into
   * sharper ones.
   */
  private @Nullable Condition bestStep(Condition from) {
    if (from.entries().size() >= MOST_CUBES) {
      return null;
    }
    Int2DoubleMap weights = new Int2DoubleLinkedOpenHashMap();
    for (int member : from.members()) {
      entriesOf
          .get(member)
          .forEach(entry -> weights.mergeDouble(entry, clockUw[member], Double::sum));
    }
    long[] uncovered = Bits.andNot(costs.ticks(), from.wave());
    double perTick = 1.0 / Math.max(1, Bits.count(costs.ticks()));
    int best = -1;
    double bestGainUw = 0;
    for (Int2DoubleMap.Entry weight : weights.int2DoubleEntrySet()) {
      Entry entry = entries.get(weight.getIntKey());
      if (weight.getDoubleValue() * (1 - from.share()) - entry.logicUw() > bestGainUw) {
        double gainUw =
            weight.getDoubleValue() * perTick * Bits.countBoth(uncovered, entry.wave())
                - entry.logicUw();
        if (gainUw > bestGainUw && fitsTiming(with(from.entries(), weight.getIntKey()))) {
          best = weight.getIntKey();
          bestGainUw = gainUw;
        }
      }
    }
    return best < 0
        ? null
        : widened(
            from, best, Arrays.stream(from.members()).filter(entries.get(best).members()::get));
  }

  private Condition widened(Condition from, int number, IntStream members) {
    Entry entry = entries.get(number);
    long[] wave = Bits.or(from.wave(), entry.wave());
    return new Condition(
        with(from.entries(), number),
        wave,
        costs.share(wave),
        from.logicUw() + entry.logicUw(),
        members.toArray());
  }

  private static IntList with(IntList entries, int entry) {
    return IntArrayList.toList(IntStream.concat(entries.intStream(), IntStream.of(entry)).sorted());
  }

  /** Whether a tree of two-input cells can join the literals in time, by Kraft's inequality. */
  private boolean fitsTiming(IntList chosen) {
    return chosen
            .intStream()
            .mapToObj(entries::get)
            .mapToDouble(
                entry ->
                    Math.min(entry.cube().size(), 2) * Math.pow(2, -entry.sparePs() / levelDelayPs))
            .sum()
        <= 1;
  }

  private void assignGreedily() {
    PriorityQueue<Bid> bids =
        new PriorityQueue<>(
            Comparator.comparingDouble(Bid::gainUw).reversed().thenComparingInt(Bid::order));
    for (Condition condition : conditions.values()) {
      bids.add(new Bid(condition, gainUw(condition), bids.size()));
    }
    // Gains only fall as registers are taken, so a bid that is still the best after an update wins.
    for (Bid bid = bids.poll(); bid != null && bid.gainUw() > 0; bid = bids.poll()) {
      double gainUw = gainUw(bid.condition());
      if (gainUw < bid.gainUw()) {
        bids.add(new Bid(bid.condition(), gainUw, bid.order()));
      } else {
        for (int member : takers(bid.condition())) {
          assigned[member] = bid.condition();
        }
      }
    }
  }

  private int[] takers(Condition condition) {
    return Arrays.stream(condition.members())
        .filter(member -> condition.share() > share(member))
        .toArray();
  }

  private double share(int member) {
    Condition condition = assigned[member];
    return condition == null ? rivalShares[member] : condition.share();
  }

  /** What a condition would add, counting the gates that it would leave with no registers. */
  private double gainUw(Condition condition) {
    int[] takers = takers(condition);
    double gainUw =
        savingUw(condition, takers)
            - Arrays.stream(takers).mapToDouble(member -> clockUw[member] * share(member)).sum();
    Condition rival = takers.length == 0 ? null : assigned[takers[0]];
    if (rival != null) {
      int[] rivals =
          Arrays.stream(rival.members()).filter(member -> rival.equals(assigned[member])).toArray();
      if (Arrays.stream(rivals).allMatch(member -> Arrays.binarySearch(takers, member) >= 0)) {
        gainUw += costUw(rival, rivals.length);
      }
    }
    return gainUw;
  }

  private double savingUw(Condition condition, int[] members) {
    return condition.share() * Arrays.stream(members).mapToDouble(member -> clockUw[member]).sum()
        - costUw(condition, members.length);
  }

  private double costUw(Condition condition, int members) {
    return costs.gatesUw(condition.wave(), condition.share(), members) + condition.logicUw();
  }

  /** Drops each gate whose registers would lose less under their next best gates than it costs. */
  private void dropWeakGates() {
    List<Condition> chosen = new ArrayList<>(groups().keySet());
    for (Condition condition : List.copyOf(chosen)) {
      int[] members =
          Arrays.stream(condition.members())
              .filter(member -> condition.equals(assigned[member]))
              .toArray();
      List<Optional<Condition>> fallbacks =
          Arrays.stream(members)
              .mapToObj(
                  member ->
                      chosen.stream()
                          .filter(
                              other ->
                                  !other.equals(condition)
                                      && other.share() > rivalShares[member]
                                      && Arrays.binarySearch(other.members(), member) >= 0)
                          .max(Comparator.comparingDouble(Condition::share)))
              .toList();
      double fallbackUw =
          IntStream.range(0, members.length)
              .mapToDouble(
                  k ->
                      clockUw[members[k]]
                          * fallbacks.get(k).map(Condition::share).orElse(rivalShares[members[k]]))
              .sum();
      if (savingUw(condition, members) <= fallbackUw) {
        chosen.remove(condition);
        IntStream.range(0, members.length)
            .forEach(k -> assigned[members[k]] = fallbacks.get(k).orElse(null));
      }
    }
  }

  private Map<Condition, IntList> groups() {
    Map<Condition, IntList> groups = new LinkedHashMap<>();
    for (int member = 0; member < assigned.length; member++) {
      Condition condition = assigned[member];
      if (condition != null) {
        groups.computeIfAbsent(condition, unused -> new IntArrayList()).add(member);
      }
    }
    return groups;
  }

  private List<Cube> cubes(Condition condition) {
    return condition.entries().intStream().mapToObj(entry -> entries.get(entry).cube()).toList();
  }
}
