package org.tacet.engine.format.vcd;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;

/** Checks the scope that a spec names, or finds the one that fits the design best. */
final class ScopeChooser {
  private static final int MOST_LISTED = 5;

  private final Map<String, Map<String, Tap>> taps;
  private final List<String> clocks;
  private final List<String> inputs;

  /** How well a scope fits. */
  private record Fit(String scope, int inputs, int signals, long nets) {
    /**
     * A test bench often has the design's names too, as variables and not nets; and so may the
     * design's own submodules.
     */
    static final Comparator<Fit> BEST_FIRST =
        Comparator.comparingInt(Fit::inputs)
            .thenComparingInt(Fit::signals)
            .thenComparingLong(Fit::nets)
            .reversed()
            .thenComparingLong(fit -> fit.scope().chars().filter(c -> c == '.').count());
  }

  ScopeChooser(Map<String, Map<String, Tap>> taps, List<String> clocks, List<String> inputs) {
    this.taps = taps;
    this.clocks = clocks;
    this.inputs = inputs;
  }

  /** Returns the scope if it will do, or the best one for null; errors point at the place. */
  String choose(@Nullable String scope, Path file, Place place) {
    if (scope != null && problem(scope) == null) {
      return scope;
    }
    List<Fit> all = taps.keySet().stream().map(this::fit).sorted(Fit.BEST_FIRST).toList();
    List<Fit> matching =
        all.stream().filter(fit -> problem(fit.scope()) == null).limit(MOST_LISTED).toList();
    if (scope == null && !matching.isEmpty()) {
      return matching.get(0).scope();
    }
    String trace = "'" + file.getFileName() + "'";
    String message =
        scope == null
            ? "no scope of " + trace + " has the design's clocks and half of its inputs"
            : "scope '" + scope + "' of " + trace + " " + problem(scope);
    List<String> names = matching.stream().map(Fit::scope).toList();
    if (!names.isEmpty()) {
      message += "; scopes that would match: '" + String.join("', '", names) + "'";
    }
    List<String> details =
        (matching.isEmpty() ? all : matching)
            .stream().limit(MOST_LISTED).map(this::describe).toList();
    throw new InputException(
        Diagnostic.of(FileCode.TRACE_SCOPE, place, message)
            .withDetails(details)
            .withReplacements(names));
  }

  private String describe(Fit fit) {
    return "'"
        + fit.scope()
        + "' "
        + Objects.requireNonNullElse(problem(fit.scope()), "has " + share(fit.inputs()));
  }

  private @Nullable String problem(String scope) {
    Map<String, Tap> found = taps.get(scope);
    if (found == null) {
      return "does not exist";
    }
    for (String clock : clocks) {
      if (!found.containsKey(clock)) {
        return "lacks the clock '" + clock + "'";
      }
    }
    int count = inputsAmong(found);
    return 2 * count < inputs.size() ? "has only " + share(count) : null;
  }

  private Fit fit(String scope) {
    Map<String, Tap> found = taps.getOrDefault(scope, Map.of());
    long nets = found.values().stream().filter(tap -> tap.variable().isNet()).count();
    return new Fit(scope, inputsAmong(found), found.size(), nets);
  }

  private int inputsAmong(Map<String, Tap> found) {
    return (int) inputs.stream().filter(found::containsKey).count();
  }

  private String share(int count) {
    return count + " of the design's " + inputs.size() + " inputs";
  }
}
