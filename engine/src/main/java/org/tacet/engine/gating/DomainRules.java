package org.tacet.engine.gating;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.plan.GatingRules;

/**
 * A domain's gating statements, with names resolved. Registers and nets go by their numbers.
 *
 * @param auto the place of {@code gate auto}, or null
 * @param testEnable a net, or {@link Netlist#NONE}
 * @param resets for each reset, the net literal that is true while it is active
 * @param maxDistanceUm the stated limit, or the default
 */
public record DomainRules(
    @Nullable Place auto,
    Set<GatingRules.Method> methods,
    List<Hint> hints,
    IntSet never,
    int testEnable,
    IntList resets,
    GatingRules.Limits limits,
    double maxDistanceUm) {
  /**
   * A claim that some registers need their clock only while a condition holds.
   *
   * @param enable over nets
   */
  public record Hint(IntList registers, Expr enable, Place place, Place conditionPlace) {}

  public DomainRules withHints(List<Hint> others) {
    return new DomainRules(auto, methods, others, never, testEnable, resets, limits, maxDistanceUm);
  }

  public DomainRules withAuto(@Nullable Place place, Set<GatingRules.Method> others) {
    return new DomainRules(place, others, hints, never, testEnable, resets, limits, maxDistanceUm);
  }

  public DomainRules withoutAuto() {
    return withAuto(null, methods);
  }

  /** Whether {@code gate auto} may use a method. */
  public boolean uses(GatingRules.Method method) {
    return auto != null && methods.contains(method);
  }

  public int maxFanout() {
    return limits.fanout();
  }

  public int maxStages() {
    return limits.stages();
  }

  /** Over nets: true while the test enable holds every gate open. */
  public Expr testing() {
    return testEnable == Netlist.NONE ? Expr.Constant.FALSE : Expr.variable(testEnable);
  }
}
