package org.tacet.engine.isolation;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;

/**
 * Where a bank goes.
 *
 * @param cells the logic behind it
 * @param operands those that matter least come first
 * @param gainUw a rough estimate, net of the bank
 */
record Cut(BitSet cells, List<Operand> operands, double gainUw) {
  /** A net, and the terminals that are to read it through the bank. */
  record Operand(int net, IntList sinks) {}
}
