package org.tacet.engine.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Place;

/**
 * A domain's gating statements. Registers are named by globs, which match an instance's name or
 * that of a net on its output.
 *
 * @param auto the place of {@code gate auto}, or null
 * @param maxFanout the most registers on one gate
 * @param maxDistanceUm with a layout, how far a condition's net may be from its registers; null for
 *     the default
 */
public record GatingRules(
    @Nullable Place auto,
    List<Hint> hints,
    List<Located<String>> never,
    int maxFanout,
    @Nullable Double maxDistanceUm) {
  public static final int DEFAULT_MAX_FANOUT = 64;

  public static final GatingRules NONE =
      new GatingRules(null, List.of(), List.of(), DEFAULT_MAX_FANOUT, null);

  public GatingRules {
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
