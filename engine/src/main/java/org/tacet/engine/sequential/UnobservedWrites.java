package org.tacet.engine.sequential;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.equivalence.Claim;
import org.tacet.engine.equivalence.Machine;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.passiveness.PassiveCube;
import org.tacet.engine.passiveness.PassiveCubeFinder;

/**
 * Reasons to skip a write: the register will be passive after the edge, as the next values of other
 * registers foretell. Where those others are operands of the same logic, this is precomputation.
 */
final class UnobservedWrites implements PassiveCubeFinder.Wishes {
  /** A register with a smaller share of the edges has too little left to save. */
  private static final double LEAST_TICKS = 0.03;

  private final Subject subject;
  private final Int2ObjectMap<long[]> coming = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<Boolean> readable = new Int2ObjectOpenHashMap<>();
  private final Map<IntList, Boolean> foretold = new HashMap<>();
  private int readableFor = -1;

  private UnobservedWrites(Subject subject) {
    this.subject = subject;
  }

  /** Hands over each bit's reasons. */
  static void find(Subject subject, ObjIntConsumer<Reason> found, Progress progress) {
    for (List<PassiveCube> cubes :
        PassiveCubeFinder.find(subject.transitions, new UnobservedWrites(subject), progress)) {
      for (PassiveCube cube : cubes) {
        List<PassiveCube> all = cube.closure();
        found.accept(
            new Reason(
                new Reason.Cube(Reason.Tense.COMING, cube.literals()),
                all.stream()
                    .map(each -> subject.claim(Claim.Kind.PASSIVE, each.bit(), each.literals()))
                    .toList(),
                IntOpenHashSet.toSet(all.stream().mapToInt(PassiveCube::bit)),
                IntOpenHashSet.toSet(
                    all.stream()
                        .flatMapToInt(each -> each.literals().intStream())
                        .map(literal -> literal / 2))),
            cube.bit());
      }
    }
  }

  @Override
  public long @Nullable [] wanted(int bit) {
    return subject.isBusy(bit, LEAST_TICKS) ? subject.ticks(subject.bit(bit).register()) : null;
  }

  @Override
  public long @Nullable [] wave(int gated, int bit) {
    if (readableFor != gated) {
      readableFor = gated;
      readable.clear();
    }
    Machine.Bit own = subject.bit(gated);
    boolean suits =
        readable.computeIfAbsent(
            bit,
            (int unused) ->
                subject.bit(bit).register() != own.register()
                    && subject.bit(bit).tick() == own.tick()
                    && canForetell(bit, own));
    return suits ? coming.computeIfAbsent(bit, unused -> oneStepEarlier(subject.wave(bit))) : null;
  }

  private boolean canForetell(int bit, Machine.Bit gated) {
    Expr next = subject.coming(bit, gated.gates());
    if (next == null || subject.suits(next, gated.register())) {
      return next != null;
    }
    // The answer hardly depends on which register of a branch asks.
    return foretold.computeIfAbsent(
        IntList.of(bit, gated.gates().isEmpty() ? Netlist.NONE : gated.gates().getInt(0)),
        unused ->
            Stream.of(next, next.not())
                .anyMatch(
                    value ->
                        !subject.earlier(value, gated.register(), 0).equals(Expr.Constant.FALSE)));
  }

  private static long[] oneStepEarlier(long[] wave) {
    long[] earlier = new long[wave.length];
    Arrays.setAll(
        earlier, word -> wave[word] >>> 1 | (word + 1 < wave.length ? wave[word + 1] << 63 : 0));
    return earlier;
  }
}
