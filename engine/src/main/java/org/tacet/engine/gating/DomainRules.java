package org.tacet.engine.gating;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.logic.Expr;

/**
 * A domain's gating statements, with names resolved. Registers and nets go by their numbers.
 *
 * @param auto the place of {@code gate auto}, or null
 * @param testEnable a net, or {@link Netlist#NONE}
 * @param resets for each reset, the net literal that is true while it is active
 */
public record DomainRules(
    @Nullable Place auto,
    List<Hint> hints,
    IntSet never,
    int testEnable,
    IntList resets,
    int maxFanout,
    double maxDistanceUm) {
  /**
   * A claim that some registers need their clock only while a condition holds.
   *
   * @param enable over nets
   */
  public record Hint(IntList registers, Expr enable, Place place, Place conditionPlace) {}

  public DomainRules withHints(List<Hint> others) {
    return new DomainRules(auto, others, never, testEnable, resets, maxFanout, maxDistanceUm);
  }

  public DomainRules withoutAuto() {
    return new DomainRules(null, hints, never, testEnable, resets, maxFanout, maxDistanceUm);
  }
}
