package org.tacet.engine.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tacet.engine.advice.Change;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.PulseCode;
import org.tacet.engine.network.NetworkGoals;
import org.tacet.engine.plan.PulseRules;
import org.tacet.engine.plan.PulserLibrary;
import org.tacet.engine.pulsing.Order;

/**
 * Proposes {@code pulse auto} with each declared pulser library, and drops statements that cost
 * power.
 */
final class PulseAdvice {
  private PulseAdvice() {}

  static void propose(
      Setup setup,
      Run run,
      Result current,
      List<Diagnostic> diagnostics,
      IsolationAdvice.Offers offers) {
    List<PulseRules.Request> stated = setup.plan().pulsing().requests();
    for (Diagnostic diagnostic : diagnostics) {
      if (diagnostic.code() == PulseCode.COSTS_POWER) {
        List<PulseRules.Request> others =
            stated.stream().filter(request -> !request.place().equals(diagnostic.place())).toList();
        // A tree that only this statement asks for would go with it, and then the figure would be
        // wrong.
        if (setup.networks().goals().stream()
            .noneMatch(goals -> goals.place().equals(diagnostic.place()))) {
          measure(setup, run, current, others)
              .ifPresent(
                  result ->
                      offers.offer(
                          "Keep these registers as flip-flops",
                          result,
                          new Change.RemoveStatement(diagnostic.place()),
                          diagnostic));
        }
      }
    }
    for (NetworkGoals goals :
        current.networks() == null ? List.<NetworkGoals>of() : setup.networks().goals()) {
      if (stated.stream()
          .anyMatch(request -> request.domain() == goals.domain() && request.isAuto())) {
        continue;
      }
      String domain = setup.plan().domains().get(goals.domain()).name().value();
      for (PulserLibrary library : setup.plan().pulsing().libraries()) {
        PulseRules.Request auto =
            new PulseRules.Request(goals.domain(), List.of(), library, false, goals.place());
        measure(setup, run, current, Stream.concat(stated.stream(), Stream.of(auto)).toList())
            .filter(result -> run.keepsTiming(result.design()))
            .ifPresent(
                result ->
                    offers.offer(
                        "Use pulsed latches from "
                            + library.name().value()
                            + " in domain "
                            + domain,
                        result,
                        new Change.PulseAuto(domain, library.name().value()),
                        null));
      }
    }
  }

  /** Empty if a compilation would refuse the requests. */
  private static Optional<Result> measure(
      Setup setup, Run run, Result current, List<PulseRules.Request> requests) {
    List<Diagnostic> errors = new ArrayList<>();
    List<Order> orders =
        PulseSetup.orders(requests, setup.plan(), setup.inputs(), setup.environment(), errors::add);
    try {
      return errors.isEmpty() ? Optional.of(run.withPulsing(current, orders)) : Optional.empty();
    } catch (InputException refused) {
      return Optional.empty();
    }
  }
}
