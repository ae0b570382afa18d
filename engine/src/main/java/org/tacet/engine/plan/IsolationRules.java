package org.tacet.engine.plan;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Place;

/**
 * A domain's operand isolation statements.
 *
 * @param auto the place of {@code isolate auto}, or null
 * @param autoBanks those that {@code isolate auto} may use
 * @param leastSlackPs the setup slack that a path through a bank must keep; null for the default
 * @param areaWeight how much a share of the design's area counts against the same share of its
 *     power; null for the default
 */
public record IsolationRules(
    @Nullable Place auto,
    Set<Bank> autoBanks,
    List<Request> requests,
    @Nullable Double leastSlackPs,
    @Nullable Double areaWeight) {
  public static final IsolationRules NONE =
      new IsolationRules(null, Bank.DEFAULT, List.of(), null, null);

  public IsolationRules {
    // In the order of the constants, whatever the caller's set does.
    Set<Bank> ordered = EnumSet.noneOf(Bank.class);
    ordered.addAll(autoBanks);
    autoBanks = Collections.unmodifiableSet(ordered);
    requests = List.copyOf(requests);
  }

  /** What holds an idle operand still. */
  public enum Bank {
    /** Forces it to 0. */
    AND,
    /** Forces it to 1. */
    OR,
    /** Keeps its last value. */
    LATCH;

    /** Latches burden test and timing, so a spec must ask for them. */
    public static final Set<Bank> DEFAULT = Collections.unmodifiableSet(EnumSet.of(AND, OR));

    /** The bank's name in a spec. */
    public String keyword() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * An order to isolate what a glob matches.
   *
   * @param bank null to let Tacet choose
   * @param place the whole statement
   */
  public record Request(Located<String> pattern, @Nullable Bank bank, Place place) {}
}
