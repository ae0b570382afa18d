package org.tacet.engine.sequential;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.equivalence.Claim;
import org.tacet.engine.equivalence.Machine;
import org.tacet.engine.logic.Aig;
import org.tacet.engine.logic.Substitution;
import org.tacet.engine.passiveness.Separator;

/**
 * Reasons to skip an edge that hold only in the states that can be reached after a reset: a
 * register that happens to be a delayed enable, or a state that excludes another. Simulation
 * suggests them, and induction proves them. Only an asynchronous reset gives the induction a start.
 */
final class ReachableHolds {
  private static final int MOST_CONTROLS = 64;
  private static final int MOST_READERS = 24;
  private static final int MOST_PAIRED = 12;
  private static final int LITERALS_FOR_EACH_BIT = 3;
  private static final int LEAST_SHARING = 3;
  private static final double LEAST_COVERAGE = 0.15;
  private static final double LEAST_TICKS = 0.1;
  private static final int LEAST_PROOFS = 100;

  private final Subject subject;
  private final Machine machine;
  private final BitSet resettable;
  private final RandomRuns runs;
  private final Int2ObjectMap<IntList> readers = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<long[]> samples = new Int2ObjectOpenHashMap<>();
  private final Map<IntList, Boolean> unseen = new HashMap<>();
  private final long[] everywhere;

  private ReachableHolds(Subject subject, BitSet resettable) {
    this.subject = subject;
    this.machine = subject.machine;
    this.resettable = resettable;
    runs = new RandomRuns(machine, subject.resets);
    resettable.stream()
        .forEach(
            bit ->
                subject
                    .transitions
                    .support(bit)
                    .forEach(
                        node ->
                            readers.computeIfAbsent(node, unused -> new IntArrayList()).add(bit)));
    long[] allRuns = new long[runs.values[0].length];
    Arrays.fill(allRuns, -1L);
    long[] allSteps = subject.design.waves().reachable();
    everywhere = joined(allRuns, allSteps);
  }

  /** Hands over each bit's reasons. */
  static void find(Subject subject, ObjIntConsumer<Reason> found, Progress progress) {
    Machine machine = subject.machine;
    Int2IntOpenHashMap active = machine.portValues(subject.resets);
    Aig aig = new Aig();
    Substitution inReset =
        new Substitution(
            machine.aig(), aig, node -> active.containsKey(node) ? active.get(node) : aig.input());
    BitSet resettable = new BitSet();
    for (int bit = 0; bit < machine.bits().size(); bit++) {
      resettable.set(bit, Aig.node(inReset.of(subject.bit(bit).value())) == 0);
    }
    if (!resettable.isEmpty()) {
      new ReachableHolds(subject, resettable).run(found, progress);
    }
  }

  private void run(ObjIntConsumer<Reason> found, Progress progress) {
    Map<IntList, IntList> holders = new LinkedHashMap<>();
    for (int bit = 0; bit < machine.bits().size(); bit++) {
      progress.report("Finding stable values", bit, machine.bits().size());
      for (IntList cube : subject.isBusy(bit, LEAST_TICKS) ? suggest(bit) : List.<IntList>of()) {
        holders.computeIfAbsent(cube, unused -> new IntArrayList()).add(bit);
      }
    }
    Set<Induction.Guess> guesses = new LinkedHashSet<>();
    holders.entrySet().stream()
        .filter(entry -> entry.getValue().size() >= LEAST_SHARING)
        .sorted(Comparator.comparing(entry -> -entry.getValue().size()))
        .forEach(entry -> entry.getValue().forEach(bit -> guess(bit, entry.getKey(), guesses)));
    Induction induction = new Induction(subject, guesses, LEAST_PROOFS + subject.open.size() / 2);
    for (Induction.Guess guess : guesses) {
      List<Induction.Guess> all = guess.bit() < 0 ? List.of() : induction.closure(guess);
      if (!all.isEmpty()) {
        found.accept(
            new Reason(
                new Reason.Cube(Reason.Tense.PRESENT, guess.cube()),
                all.stream()
                    .map(
                        each ->
                            subject.claim(
                                each.bit() < 0 ? Claim.Kind.NEVER : Claim.Kind.QUIET,
                                each.bit(),
                                each.cube()))
                    .toList(),
                IntSet.of(),
                IntOpenHashSet.toSet(
                    IntStream.concat(
                        IntStream.of(guess.bit()),
                        guess.cube().intStream().map(literal -> literal / 2)))),
            guess.bit());
      }
    }
  }

  /** Cubes under which no simulation has seen a bit change. */
  private List<IntList> suggest(int bit) {
    int register = subject.bit(bit).register();
    long[] ticks = subject.ticks(register);
    long[] changes =
        joined(runs.changes[bit], Bits.and(ticks, subject.design.waves().changes(register)));
    int least = 1 + (int) (LEAST_COVERAGE * Bits.count(ticks));
    List<Separator.Option> options =
        controls(bit)
            .filter(
                other ->
                    subject.bit(other).register() != register
                        && subject.suits(subject.present(other), register))
            .limit(MOST_CONTROLS)
            .mapToObj(other -> new Separator.Option(other, samples(other), subject.wave(other)))
            .toList();
    Stream<IntList> single =
        options.stream()
            .flatMap(
                option -> Stream.of(IntList.of(2 * option.bit()), IntList.of(2 * option.bit() + 1)))
            .filter(cube -> isNever(cube, changes))
            .filter(cube -> Bits.count(Separator.where(ticks, cube, subject::wave)) >= least)
            .limit(LITERALS_FOR_EACH_BIT);
    return Stream.concat(single, Stream.ofNullable(Separator.find(options, changes, ticks, least)))
        .distinct()
        .toList();
  }

  /** The resettable bits that a bit reads, and those that read what its sources read. */
  private IntStream controls(int bit) {
    return IntStream.concat(
            sources(bit).filter(resettable::get),
            sources(bit)
                .limit(MOST_READERS)
                .flatMap(source -> subject.transitions.support(source).intStream())
                .distinct()
                .flatMap(
                    node ->
                        readers.getOrDefault(node, IntList.of()).intStream().limit(MOST_READERS)))
        .distinct();
  }

  private IntStream sources(int bit) {
    return subject
        .transitions
        .support(bit)
        .intStream()
        .map(machine::bitAt)
        .filter(other -> other >= 0);
  }

  /** Adds a guess, and as possible supports the values and pairs near it that were never seen. */
  private void guess(int bit, IntList cube, Set<Induction.Guess> guesses) {
    guesses.add(new Induction.Guess(bit, cube));
    int[] literals =
        Stream.of(
                cube.intStream().map(literal -> literal / 2),
                sources(bit),
                cube.intStream().flatMap(literal -> sources(literal / 2)))
            .flatMapToInt(bits -> bits)
            .filter(resettable::get)
            .distinct()
            .limit(MOST_PAIRED)
            .sorted()
            .flatMap(other -> IntStream.of(2 * other, 2 * other + 1))
            .toArray();
    for (int a : literals) {
      for (int b : literals) {
        IntList never = a == b ? IntList.of(a) : IntList.of(a, b);
        if ((a == b || a / 2 < b / 2)
            && unseen.computeIfAbsent(never, unused -> isNever(never, everywhere))) {
          guesses.add(new Induction.Guess(-1, never));
        }
      }
    }
  }

  private boolean isNever(IntList cube, long[] among) {
    long[] a = samples(cube.getInt(0) / 2);
    long[] b = samples(cube.getInt(cube.size() - 1) / 2);
    long invertA = -(cube.getInt(0) & 1L);
    long invertB = -(cube.getInt(cube.size() - 1) & 1L);
    for (int word = 0; word < among.length; word++) {
      if ((among[word] & (a[word] ^ invertA) & (b[word] ^ invertB)) != 0) {
        return false;
      }
    }
    return true;
  }

  private long[] samples(int bit) {
    return samples.computeIfAbsent(bit, unused -> joined(runs.values[bit], subject.wave(bit)));
  }

  private static long[] joined(long[] first, long[] second) {
    long[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
