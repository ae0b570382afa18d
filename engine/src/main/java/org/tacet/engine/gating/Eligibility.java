package org.tacet.engine.gating;

import org.jspecify.annotations.Nullable;
import org.tacet.engine.clocking.ClockNetwork;
import org.tacet.engine.clocking.ClockSource;
import org.tacet.engine.clocking.Crossings;
import org.tacet.engine.library.Cell;
import org.tacet.engine.netlist.Topology;

/** The reasons for which a register may never be gated, whatever it would save. */
public final class Eligibility {
  private Eligibility() {}

  /** Null if there is none. */
  public static @Nullable Refusal refusal(
      Topology topology, ClockNetwork clocks, Crossings crossings, int register) {
    ClockSource source = clocks.sourceOf(register);
    if (topology.netlist().cell(register).kind() == Cell.Kind.LATCH) {
      return Refusal.LATCH;
    }
    if (source == null) {
      return Refusal.NO_DOMAIN;
    }
    if (source.route() != ClockSource.Route.DIRECT) {
      return Refusal.DERIVED_CLOCK;
    }
    return crossings.isSynchroniser(register) ? Refusal.SYNCHRONISER : null;
  }
}
