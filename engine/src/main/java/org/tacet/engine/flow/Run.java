package org.tacet.engine.flow;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Optional;
import org.tacet.engine.activity.Waves;
import org.tacet.engine.clocking.Clock;
import org.tacet.engine.diagnostic.DesignCode;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.equivalence.Equivalence;
import org.tacet.engine.equivalence.EquivalenceChecker;
import org.tacet.engine.gating.ClockGater;
import org.tacet.engine.gating.DomainRules;
import org.tacet.engine.gating.GateGroup;
import org.tacet.engine.gating.Gating;
import org.tacet.engine.gating.Refusal;
import org.tacet.engine.report.Report;
import org.tacet.engine.trial.LiveDesign;

/** One compilation: the one place that knows the order of the steps. */
final class Run {
  /** Kept in hand at each setup check that has it, for what another timer may see differently. */
  private static final double MARGIN_IN_PERIODS = 0.002;

  private static final int MOST_ATTEMPTS = 4;

  private final Setup setup;
  private final Diagnostics diagnostics;
  private final Progress progress;
  private final LiveDesign before;

  Run(Setup setup, Diagnostics diagnostics, Progress progress) {
    this.setup = setup;
    this.diagnostics = diagnostics;
    this.progress = progress;
    before =
        new LiveDesign(
            setup.inputs().netlist(),
            setup.environment(),
            null,
            topology ->
                Waves.simulate(topology, setup.workload().stimulus().withRehearsals(), progress));
  }

  /** Finds what the hints cost in power and timing. */
  void tryHints() {
    ClockGater.gate(
            workingCopy(1),
            setup.menu(),
            setup.rules().stream().map(DomainRules::withoutAuto).toList(),
            new Int2ObjectOpenHashMap<>(),
            progress)
        .diagnostics()
        .forEach(diagnostics);
  }

  Compilation compile() {
    Int2ObjectMap<Refusal> excluded = new Int2ObjectOpenHashMap<>();
    for (int attempt = 1; ; attempt++) {
      LiveDesign after = workingCopy(attempt);
      Gating gating = ClockGater.gate(after, setup.menu(), setup.rules(), excluded, progress);
      Outputs outputs = new Outputs(setup, after, gating);
      // What is proved is the text that will be written, read back.
      Equivalence proof = EquivalenceChecker.check(before.netlist(), outputs.readBack(), progress);
      if (proof.isProved()) {
        gating.diagnostics().forEach(diagnostics);
        Report report =
            new ReportMaker(setup, before, after, gating).make(proof, null, diagnostics.list());
        boolean budgetsMet =
            diagnostics.list().stream()
                .noneMatch(each -> each.code() == DesignCode.HINT_BREAKS_TIMING);
        return new Compilation(
            report, null, diagnostics.list(), budgetsMet, outputs.files(report), setup.files());
      }
      dropUnproved(proof, gating, excluded, attempt);
    }
  }

  private LiveDesign workingCopy(int attempt) {
    LiveDesign copy =
        new LiveDesign(
            before.netlist().copy(), setup.environment(), null, before.waves()::carriedTo);
    double periodPs =
        setup.environment().clocks().stream().mapToDouble(Clock::periodPs).min().orElseThrow();
    copy.timer().guard(before.timer(), attempt * MARGIN_IN_PERIODS * periodPs);
    return copy;
  }

  /** A proof that ran out of budget costs its gate. A difference is a fault, and stops the run. */
  private void dropUnproved(
      Equivalence proof, Gating gating, Int2ObjectMap<Refusal> excluded, int attempt) {
    for (Equivalence.Failure failure : proof.failures()) {
      Optional<GateGroup> group =
          gating.groups().stream()
              .filter(each -> each.registers().contains(failure.instance()))
              .findFirst();
      if (!failure.undecided() || group.isEmpty() || attempt == MOST_ATTEMPTS) {
        throw new InputException(
            Diagnostic.of(
                    DesignCode.PROOF_FAILED,
                    setup.plan().design().top().place(),
                    failure.point()
                        + (failure.undecided()
                            ? " could not be proved unchanged"
                            : " would change"))
                .withDetails(failure.counterexample().stream().limit(20).toList()));
      }
      group.get().registers().forEach(register -> excluded.put(register, Refusal.UNPROVED));
      diagnostics.accept(
          Diagnostic.of(
              DesignCode.CHANGE_UNPROVED,
              group.get().origin(),
              "the proof of " + failure.point() + " ran out of budget, so its gate is dropped"));
    }
  }
}
