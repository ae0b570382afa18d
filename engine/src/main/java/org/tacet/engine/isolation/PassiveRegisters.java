package org.tacet.engine.isolation;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.equivalence.Claim;
import org.tacet.engine.equivalence.Influence;
import org.tacet.engine.equivalence.Machine;
import org.tacet.engine.library.Cell;
import org.tacet.engine.logic.Aig;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.logic.Prover;
import org.tacet.engine.logic.Verdict;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.passiveness.PassiveCube;
import org.tacet.engine.passiveness.PassiveCubeFinder;
import org.tacet.engine.passiveness.Separator;
import org.tacet.engine.passiveness.Transitions;
import org.tacet.engine.trial.LiveDesign;

/**
 * Lets the search see across registers: what a register is about to store is not observed if the
 * next state makes the register passive. Only cubes that a whole word shares are of use.
 */
final class PassiveRegisters implements PassiveCubeFinder.Wishes {
  private static final int LEAST_BITS = 4;
  private static final int MOST_WORDS = 12;
  private static final int CONFLICTS = 2_000;

  /** A register that stores in a smaller share of the steps hides its logic well enough. */
  private static final double LEAST_CLOCKED = 0.2;

  private final LiveDesign design;
  private final int domain;
  private final Machine machine;
  private final Influence influence;
  private final Excerpt excerpt;
  private final Int2ObjectMap<List<PassiveCube>> cubes = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<long[]> nexts = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<long[]> clocked = new Int2ObjectOpenHashMap<>();

  /** Knows of none until {@link #find} is called. */
  PassiveRegisters(
      LiveDesign design, int domain, Machine machine, Influence influence, Excerpt excerpt) {
    this.design = design;
    this.domain = domain;
    this.machine = machine;
    this.influence = influence;
    this.excerpt = excerpt;
  }

  void find(Progress progress) {
    Map<IntList, List<PassiveCube>> words =
        PassiveCubeFinder.find(new Transitions(machine), this, progress).stream()
            .flatMap(List::stream)
            .collect(
                Collectors.groupingBy(
                    PassiveCube::literals, LinkedHashMap::new, Collectors.toList()));
    List<PassiveCube> kept = new ArrayList<>();
    for (List<PassiveCube> word :
        words.values().stream()
            .filter(each -> each.size() >= LEAST_BITS)
            .sorted(Comparator.comparingInt(each -> -each.size()))
            .limit(MOST_WORDS)
            .toList()) {
      // The proof is three-valued, and so weaker than the finder's.
      int observed =
          influence.observed(new int[0], claims(Stream.concat(kept.stream(), word.stream())));
      if (new Prover(machine.aig()).check(CONFLICTS, observed) == Verdict.IMPOSSIBLE) {
        kept.addAll(word);
      }
    }
    kept.forEach(cube -> cubes.computeIfAbsent(cube.bit(), unused -> new ArrayList<>()).add(cube));
  }

  boolean isEmpty() {
    return cubes.isEmpty();
  }

  /** The steps after which every bit of a register, or below a gate, is passive. */
  long[] afterEdge(int instance) {
    long[] all = excerpt.always();
    for (int bit : influence.bitsOf(instance)) {
      long[] any = excerpt.net(Netlist.ZERO);
      if (!cubes.containsKey(bit)) {
        return any;
      }
      for (PassiveCube cube : cubes.get(bit)) {
        any = Bits.or(any, Separator.where(excerpt.always(), cube.literals(), this::next));
      }
      all = Bits.and(all, any);
    }
    return all;
  }

  /** What a proof needs to know of the registers and gates among some instances. */
  List<Claim> claims(BitSet instances) {
    return claims(
        instances.stream()
            .flatMap(instance -> influence.bitsOf(instance).intStream())
            .distinct()
            .mapToObj(bit -> cubes.getOrDefault(bit, List.of()))
            .flatMap(List::stream));
  }

  @Override
  public long @Nullable [] wanted(int bit) {
    int register = machine.bits().get(bit).register();
    return Observability.isIn(design, register, domain)
            && Bits.count(clocked(register)) >= LEAST_CLOCKED * excerpt.steps()
        ? clocked(register)
        : null;
  }

  @Override
  public long @Nullable [] wave(int subject, int bit) {
    Machine.Bit own = machine.bits().get(subject);
    Machine.Bit other = machine.bits().get(bit);
    return own.register() != other.register() && own.tick() == other.tick() ? next(bit) : null;
  }

  private long[] clocked(int register) {
    return clocked.computeIfAbsent(
        register, unused -> Observability.clocked(design, excerpt, register));
  }

  private long[] next(int index) {
    return nexts.computeIfAbsent(
        index,
        unused -> {
          Machine.Bit bit = machine.bits().get(index);
          Cell cell = design.netlist().cell(bit.register());
          long[] data = excerpt.signals(bit.register(), cell.storage().get(bit.index()).data());
          long[] held =
              excerpt.signals(bit.register(), Expr.variable(cell.stateSignal(bit.index())));
          return Bits.or(
              Bits.and(data, clocked(bit.register())), Bits.andNot(held, clocked(bit.register())));
        });
  }

  private List<Claim> claims(Stream<PassiveCube> some) {
    return some.flatMap(cube -> cube.closure().stream())
        .map(
            cube ->
                new Claim(
                    Claim.Kind.PASSIVE,
                    key(cube.bit()),
                    cube.literals()
                        .intStream()
                        .mapToObj(literal -> new Claim.Term(key(literal / 2), literal % 2 == 0))
                        .toList()))
        .distinct()
        .toList();
  }

  private List<String> key(int bit) {
    return machine.key(Aig.node(machine.bits().get(bit).stored()));
  }
}
