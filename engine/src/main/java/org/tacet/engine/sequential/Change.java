package org.tacet.engine.sequential;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.logic.Expr;

/**
 * A proposal to stop some registers' clock in more cycles.
 *
 * @param gates those to narrow, which have no other registers below them; none for a new gate
 * @param stop over nets; false where a delay is to give the condition
 * @param gainUw an estimate, net of all costs
 * @param dataUw the part of it that comes from registers changing less
 * @param simpler what to try if this is too slow
 */
record Change(
    IntList gates,
    IntList registers,
    Expr stop,
    @Nullable Delay delay,
    List<Reason> reasons,
    double gainUw,
    double dataUw,
    @Nullable Change simpler) {
  /** This change, with another to fall back on. */
  Change before(@Nullable Change other) {
    return new Change(gates, registers, stop, delay, reasons, gainUw, dataUw, other);
  }
}
