package org.tacet.engine.library;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.logic.Expr;

/**
 * One pin of a cell. A bus or a bundle has a pin for each bit.
 *
 * @param name {@code A}, or {@code data[3]} for a bit of a bus
 * @param bus the bus that the pin belongs to, whose bits follow each other from the leftmost; or
 *     null
 * @param maxLoadFf the most that an output may drive, or infinity
 * @param function an output's value, over the cell's signals; null where it is not known
 * @param isClock whether the library marks the pin as a clock
 */
public record Pin(
    String name,
    @Nullable String bus,
    Direction direction,
    double capacitanceFf,
    double riseCapacitanceFf,
    double fallCapacitanceFf,
    double maxLoadFf,
    @Nullable Expr function,
    boolean isClock,
    List<TimingArc> arcs,
    List<InternalEnergy> energies) {
  public Pin {
    arcs = List.copyOf(arcs);
    energies = List.copyOf(energies);
  }

  /** A pin of which only the name and the direction are known. */
  public static Pin bare(String name, @Nullable String bus, Direction direction) {
    return new Pin(
        name, bus, direction, 0, 0, 0, Double.POSITIVE_INFINITY, null, false, List.of(), List.of());
  }

  public boolean isInput() {
    return direction == Direction.INPUT;
  }

  public boolean isOutput() {
    return direction == Direction.OUTPUT;
  }
}
