package org.tacet.engine.contango;

/**
 * What can be tuned in a {@link Tree}, by node.
 *
 * @param sizes the inverters in parallel; a fraction while they are being sized
 * @param offsets how far along its route a node lies
 * @param snakes the length added to the wire to a node
 * @param thinness the share of that wire, at its lower end, that is thin
 */
@SuppressWarnings("ArrayRecordComponent") // Netlist-sized, and never compared.
record Tuning(double[] sizes, double[] offsets, double[] snakes, double[] thinness) {
  Tuning copy() {
    return new Tuning(sizes.clone(), offsets.clone(), snakes.clone(), thinness.clone());
  }
}
