package org.tacet.engine.contango;

import org.tacet.engine.geometry.Point;

/**
 * How good a network is by the contest's rules.
 *
 * @param range the latest arrival at a sink less the earliest, over all corners
 * @param skew the largest such difference within one corner
 * @param slew the worst, which is at {@code slowest}
 */
public record Score(
    double range, double skew, double latency, double slew, Point slowest, double capacitance) {}
