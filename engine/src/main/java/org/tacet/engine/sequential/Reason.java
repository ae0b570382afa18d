package org.tacet.engine.sequential;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tacet.engine.equivalence.Claim;

/**
 * Why a register may miss a clock edge.
 *
 * @param claims all that the proof needs for it
 * @param differing the bits that may come to hold other values than in the input design
 * @param exact the bits that must not
 */
record Reason(Reason.Cube cube, List<Claim> claims, IntSet differing, IntSet exact) {
  /**
   * A condition that registers may share.
   *
   * @param terms state literals, or for {@link Tense#PAST} clock gates
   */
  record Cube(Tense tense, IntList terms) {}

  /** What a cube is about. */
  enum Tense {
    /** Its gates were all shut at the last edge. */
    PAST,
    /** Its literals hold now. */
    PRESENT,
    /** They will hold after the edge. */
    COMING
  }

  /** For two bits of one register. */
  Reason and(Reason other) {
    return new Reason(
        cube,
        Stream.concat(claims.stream(), other.claims.stream()).toList(),
        union(differing, other.differing),
        union(exact, other.exact));
  }

  private static IntSet union(IntSet a, IntSet b) {
    return IntOpenHashSet.toSet(IntStream.concat(a.intStream(), b.intStream()));
  }
}
