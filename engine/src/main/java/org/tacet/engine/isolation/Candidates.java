package org.tacet.engine.isolation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Scopes;

/**
 * Finds logic that is often idle: module instances, operators from RTL among them, and cones. The
 * bits of a word are observed in the same steps, so each such wave that many cells share marks a
 * cone: all the cells that are observed in no other step.
 */
final class Candidates {
  static final int LEAST_CELLS = 8;
  private static final int LEAST_CELLS_ALIKE = 4;
  private static final int MOST_SEEDS = 200;
  private static final int MOST_JOINED = 6;

  /** Of the steps in which a cone is observed, the share that shows a cell to be a part of it. */
  private static final double LEAST_EVIDENCE = 0.3;

  /** Of the steps, the least share in which a candidate must be still. */
  private static final double LEAST_STILL = 0.05;

  /** The cells that are observed in the same steps. */
  private static final class Kin {
    final long[] observed;
    final IntList cells = new IntArrayList();
    double powerUw;

    Kin(long[] observed) {
      this.observed = observed;
    }
  }

  private final Scene scene;
  private final List<Kin> kins;

  Candidates(Scene scene) {
    this.scene = scene;
    Map<LongArrayList, Kin> byWave = new LinkedHashMap<>();
    for (int cell : scene.order) {
      if (scene.observability.isSafe(cell)) {
        long[] observed = scene.observability.ofCell(cell);
        Kin kin = byWave.computeIfAbsent(LongArrayList.wrap(observed), unused -> new Kin(observed));
        kin.cells.add(cell);
        kin.powerUw += scene.powerUw(cell);
      }
    }
    kins = byWave.values().stream().filter(kin -> stillShare(kin.observed) >= LEAST_STILL).toList();
  }

  /** The logic in each module instance that has enough of it, whether idle or not. */
  List<Candidate> modules() {
    Scopes scopes = scene.netlist.scopes();
    List<IntList> members =
        Stream.<IntList>generate(IntArrayList::new).limit(scopes.count()).toList();
    double[] powersUw = new double[scopes.count()];
    for (int cell : scene.order) {
      for (int scope = scene.netlist.scope(cell);
          scope != Scopes.TOP && scene.observability.isSafe(cell);
          scope = scopes.parent(scope)) {
        members.get(scope).add(cell);
        powersUw[scope] += scene.powerUw(cell);
      }
    }
    return IntStream.range(0, scopes.count())
        .filter(scope -> members.get(scope).size() >= LEAST_CELLS)
        .boxed()
        .sorted(Comparator.comparingDouble(scope -> -powersUw[scope]))
        .limit(MOST_SEEDS)
        .map(scope -> new Candidate(scope, Scene.setOf(members.get(scope).intStream())))
        .toList();
  }

  /** At most so many cones, no two alike, the most promising first. */
  List<Candidate> cones(int most) {
    List<long[]> seeds =
        kins.stream()
            .filter(kin -> kin.cells.size() >= LEAST_CELLS_ALIKE)
            .sorted(Comparator.comparingDouble(kin -> -kin.powerUw))
            .limit(MOST_SEEDS)
            .map(kin -> kin.observed)
            .toList();
    List<long[]> ranked = ranked(seeds);
    List<long[]> joined =
        ranked.stream().limit(MOST_JOINED).map(seed -> joined(seed, ranked)).toList();
    List<Candidate> cones = new ArrayList<>();
    for (long[] active : ranked(Stream.concat(joined.stream(), ranked.stream()).toList())) {
      if (cones.size() == most) {
        break;
      }
      Candidate cone = cone(active);
      if (cones.stream().noneMatch(cone::resembles)) {
        cones.add(cone);
      }
    }
    return cones;
  }

  /**
   * That a cell was hardly ever observed says little of when it could be, so such a cell belongs to
   * a cone only if it feeds nothing else.
   */
  private Candidate cone(long[] active) {
    double least = LEAST_EVIDENCE * Bits.count(active);
    BitSet seen =
        Scene.setOf(
            within(active)
                .filter(kin -> Bits.count(kin.observed) > least)
                .flatMapToInt(kin -> kin.cells.intStream()));
    return new Candidate(Netlist.NONE, withOwnLogic(scene, seen::get));
  }

  /** Some cells, and those that feed only them. */
  private static BitSet withOwnLogic(Scene scene, IntPredicate some) {
    BitSet cells = new BitSet();
    for (int k = scene.order.length - 1; k >= 0; k--) {
      int cell = scene.order[k];
      cells.set(
          cell,
          scene.observability.isSafe(cell)
              && (some.test(cell)
                  || feedsOnly(scene.netlist, scene.netlist.outputNets(cell), cells)));
    }
    return cells;
  }

  /** What a request names, less the cells that are not safe to disturb. */
  static Candidate of(Scene scene, DomainIsolation.Target target) {
    Netlist netlist = scene.netlist;
    int scope = target.scope();
    if (scope != Netlist.NONE) {
      return new Candidate(
          scope,
          Scene.setOf(
              Arrays.stream(scene.order)
                  .filter(
                      cell ->
                          netlist.scopes().common(netlist.scope(cell), scope) == scope
                              && scene.observability.isSafe(cell))));
    }
    IntSet drivers =
        IntOpenHashSet.toSet(target.results().intStream().map(netlist::drivingInstance));
    return new Candidate(Netlist.NONE, withOwnLogic(scene, drivers::contains));
  }

  boolean isOftenIdle(Candidate candidate) {
    return stillShare(scene.excerpt.not(scene.observability.idle(candidate.cells())))
        >= LEAST_STILL;
  }

  private static boolean feedsOnly(Netlist netlist, int[] nets, BitSet cells) {
    int[] readers =
        Arrays.stream(nets)
            .flatMap(net -> Arrays.stream(netlist.sinks(net)))
            .map(netlist::instanceOf)
            .toArray();
    return readers.length > 0
        && Arrays.stream(readers).allMatch(cells::get)
        && Arrays.stream(nets).noneMatch(netlist::isSeenByPort);
  }

  /**
   * The parts of a result may go different ways, and only their waves together cover the logic that
   * they share.
   */
  private long[] joined(long[] seed, List<long[]> others) {
    long[] best = seed;
    double bestUw = promiseUw(seed);
    for (long[] other : others) {
      long[] both = Bits.or(best, other);
      double bothUw = Arrays.equals(both, best) ? 0 : promiseUw(both);
      if (bothUw > bestUw) {
        best = both;
        bestUw = bothUw;
      }
    }
    return best;
  }

  private List<long[]> ranked(List<long[]> waves) {
    double[] promisesUw = waves.stream().mapToDouble(this::promiseUw).toArray();
    return IntStream.range(0, waves.size())
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -promisesUw[k]))
        .map(waves::get)
        .toList();
  }

  private double promiseUw(long[] active) {
    return stillShare(active) * within(active).mapToDouble(kin -> kin.powerUw).sum();
  }

  private Stream<Kin> within(long[] active) {
    return kins.stream().filter(kin -> isWithin(kin.observed, active));
  }

  private static boolean isWithin(long[] some, long[] all) {
    int word = 0;
    while (word < some.length && (some[word] & ~all[word]) == 0) {
      word++;
    }
    return word == some.length;
  }

  private double stillShare(long[] active) {
    return Bits.count(Excerpt.still(scene.excerpt.not(active))) / (double) scene.excerpt.steps();
  }
}
