package org.tacet.engine.flow;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.tacet.engine.advice.Change;
import org.tacet.engine.network.NetworkGoals;
import org.tacet.engine.plan.Domain;

/** Shows what looser skew budgets would save. Each is measured by building the networks again. */
final class NetworkAdvice {
  private static final int[] LOOSER_BY = {2, 4};

  /** No budget is proposed that takes more than this share of the period. */
  private static final double MOST_OF_PERIOD = 0.1;

  private NetworkAdvice() {}

  static void propose(Setup setup, Run run, Result current, IsolationAdvice.Offers offers) {
    for (NetworkGoals own :
        current.networks() == null ? List.<NetworkGoals>of() : setup.networks().goals()) {
      Domain domain = setup.plan().domains().get(own.domain());
      for (int factor : LOOSER_BY) {
        BigDecimal skewPs = new BigDecimal(factor * own.skewPs(), new MathContext(3));
        if (skewPs.doubleValue() > MOST_OF_PERIOD * domain.periodPs()) {
          continue;
        }
        Result result =
            run.withNetworks(
                current,
                setup.networks().goals().stream()
                    .map(goals -> goals.equals(own) ? own.withSkew(skewPs.doubleValue()) : goals)
                    .toList());
        if (run.keepsTiming(result.design())) {
          offers.offer(
              "Allow a skew of "
                  + skewPs.stripTrailingZeros().toPlainString()
                  + " ps in domain "
                  + domain.name().value(),
              result,
              new Change.SetSkew(domain.name().value(), skewPs.doubleValue()),
              null);
        }
      }
    }
  }
}
