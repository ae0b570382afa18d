package org.tacet.engine.pulsing;

import it.unimi.dsi.fastutil.ints.IntList;
import org.tacet.engine.plan.PulseRules;

/**
 * One {@code pulse} statement, with its names resolved.
 *
 * @param registers the flip-flops that it covers, and no earlier statement does
 */
public record Order(PulseRules.Request request, Kit kit, IntList registers) {}
