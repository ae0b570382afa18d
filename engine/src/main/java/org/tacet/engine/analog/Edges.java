package org.tacet.engine.analog;

/**
 * When the edge passes each node. NaN stands where it was not measured or did not end in time.
 * Thresholds are shares of the ramp's supply.
 *
 * @param arrivals at 50 %, from the input's 50 %
 * @param slews from 10 % to 90 %
 */
@SuppressWarnings("ArrayRecordComponent") // Netlist-sized, and never compared.
public record Edges(double[] arrivals, double[] slews) {}
