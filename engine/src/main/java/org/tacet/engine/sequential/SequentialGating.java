package org.tacet.engine.sequential;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.equivalence.Claim;
import org.tacet.engine.equivalence.Equivalence;
import org.tacet.engine.equivalence.SequentialChecker;
import org.tacet.engine.gating.Gating;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.trial.LiveDesign;

/**
 * What sequential gating did to a design.
 *
 * @param design the edited netlist, with waves that follow from its registers' new contents
 * @param gating the earlier gating and this together
 * @param start a copy of the netlist as this pass found it
 * @param claims for the proof against {@code start}
 */
public record SequentialGating(
    LiveDesign design, Gating gating, Netlist start, IntList resets, List<Claim> claims) {
  /** Proves a netlist, such as the one read back from the output, against {@code start}. */
  public Equivalence prove(Netlist result, Progress progress) {
    return SequentialChecker.check(start, result, resets, claims, progress);
  }
}
