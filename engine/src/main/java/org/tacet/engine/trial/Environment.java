package org.tacet.engine.trial;

import java.util.List;
import org.tacet.engine.circuit.PlacedWires;
import org.tacet.engine.clocking.Clock;

/**
 * What the analyses assume beyond the netlist.
 *
 * @param wireLoadFf for each sink pin, without a layout
 * @param slewPs at which energy tables are read
 * @param gateLeadPs how much earlier than its registers a gate sees the clock, for each stage
 */
public record Environment(
    List<Clock> clocks,
    double wireLoadFf,
    double slewPs,
    double gateLeadPs,
    PlacedWires.Layer signalLayer,
    PlacedWires.Layer clockLayer) {}
