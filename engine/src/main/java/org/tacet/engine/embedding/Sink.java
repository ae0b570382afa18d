package org.tacet.engine.embedding;

import org.tacet.engine.geometry.Point;

/**
 * A leaf of a clock tree.
 *
 * @param delay what the clock still takes beyond this point, as in a macro or a finished subtree
 */
public record Sink(Point at, double load, double delay) {}
