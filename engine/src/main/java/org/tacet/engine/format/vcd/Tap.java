package org.tacet.engine.format.vcd;

/**
 * Where in a dump one wanted signal is.
 *
 * @param position counts the variable's bits from the right
 */
record Tap(Variable variable, int position) {}
