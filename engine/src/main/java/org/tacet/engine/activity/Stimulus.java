package org.tacet.engine.activity;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;

/**
 * What drives a simulation.
 *
 * @param durationPs the time that the steps stand for
 * @param waves of the clocks, the inputs, and the outputs of macros and other boundaries; any other
 *     undriven net stays 0
 */
public record Stimulus(int steps, double durationPs, Int2ObjectMap<long[]> waves) {}
