package org.tacet.engine.plan;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Place;

/**
 * A domain's gating statements. Registers are named by globs, which match an instance's name or
 * that of a net on its output.
 *
 * @param auto the place of {@code gate auto}, or null
 * @param methods those that {@code gate auto} may use
 */
public record GatingRules(
    @Nullable Place auto,
    Set<Method> methods,
    List<Hint> hints,
    List<Located<String>> never,
    Limits limits) {
  public static final GatingRules NONE =
      new GatingRules(null, Method.ALL, List.of(), List.of(), Limits.DEFAULT);

  /** A way to find conditions. */
  public enum Method {
    /** Existing nets that many registers share. */
    ENABLES,
    /** Each register's data compared with its state. */
    SELF,
    /** New logic on early nets. */
    SYNTHESISED,
    /** What is known across cycles. This changes what registers hold, though never the outputs. */
    SEQUENTIAL;

    public static final Set<Method> ALL = Collections.unmodifiableSet(EnumSet.allOf(Method.class));

    /** The method's name in a spec. */
    public String keyword() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Bounds on what gating may build.
   *
   * @param fanout the most registers on one gate, past which it is cloned
   * @param distanceUm with a layout, how far a condition's net may be from its registers; null for
   *     the default
   * @param stages the most gates that {@code gate auto} adds between the clock and a register
   * @param group the most registers that {@code gate auto} puts behind one condition
   * @param areaShare the most by which {@code gate auto} may grow the design's area, as a share of
   *     it
   */
  public record Limits(
      int fanout, @Nullable Double distanceUm, int stages, int group, double areaShare) {
    public static final Limits DEFAULT =
        new Limits(64, null, 2, Integer.MAX_VALUE, Double.POSITIVE_INFINITY);
  }

  public GatingRules {
    methods = Set.copyOf(methods);
    hints = List.copyOf(hints);
    never = List.copyOf(never);
  }

  /**
   * The claim that some registers need their clock only while a condition holds.
   *
   * @param place the whole statement
   */
  public record Hint(List<Located<String>> registers, Located<Condition> condition, Place place) {
    public Hint {
      registers = List.copyOf(registers);
    }
  }
}
