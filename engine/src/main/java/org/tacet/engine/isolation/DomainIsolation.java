package org.tacet.engine.isolation;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.plan.IsolationRules;

/** A domain's isolation statements, with names resolved. */
public record DomainIsolation(IsolationRules rules, List<Target> targets) {
  /**
   * One thing that a request names.
   *
   * @param scope a module instance, or {@link Netlist#NONE}
   * @param results otherwise the nets whose own logic is meant
   */
  public record Target(String name, int scope, IntList results, IsolationRules.Request request) {}

  public boolean isEmpty() {
    return rules.auto() == null && targets.isEmpty();
  }

  public DomainIsolation withAuto(@Nullable Place place) {
    return new DomainIsolation(
        new IsolationRules(
            place, rules.autoBanks(), rules.requests(), rules.leastSlackPs(), rules.areaWeight()),
        targets);
  }

  public DomainIsolation withTargets(List<Target> others) {
    return new DomainIsolation(rules, others);
  }
}
