package org.tacet.engine.sharing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tacet.engine.logic.Aig;
import org.tacet.engine.logic.Prover;
import org.tacet.engine.logic.Verdict;

/** The binary counters of Man's thesis, where a gate costs 0.8 registers. */
class CounterTest {
  private static final double GATE = 0.8;

  /** Each signal of the counter, in either sense, is a candidate for the bits it is proved for. */
  static SharingProblem counter(int bits, int stages) {
    Aig aig = new Aig();
    int[] state = IntStream.range(0, bits).map(unused -> aig.input()).toArray();
    int[] next = new int[bits];
    int carry = Aig.TRUE;
    for (int bit = 0; bit < bits; bit++) {
      next[bit] = aig.xor(state[bit], carry);
      carry = aig.and(carry, state[bit]);
    }
    IntList signals = IntArrayList.toList(IntStream.range(2, 2 * aig.nodeCount()));
    int[] changes = IntStream.range(0, bits).map(bit -> aig.xor(state[bit], next[bit])).toArray();
    Prover prover = new Prover(aig);
    List<Candidate> candidates = new ArrayList<>();
    for (int signal : signals) {
      IntStream valid =
          IntStream.range(0, bits)
              .filter(
                  bit -> prover.check(10_000, Aig.not(signal), changes[bit]) == Verdict.IMPOSSIBLE);
      candidates.add(new Candidate(IntArrayList.toList(valid), GATE, 0, 0, stages));
    }
    return new SharingProblem(
        Collections.nCopies(bits, new Sink(1, 1)),
        candidates,
        ExactProbabilities.of(aig, signals, unused -> 0.5, 100_000).orElseThrow(),
        stages);
  }

  /** The thesis prints these to two places: 4.23, 4.48, 4.69, 4.82 and 4.98. */
  @ParameterizedTest
  @CsvSource({
    "4, 1, 3.3",
    "8, 1, 4.225",
    "10, 1, 4.475",
    "16, 1, 4.69375",
    "20, 1, 4.81875",
    "30, 1, 4.975",
    "8, 2, 3.75"
  })
  void reachesAndProvesThePublishedCost(int bits, int stages, double cost) {
    Sharing sharing = SharingSolver.solve(counter(bits, stages), null, SharingSolver.DEFAULT_WORK);
    assertEquals(cost, sharing.cost(), 1e-9);
    assertEquals(0, sharing.gap());
  }

  @ParameterizedTest
  @CsvSource({"4, 3.3", "8, 4.225", "16, 4.69375"})
  void theDiagramAloneReachesIt(int bits, double cost) {
    Forest roots = Forest.ofRoots(counter(bits, 1)).paying();
    assertEquals(
        cost, bits - CheapestPath.solve(roots, Work.unlimited()).orElseThrow().saving(), 1e-9);
  }

  /**
   * The thesis leaves two bits free and gates 2, 2 and 10, for 3.98. That is optimal only without
   * the carry into bit 7, with which groups of 2, 3 and 9 cost 3.96.
   */
  @Test
  void twoStagesOnSixteenBitsMatchTheThesisWithoutOneCarryAndBeatItWithIt() {
    SharingProblem full = counter(16, 2);
    List<Candidate> fewer = new ArrayList<>(full.candidates());
    for (int candidate = 0; candidate < fewer.size(); candidate++) {
      if (full.probabilities().open(candidate) == 1.0 / 128) {
        fewer.set(candidate, new Candidate(IntList.of(), GATE, 0, 0, 2));
      }
    }
    Sharing published =
        SharingSolver.solve(
            new SharingProblem(full.sinks(), fewer, full.probabilities(), 2),
            null,
            SharingSolver.DEFAULT_WORK);
    assertEquals(3.98125, published.cost(), 1e-9);
    assertEquals(0, published.gap());

    Sharing best = SharingSolver.solve(full, published, SharingSolver.DEFAULT_WORK);
    assertEquals(
        2 + (GATE + 2 / 4.0) + (GATE / 4 + 3 / 16.0) + (GATE / 4 + 9 / 128.0), best.cost(), 1e-9);
    assertEquals(0, best.gap());
  }

  @Test
  void aThirdStageHelpsALongCounter() {
    Sharing two = SharingSolver.solve(counter(16, 2), null, SharingSolver.DEFAULT_WORK);
    Sharing three = SharingSolver.solve(counter(16, 3), two, SharingSolver.DEFAULT_WORK);
    assertTrue(three.cost() < two.cost() - 0.1, three.toString());
  }
}
