package org.tacet.engine.plan;

import java.util.List;
import org.tacet.engine.diagnostic.Place;

/**
 * A spec's statements about pulsed latches.
 *
 * @param libraries all that are declared, whether they are used or not
 */
public record PulseRules(List<PulserLibrary> libraries, List<Request> requests) {
  public static final PulseRules NONE = new PulseRules(List.of(), List.of());

  public PulseRules {
    libraries = List.copyOf(libraries);
    requests = List.copyOf(requests);
  }

  /**
   * One {@code pulse} statement. A register belongs to the first that names it, or else to {@code
   * pulse auto}.
   *
   * @param domain the index of its domain
   * @param patterns globs for registers; none for {@code pulse auto}
   * @param abutted whether a pulser and up to four latches are set side by side, as a pulsed
   *     register
   */
  public record Request(
      int domain,
      List<Located<String>> patterns,
      PulserLibrary library,
      boolean abutted,
      Place place) {
    public Request {
      patterns = List.copyOf(patterns);
    }

    public boolean isAuto() {
      return patterns.isEmpty();
    }
  }
}
