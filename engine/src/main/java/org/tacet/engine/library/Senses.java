package org.tacet.engine.library;

import org.tacet.engine.logic.Expr;

/** Truth tables of cells' functions, and what follows from them. */
public final class Senses {
  /** The most inputs whose truth table fits a word. */
  public static final int MOST_INPUTS = 6;

  private static final long[] COLUMNS = {
    0xAAAAAAAAAAAAAAAAL,
    0xCCCCCCCCCCCCCCCCL,
    0xF0F0F0F0F0F0F0F0L,
    0xFF00FF00FF00FF00L,
    0xFFFF0000FFFF0000L,
    0xFFFFFFFF00000000L
  };

  private Senses() {}

  /** The truth table of the k-th input itself. */
  public static long column(int k) {
    return COLUMNS[k];
  }

  /** An expression's truth table over a cell's first {@link #MOST_INPUTS} inputs. */
  public static long truthTable(Cell cell, Expr function) {
    long[] signals = new long[cell.signalCount()];
    for (int k = 0; k < Math.min(cell.inputs().length, MOST_INPUTS); k++) {
      signals[cell.inputs()[k]] = COLUMNS[k];
    }
    return function.evaluate(signals);
  }

  /** How an output of logic follows one input. */
  public static TimingArc.Sense of(Cell cell, int output, int input) {
    if (cell.inputs().length > MOST_INPUTS) {
      return TimingArc.Sense.NON_UNATE;
    }
    long low = truthTable(cell, cell.function(output).assuming(input, false));
    long high = truthTable(cell, cell.function(output).assuming(input, true));
    if ((low & ~high) == 0) {
      return TimingArc.Sense.POSITIVE;
    }
    return (high & ~low) == 0 ? TimingArc.Sense.NEGATIVE : TimingArc.Sense.NON_UNATE;
  }

  /**
   * Whether an output of a two-input cell equals one input while the other has a level, whatever a
   * bit in the cell may hold.
   */
  public static boolean passes(Cell cell, int output, int input, int control, boolean level) {
    long[] signals = new long[cell.signalCount()];
    signals[input] = COLUMNS[0];
    for (int signal = cell.pins().size(); signal < signals.length; signal++) {
      signals[signal] = COLUMNS[1 + signal - cell.pins().size()];
    }
    return cell.function(output).assuming(control, level).evaluate(signals) == COLUMNS[0];
  }

  /** Whether a cell is a buffer or an inverter. */
  public static boolean isRepeater(Cell cell) {
    if (cell.kind() != Cell.Kind.LOGIC || cell.inputs().length != 1 || cell.outputs().length != 1) {
      return false;
    }
    long table = truthTable(cell, cell.function(cell.outputs()[0]));
    return table == COLUMNS[0] || table == ~COLUMNS[0];
  }

  /** Whether a repeater inverts. */
  public static boolean inverts(Cell repeater) {
    return truthTable(repeater, repeater.function(repeater.outputs()[0])) != COLUMNS[0];
  }
}
