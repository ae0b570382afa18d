package org.tacet.engine.shaping;

import it.unimi.dsi.fastutil.ints.IntList;
import org.tacet.engine.plan.PulserLibrary;

/**
 * Registers that will become latches with one pulse width on one clock, so that any of them may
 * share a pulser.
 *
 * @param pinFf of a latch's clock pin
 * @param pulser the one that can drive most
 */
public record PulsedSet(IntList registers, double pinFf, PulserLibrary.Pulser pulser) {}
