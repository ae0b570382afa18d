package org.tacet.engine.sharing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tacet.engine.logic.Aig;

class ProbabilitiesTest {
  @Test
  void wavesCountOnlyTheTicks() {
    Probabilities waves =
        new WaveProbabilities(
            List.of(new long[] {0b10011}, new long[] {0b00111}, new long[] {0b01110}),
            new long[] {0b01111});
    assertEquals(0.5, waves.open(0));
    assertEquals(0.5, waves.open(IntList.of(1, 2)));
    assertEquals(0.25, waves.open(IntList.of(1, 2, 0)));
    assertTrue(waves.implies(0, 1));
    assertFalse(waves.implies(1, 0));
  }

  @Test
  void diagramsWeighTheInputsAndSeeSharedOnes() {
    Aig aig = new Aig();
    int a = aig.input();
    int b = aig.input();
    IntList literals = IntList.of(aig.or(a, b), aig.xor(a, b), Aig.not(a), Aig.TRUE);
    Probabilities exact =
        ExactProbabilities.of(aig, literals, node -> node == Aig.node(a) ? 0.1 : 0.3, 100)
            .orElseThrow();
    assertEquals(0.37, exact.open(0), 1e-12);
    assertEquals(0.34, exact.open(IntList.of(0, 1)), 1e-12);
    assertEquals(0.27, exact.openAtLeast(IntList.of(0, 1, 2)), 1e-12);
    assertEquals(1, exact.open(3));
    assertTrue(exact.implies(1, 0));
    assertFalse(exact.implies(0, 1));
  }

  /** With one word wholly before the other, equality needs a node for each value of the first. */
  @Test
  void diagramsGiveUpPastTheirBudget() {
    Aig aig = new Aig();
    int[] inputs = IntStream.range(0, 24).map(unused -> aig.input()).toArray();
    int equal = Aig.TRUE;
    for (int bit = 0; bit < 12; bit++) {
      equal = aig.and(equal, Aig.not(aig.xor(inputs[bit], inputs[12 + bit])));
    }
    assertTrue(ExactProbabilities.of(aig, IntList.of(equal), unused -> 0.5, 1000).isEmpty());
    assertEquals(
        1.0 / 4096,
        ExactProbabilities.of(aig, IntList.of(equal), unused -> 0.5, 100_000)
            .orElseThrow()
            .open(0));
  }
}
