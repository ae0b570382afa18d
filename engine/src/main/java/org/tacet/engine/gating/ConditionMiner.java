package org.tacet.engine.gating;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.activity.Waves;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.ForcedValues;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Repeaters;
import org.tacet.engine.trial.LiveDesign;
import org.tacet.engine.trial.Parallel;

/**
 * Finds cubes of existing nets under which registers hold their values (Hurst, "Automatic Synthesis
 * of Clock Gating Logic with Controlled Netlist Perturbation"). Candidates are narrowed by timing,
 * distance and simulation, and proved by incremental SAT. Hurst takes single literals; short cubes
 * also catch the enables that no one net carries. Each register looks at a window of fixed size, so
 * the time is linear in the number of registers.
 */
final class ConditionMiner {
  /**
   * A search uses only nets that at least this many registers see: shared cubes first, then sharper
   * ones.
   */
  private static final int[] LEAST_SHARING = {12, 4, 2};

  private static final int MOST_NETS = 64;
  private static final int CUBES_FOR_EACH_SEARCH = 4;
  private static final int PROOFS_FOR_EACH_CUBE = 16;
  private static final int PROOFS_OF_OTHERS_CUBES = 80;
  private static final double LEAST_COVERAGE = 0.004;

  /**
   * The cubes proved for one register.
   *
   * @param refusal what to say if no gate comes of them
   */
  record Found(int register, List<Cube> cubes, Refusal refusal) {}

  private final LiveDesign design;
  private final Waves waves;
  private final LiteralFilter filter;
  private final ForcedValues resetState;
  private final int testEnable;
  private final Int2IntOpenHashMap sharing = new Int2IntOpenHashMap();
  private final Int2ObjectMap<long[]> literalWaves = new Int2ObjectOpenHashMap<>();

  ConditionMiner(LiveDesign design, LiteralFilter filter, ForcedValues resetState, int testEnable) {
    this.design = design;
    this.waves = design.waves();
    this.filter = filter;
    this.resetState = resetState;
    this.testEnable = testEnable;
  }

  /** Takes registers of one branch. */
  List<Found> mine(IntList registers, Progress progress) {
    design.timer().keepsTiming();
    List<int[]> windows =
        Parallel.map(
            registers.size(),
            k -> windowNets(registers.getInt(k)),
            "Finding conditions",
            Progress.NONE);
    for (int[] nets : windows) {
      for (int net : nets) {
        if (sharing.addTo(net, 1) == 0) {
          literalWaves.put(2 * net, waves.net(net));
          literalWaves.put(2 * net + 1, waves.condition(Expr.variable(net).not()));
        }
      }
    }
    List<Found> own =
        Parallel.map(
            registers.size(),
            k -> mineOwn(registers.getInt(k), windows.get(k)),
            "Finding conditions",
            progress);
    Map<Cube, Integer> finders = new LinkedHashMap<>();
    own.forEach(found -> found.cubes().forEach(cube -> finders.merge(cube, 1, Integer::sum)));
    List<Cube> pool =
        finders.keySet().stream()
            .sorted(
                Comparator.<Cube, Integer>comparing(finders::get)
                    .reversed()
                    .thenComparing(Cube::size))
            .toList();
    Int2ObjectMap<IntList> index = indexByNet(pool);
    return Parallel.map(
        registers.size(),
        k -> addOthers(own.get(k), windows.get(k), pool, index),
        "Sharing conditions",
        progress);
  }

  /** The signals in a register's window, nearest first, each by its root net. */
  private int[] windowNets(int register) {
    Netlist netlist = design.netlist();
    IntStream inner =
        design
            .topology()
            .cone(netlist.dataNets(register), HoldOracle.WINDOW_CELLS)
            .intStream()
            .flatMap(instance -> Arrays.stream(netlist.inputNets(instance)));
    IntSet roots = new IntLinkedOpenHashSet();
    IntStream.concat(Arrays.stream(netlist.dataNets(register)), inner)
        .map(net -> Repeaters.net(Repeaters.root(design.topology(), net)))
        .filter(filter::isSynchronous)
        .forEach(roots::add);
    return roots.toIntArray();
  }

  private Found mineOwn(int register, int[] window) {
    long[] ticks = waves.ticks(register);
    long[] changes = Bits.and(ticks, waves.changes(register));
    long[] idle = Bits.andNot(ticks, changes);
    int least = (int) (LEAST_COVERAGE * Bits.count(ticks));
    if (Bits.count(idle) <= 10 * least) {
      return new Found(
          register, List.of(), Bits.count(ticks) == 0 ? Refusal.NEVER_CLOCKED : Refusal.NEVER_IDLE);
    }
    HoldOracle oracle = new HoldOracle(design.topology(), register, testEnable);
    Set<Cube> cubes = new LinkedHashSet<>();
    int[] previous = null;
    for (int leastSharing : LEAST_SHARING) {
      int[] nets =
          Arrays.stream(window)
              .filter(
                  net ->
                      sharing.get(net) >= leastSharing
                          && design.topology().registerDriver(net) != register
                          && filter.suits(net, register))
              .limit(MOST_NETS)
              .toArray();
      long[] wanted = idle;
      for (int k = 0; k < CUBES_FOR_EACH_SEARCH && !Arrays.equals(nets, previous); k++) {
        Cube cube = findCube(oracle, register, nets, wanted, changes, least);
        if (cube == null) {
          break;
        }
        cubes.add(cube);
        wanted = Bits.andNot(wanted, waves.condition(cube.holds()));
      }
      previous = nets;
    }
    boolean late =
        Arrays.stream(window)
            .filter(net -> !filter.suits(net, register))
            .flatMap(net -> IntStream.of(2 * net, 2 * net + 1))
            .filter(
                literal ->
                    2 * Bits.countBoth(literalWaves.get(literal), idle) > Bits.count(idle)
                        && sharing.get(Repeaters.net(literal)) > 1)
            .limit(MOST_NETS)
            .anyMatch(literal -> oracle.holds(Cube.of(literal)));
    return new Found(
        register,
        List.copyOf(cubes),
        late ? Refusal.TOO_LATE : cubes.isEmpty() ? Refusal.NO_CONDITION : Refusal.DOES_NOT_PAY);
  }

  private @Nullable Cube findCube(
      HoldOracle oracle, int register, int[] nets, long[] wanted, long[] changes, int least) {
    boolean needsReset = resetState.initialises(register);
    for (int attempt = 0; attempt < PROOFS_FOR_EACH_CUBE; attempt++) {
      List<CubeSearch.Option> options = new ArrayList<>();
      for (int k = 0; k < 2 * nets.length; k++) {
        int literal = 2 * nets[k / 2] + k % 2;
        long[] wave = literalWaves.get(literal);
        options.add(
            new CubeSearch.Option(
                literal, wave, cases(oracle.samples(literal), !resetState.isFalse(literal), wave)));
      }
      Cube cube =
          CubeSearch.find(
              options, wanted, cases(oracle.changeSamples(), needsReset, changes), least);
      if (cube == null) {
        return null;
      }
      if (oracle.holds(cube)) {
        return shortened(cube, oracle, register);
      }
    }
    return null;
  }

  /** The known cases: the samples, the reset state, and the workload. */
  private static long[] cases(long[] samples, boolean inReset, long[] workload) {
    long[] cases = Arrays.copyOf(samples, samples.length + 1 + workload.length);
    cases[samples.length] = inReset ? 1 : 0;
    System.arraycopy(workload, 0, cases, samples.length + 1, workload.length);
    return cases;
  }

  private Cube shortened(Cube cube, HoldOracle oracle, int register) {
    Cube shortest = cube;
    for (int literal : cube.literals()) {
      Cube shorter =
          Cube.of(shortest.literals().intStream().filter(other -> other != literal).toArray());
      if (shorter.size() > 0 && opensInReset(shorter, register) && oracle.holds(shorter)) {
        shortest = shorter;
      }
    }
    return shortest;
  }

  /**
   * A gate must be seen to open in reset, whatever the registers hold, if the reset initialises its
   * registers. Hardware would not care, but a four-state simulation would never leave X.
   */
  private boolean opensInReset(Cube cube, int register) {
    return cube.literals().intStream().anyMatch(resetState::isFalse)
        || !resetState.initialises(register);
  }

  /** Cubes by the nets that they use, and by the nets one cell before those. */
  private Int2ObjectMap<IntList> indexByNet(List<Cube> pool) {
    Int2ObjectMap<IntList> index = new Int2ObjectOpenHashMap<>();
    for (int k = 0; k < pool.size(); k++) {
      for (int literal : pool.get(k).literals()) {
        int driver = design.topology().logicDriver(Repeaters.net(literal));
        for (int net :
            IntStream.concat(
                    IntStream.of(Repeaters.net(literal)),
                    driver == Netlist.NONE
                        ? IntStream.empty()
                        : Arrays.stream(design.netlist().inputNets(driver)))
                .toArray()) {
          index
              .computeIfAbsent(
                  Repeaters.net(Repeaters.root(design.topology(), net)),
                  unused -> new IntArrayList())
              .add(k);
        }
      }
    }
    return index;
  }

  /** Tries on a register the cubes that were found for its neighbours, the most popular first. */
  private Found addOthers(Found own, int[] window, List<Cube> pool, Int2ObjectMap<IntList> index) {
    int register = own.register();
    if (own.refusal() == Refusal.NEVER_CLOCKED || own.refusal() == Refusal.NEVER_IDLE) {
      return own;
    }
    BitSet related = new BitSet();
    Arrays.stream(window)
        .forEach(net -> index.getOrDefault(net, IntList.of()).forEach(related::set));
    long[] changes = Bits.and(waves.ticks(register), waves.changes(register));
    HoldOracle oracle = new HoldOracle(design.topology(), register, testEnable);
    Set<Cube> cubes = new LinkedHashSet<>(own.cubes());
    for (int k = related.nextSetBit(0);
        k >= 0 && oracle.proofs() < PROOFS_OF_OTHERS_CUBES;
        k = related.nextSetBit(k + 1)) {
      Cube cube = pool.get(k);
      if (!cubes.contains(cube)
          && isNeverTrue(cube, changes)
          && cube.literals()
              .intStream()
              .allMatch(literal -> filter.suits(Repeaters.net(literal), register))
          && opensInReset(cube, register)
          && oracle.holds(cube)) {
        cubes.add(cube);
      }
    }
    boolean gained = own.refusal() == Refusal.NO_CONDITION && !cubes.isEmpty();
    return new Found(register, List.copyOf(cubes), gained ? Refusal.DOES_NOT_PAY : own.refusal());
  }

  private boolean isNeverTrue(Cube cube, long[] steps) {
    for (int word = 0; word < steps.length; word++) {
      long all = steps[word];
      for (int k = 0; k < cube.size() && all != 0; k++) {
        all &= literalWaves.get(cube.literals().getInt(k))[word];
      }
      if (all != 0) {
        return false;
      }
    }
    return true;
  }
}
