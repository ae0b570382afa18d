package org.tacet.engine.flow;

import java.util.List;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.equivalence.Equivalence;
import org.tacet.engine.equivalence.EquivalenceChecker;
import org.tacet.engine.equivalence.IsolationChecker;
import org.tacet.engine.netlist.Netlist;

/**
 * The link for the banks in the chain of proofs from the input to the output. What is left to prove
 * is that gating turns {@code ungated} into {@code gated}.
 */
record IsolationProof(Equivalence proof, Netlist ungated, Netlist gated) {
  static IsolationProof of(
      Netlist input, Netlist written, Optimisers.Edited edited, Progress progress) {
    List<IsolationChecker.Hint> hints = edited.isolating().hints();
    if (hints.isEmpty() || !edited.isolatedFirst()) {
      IsolationChecker.Outcome outcome = IsolationChecker.check(written, hints, progress);
      return new IsolationProof(outcome.proof(), input, outcome.withoutBanks());
    }
    Netlist isolated = edited.isolating().design().netlist();
    IsolationChecker.Outcome outcome = IsolationChecker.check(isolated, hints, progress);
    Equivalence proof = outcome.proof();
    if (proof.isProved()) {
      Equivalence rest = EquivalenceChecker.check(input, outcome.withoutBanks(), progress);
      proof = rest.isProved() ? proof : rest;
    }
    return new IsolationProof(proof, isolated, IsolationChecker.withLatchesAsLogic(written, hints));
  }
}
