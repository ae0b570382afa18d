package org.tacet.engine.flow;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.gating.Gating;
import org.tacet.engine.isolation.Isolating;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.network.Networks;
import org.tacet.engine.plan.Plan;
import org.tacet.engine.pulsing.PulseSynthesis;
import org.tacet.engine.trial.LiveDesign;

/**
 * An edited design, measured where its cells finally are.
 *
 * @param gating with the gates as the networks have cloned them
 * @param edited the design before any cell was moved
 * @param networks null if none was built
 * @param pulsing null if no register was to be pulsed
 */
record Result(
    LiveDesign design,
    @Nullable Layout layout,
    Gating gating,
    Optimisers.Edited edited,
    @Nullable Networks networks,
    PulseSynthesis.@Nullable Outcome pulsing,
    Placing.@Nullable Outcome placed) {

  /** A design that was not placed anew. */
  Result(
      LiveDesign design,
      @Nullable Layout layout,
      Gating gating,
      Optimisers.Edited edited,
      @Nullable Networks networks,
      PulseSynthesis.@Nullable Outcome pulsing) {
    this(design, layout, gating, edited, networks, pulsing, null);
  }

  /** The edited design on the placement that it had before {@code place}. */
  Optimisers.Edited unmoved() {
    return placed == null || placed.before() == null ? edited : placed.before().edited();
  }

  Result with(Placing.Outcome outcome) {
    return new Result(design, layout, gating, edited, networks, pulsing, outcome);
  }

  @Nullable PulseView pulseView() {
    return pulsing == null ? null : new PulseView(pulsing);
  }

  /** Whether the spec leaves hold checks to another tool, and some of those fail. */
  boolean leavesHold() {
    return pulsing != null && pulsing.with().leavesHold();
  }

  Isolating isolating() {
    return edited.isolating();
  }

  List<NetworkView> networkViews(Plan plan) {
    return networks == null
        ? List.of()
        : networks.domains().stream().map(domain -> new NetworkView(plan, design, domain)).toList();
  }
}
