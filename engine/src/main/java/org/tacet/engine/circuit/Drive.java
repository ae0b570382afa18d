package org.tacet.engine.circuit;

import org.jspecify.annotations.Nullable;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Table;
import org.tacet.engine.library.TimingArc;

/**
 * How one edge of a cell's output follows its input.
 *
 * @param onRisingInput whether it is the input's rise that makes this edge
 */
public record Drive(boolean onRisingInput, Table delay, Table slew) {
  private static final double TYPICAL_SLEW_PS = 30;
  private static final double TYPICAL_LOAD_FF = 10;

  /** The slowest of the arcs between two pins; null if there is none. */
  public static @Nullable Drive of(Cell cell, int input, int output, boolean rising) {
    Drive slowest = null;
    for (TimingArc arc : cell.pin(output).arcs()) {
      Table delay = arc.value(rising);
      Table slew = arc.slew(rising);
      if (arc.from() == input && delay != null && slew != null) {
        boolean onRise =
            switch (arc.kind()) {
              case RISING_EDGE -> cell.kind() != Cell.Kind.CLOCK_GATE || rising;
              case FALLING_EDGE -> cell.kind() == Cell.Kind.CLOCK_GATE && rising;
              default -> rising != (arc.sense() == TimingArc.Sense.NEGATIVE);
            };
        Drive drive = new Drive(onRise, delay, slew);
        slowest = slowest == null || drive.typicalPs() > slowest.typicalPs() ? drive : slowest;
      }
    }
    return slowest;
  }

  private double typicalPs() {
    return delay.at(TYPICAL_SLEW_PS, TYPICAL_LOAD_FF);
  }
}
