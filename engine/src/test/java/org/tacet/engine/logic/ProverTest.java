package org.tacet.engine.logic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tacet.engine.library.Senses;

class ProverTest {
  /** True when nine pigeons sit in eight holes, one to a hole. */
  private static int pigeonhole(Aig aig) {
    int[][] sits = new int[9][8];
    int all = Aig.TRUE;
    for (int pigeon = 0; pigeon < sits.length; pigeon++) {
      int somewhere = Aig.FALSE;
      for (int hole = 0; hole < 8; hole++) {
        sits[pigeon][hole] = aig.input();
        somewhere = aig.or(somewhere, sits[pigeon][hole]);
        for (int other = 0; other < pigeon; other++) {
          all = aig.and(all, Aig.not(aig.and(sits[pigeon][hole], sits[other][hole])));
        }
      }
      all = aig.and(all, somewhere);
    }
    return all;
  }

  @Test
  void aSpentBudgetIsUndecidedAndTheProverGoesOn() {
    Aig aig = new Aig();
    int hard = pigeonhole(aig);
    Prover prover = new Prover(aig);
    assertEquals(Verdict.UNDECIDED, prover.check(10, hard));
    assertEquals(Verdict.POSSIBLE, prover.check(1000, Aig.not(hard)));
    assertEquals(Verdict.IMPOSSIBLE, prover.check(10, Aig.FALSE));
    assertEquals(Verdict.POSSIBLE, prover.check(10, Aig.TRUE));
  }

  @Test
  void answersAgreeWithTruthTables() {
    Random random = new Random(3);
    Aig aig = new Aig();
    List<Integer> literals =
        new ArrayList<>(IntStream.range(0, 6).mapToObj(unused -> aig.input()).toList());
    for (int k = 0; k < 300; k++) {
      literals.add(
          aig.and(
              literals.get(random.nextInt(literals.size())) ^ random.nextInt(2),
              literals.get(random.nextInt(literals.size())) ^ random.nextInt(2)));
    }
    long[] tables = new long[aig.nodeCount()];
    IntStream.range(0, 6).forEach(k -> tables[k + 1] = Senses.column(k));
    aig.simulate(tables, 1, tables.length);
    Prover prover = new Prover(aig);
    for (int k = 0; k < 500; k++) {
      int a = literals.get(random.nextInt(literals.size()));
      int b = literals.get(random.nextInt(literals.size())) ^ 1;
      boolean possible = (Aig.value(tables, a) & Aig.value(tables, b)) != 0;
      assertEquals(possible ? Verdict.POSSIBLE : Verdict.IMPOSSIBLE, prover.check(1000, a, b));
      assertTrue(!possible || (prover.value(a) && prover.value(b)));
    }
  }
}
