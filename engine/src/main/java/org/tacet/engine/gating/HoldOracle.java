package org.tacet.engine.gating;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.stream.IntStream;
import org.tacet.engine.logic.Aig;
import org.tacet.engine.logic.Prover;
import org.tacet.engine.logic.Samples;
import org.tacet.engine.logic.Verdict;
import org.tacet.engine.netlist.ConeEncoder;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Repeaters;
import org.tacet.engine.netlist.Topology;

/**
 * Says whether a cube keeps one register from changing: by simulation where that refutes it, else
 * by SAT.
 */
final class HoldOracle {
  static final int WINDOW_CELLS = 150;

  private static final int OUTSIDE_CELLS = 6;
  private static final int CONFLICTS = 500;

  private final Topology topology;
  private final IntSet cells;
  private final ConeEncoder encoder;
  private final int changes;
  private final Samples samples;
  private final Prover prover;
  private int proofs;

  /**
   * Logic beyond a window counts as free, which can lose a condition but never admit a wrong one.
   */
  HoldOracle(Topology topology, int register, int testEnable) {
    this.topology = topology;
    cells = topology.cone(topology.netlist().dataNets(register), WINDOW_CELLS);
    Aig aig = new Aig();
    encoder = ConeEncoder.withFreeLeaves(topology, aig, cells::contains);
    int wouldChange = encoder.changes(register);
    changes =
        testEnable == Netlist.NONE
            ? wouldChange
            : aig.and(wouldChange, Aig.not(literal(2 * testEnable)));
    samples = new Samples(aig);
    prover = new Prover(aig);
  }

  /** How many times SAT has been asked. */
  int proofs() {
    return proofs;
  }

  /** The samples in which the register changes. */
  long[] changeSamples() {
    return samples.values(changes);
  }

  /** The samples in which a net literal is true. */
  long[] samples(int netLiteral) {
    return samples.values(literal(netLiteral));
  }

  /** After a "no" from SAT, the samples refute the cube as well. */
  boolean holds(Cube cube) {
    int[] literals =
        IntStream.concat(IntStream.of(changes), cube.literals().intStream().map(this::literal))
            .toArray();
    for (int word = 0; word < samples.wordCount(); word++) {
      long refuting = -1L;
      for (int literal : literals) {
        refuting &= samples.value(literal, word);
      }
      if (refuting != 0) {
        return false;
      }
    }
    proofs++;
    Verdict verdict = prover.check(CONFLICTS, literals);
    if (verdict == Verdict.POSSIBLE) {
      samples.addAround(prover);
    }
    return verdict == Verdict.IMPOSSIBLE;
  }

  private int literal(int netLiteral) {
    int net = Repeaters.net(netLiteral);
    if (!encoder.knows(net)) {
      cells.addAll(topology.cone(new int[] {net}, OUTSIDE_CELLS));
    }
    return encoder.net(net) ^ (netLiteral & 1);
  }
}
