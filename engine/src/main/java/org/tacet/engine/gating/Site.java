package org.tacet.engine.gating;

import org.tacet.engine.activity.Bits;
import org.tacet.engine.library.Cell;
import org.tacet.engine.synthesis.CellMenu;
import org.tacet.engine.trial.LiveDesign;

/** What every method needs to know about the branch that it is gating. */
record Site(
    LiveDesign design,
    CellMenu menu,
    DomainRules rules,
    Branch branch,
    LiteralFilter filter,
    GateCosts costs,
    Resets resets) {
  /**
   * The share of a tree of two-input cells that a signal uses up, given a delay on its way there.
   */
  double lateness(int net, double delayPs) {
    return Math.pow(2, (delayPs - filter.sparePs(net)) / menu.typicalDelayPs());
  }

  int toggles(long[] wave) {
    return Bits.toggles(wave, design.waves().steps());
  }

  double clockUw(int sink) {
    return design.netlist().cell(sink).kind() == Cell.Kind.CLOCK_GATE
        ? costs.formula().shutUw()
        : design.power().clockPinUw(sink, design.environment().wireLoadFf());
  }
}
