package org.tacet.engine.flow;

import java.util.List;
import org.tacet.engine.advice.Change;
import org.tacet.engine.format.lefdef.DefCompleter;
import org.tacet.engine.format.lefdef.DefDesign;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.PlacementRules;

/** Shows what {@code place for clock power} would save in each domain, by placing the design. */
final class PlacementAdvice {
  private PlacementAdvice() {}

  static void propose(Setup setup, Run run, Result current, IsolationAdvice.Offers offers) {
    DefDesign def = setup.inputs().def();
    if (def == null
        || PlacementOptions.of(setup.plan()) != null
        || def.layout().isMostlyUnplaced(def.netlist())
        || !DefCompleter.unplacedPorts(def).isEmpty()) {
      return;
    }
    for (int domain = 0; domain < setup.plan().domains().size(); domain++) {
      Located<String> name = setup.plan().domains().get(domain).name();
      PlacementRules rules = PlacementRules.of(name.place(), PlacementRules.Goal.CLOCK_POWER);
      offers.offer(
          "Place domain " + name.value() + " for clock power",
          run.withPlacement(current, new PlacementOptions(rules, name.place(), List.of(domain))),
          new Change.PlaceForClockPower(name.value()),
          null);
    }
  }
}
