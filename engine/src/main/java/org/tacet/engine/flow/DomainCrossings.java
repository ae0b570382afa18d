package org.tacet.engine.flow;

import java.util.List;
import org.tacet.engine.clocking.Clock;
import org.tacet.engine.clocking.CrossingList;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.plan.Plan;
import org.tacet.engine.report.Crossing;

/** The signals that cross between a plan's domains. They need no simulation. */
public final class DomainCrossings {
  private DomainCrossings() {}

  /**
   * Reads the design, and lists them.
   *
   * @throws InputException if the plan or an input is wrong
   */
  public static List<Crossing> of(Plan plan, Progress progress) {
    Diagnostics diagnostics = new Diagnostics();
    return diagnostics.collecting(
        () -> {
          Inputs inputs = new InputReader().read(plan, progress);
          List<Clock> clocks = new DomainResolver(plan, inputs, diagnostics).resolve().clocks();
          diagnostics.stopOnError();
          List<String> names = plan.domains().stream().map(each -> each.name().value()).toList();
          return CrossingList.of(inputs.topology(), clocks, names);
        });
  }
}
