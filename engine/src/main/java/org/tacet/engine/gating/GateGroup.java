package org.tacet.engine.gating;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.IntStream;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.logic.Expr;

/**
 * One change: registers put behind a condition, with all that it added.
 *
 * @param origin the spec's statement
 * @param enable over nets; true when the registers are clocked
 * @param registers those put behind it, among which may be gates of a lower stage
 * @param gates the gate and its clones
 * @param added every instance added, some of which a later change may remove
 * @param savingUw the fall in the design's total power
 */
public record GateGroup(
    Place origin, Expr enable, IntList registers, IntList gates, IntList added, double savingUw) {
  GateGroup plus(IntStream moreAdded, double moreSavingUw) {
    return new GateGroup(
        origin,
        enable,
        registers,
        gates,
        IntArrayList.toList(IntStream.concat(added.intStream(), moreAdded)),
        savingUw + moreSavingUw);
  }
}
