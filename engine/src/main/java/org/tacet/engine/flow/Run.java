package org.tacet.engine.flow;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.activity.Waves;
import org.tacet.engine.clocking.Clock;
import org.tacet.engine.diagnostic.DesignCode;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.IsolationCode;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.equivalence.Equivalence;
import org.tacet.engine.equivalence.EquivalenceChecker;
import org.tacet.engine.format.lefdef.DefDesign;
import org.tacet.engine.gating.DomainRules;
import org.tacet.engine.gating.GateGroup;
import org.tacet.engine.gating.Gating;
import org.tacet.engine.gating.Refusal;
import org.tacet.engine.isolation.DomainIsolation;
import org.tacet.engine.isolation.Isolating;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.placement.LegalisationResult;
import org.tacet.engine.placement.Legaliser;
import org.tacet.engine.plan.GatingRules;
import org.tacet.engine.report.Report;
import org.tacet.engine.sequential.SequentialGating;
import org.tacet.engine.trial.LiveDesign;

/** One compilation: the one place that knows the order of the steps. */
final class Run {
  /** Kept in hand at each setup check that has it, for what another timer may see differently. */
  private static final double MARGIN_IN_PERIODS = 0.002;

  /**
   * Legalisation moves cells, so a design that already misses its period may miss it by this much
   * more.
   */
  private static final double DRIFT_IN_PERIODS = 0.005;

  private static final int MOST_ATTEMPTS = 4;

  private final Setup setup;
  private final Diagnostics diagnostics;
  private final Progress progress;
  private final double periodPs;
  private final @Nullable Layout legalInput;
  private final LiveDesign before;
  private final Optimisers optimisers;

  /** An edited design, measured where its cells finally are. */
  record Result(
      LiveDesign design,
      @Nullable Layout layout,
      Gating gating,
      @Nullable SequentialGating sequential,
      Optimisers.Edited edited) {
    Isolating isolating() {
      return edited.isolating();
    }
  }

  Run(Setup setup, Diagnostics diagnostics, Progress progress) {
    this.setup = setup;
    this.diagnostics = diagnostics;
    this.progress = progress;
    periodPs =
        setup.environment().clocks().stream().mapToDouble(Clock::periodPs).min().orElseThrow();
    legalInput = legaliseInput();
    before =
        new LiveDesign(
            setup.inputs().netlist(),
            setup.environment(),
            legalInput,
            topology -> Waves.simulate(topology, setup.workload().stimulus(), progress));
    optimisers = new Optimisers(setup, before, legalInput, progress);
  }

  /** Finds what the hints and the named isolations cost in power and timing. */
  void tryHints() {
    diagnosticsOf(
            estimate(
                setup.rules().stream().map(DomainRules::withoutAuto).toList(),
                setup.requestedIsolation()))
        .forEach(diagnostics);
  }

  /** What the spec's own statements gave rise to. */
  List<Diagnostic> diagnosticsOf(Result result) {
    return Stream.concat(
            result.gating().diagnostics().stream(),
            new IsolationReport(setup.plan(), result.isolating()).diagnostics().stream())
        .toList();
  }

  /** The design before any change. */
  LiveDesign input() {
    return before;
  }

  /** What a compilation with other rules would make, without the proof and the files. */
  Result estimate(List<DomainRules> rules, List<DomainIsolation> isolation) {
    return optimise(rules, isolation, new Int2ObjectOpenHashMap<>(), MARGIN_IN_PERIODS);
  }

  Report unprovedReport(Result result) {
    return new ReportMaker(setup, before, result)
        .make(new Report.Proof("not tried", 0, 0), null, diagnostics.list());
  }

  Compilation compile() {
    Int2ObjectMap<Refusal> excluded = new Int2ObjectOpenHashMap<>();
    double margin = MARGIN_IN_PERIODS;
    List<DomainRules> rules = setup.rules();
    List<DomainIsolation> isolation = setup.isolation();
    for (int attempt = 1; ; attempt++) {
      Result result = optimise(rules, isolation, excluded, margin);
      IsolationReport banks = new IsolationReport(setup.plan(), result.isolating());
      if (banks.diagnostics().stream().anyMatch(Diagnostic::isError)) {
        throw new InputException(banks.diagnostics());
      }
      boolean hintsKeepTiming =
          result.gating().diagnostics().stream()
              .noneMatch(each -> each.code() == DesignCode.HINT_BREAKS_TIMING);
      boolean keepsTiming = hintsKeepTiming && keepsTiming(result.design());
      if (hintsKeepTiming && !keepsTiming && attempt < MOST_ATTEMPTS) {
        margin *= 4;
        continue;
      }
      Outputs outputs = new Outputs(setup, result);
      // What is proved is the text that will be written, read back.
      IsolationProof peeled =
          IsolationProof.of(before.netlist(), outputs.readBack(), result.edited(), progress);
      if (!peeled.proof().isProved()) {
        isolation = dropIsolation(peeled.proof().failures().get(0));
        continue;
      }
      Netlist written = peeled.gated();
      SequentialGating sequential = result.sequential();
      Equivalence proof =
          EquivalenceChecker.check(
              peeled.ungated(), sequential == null ? written : sequential.start(), progress);
      if (!proof.isProved()) {
        dropUnproved(proof, result.gating(), excluded, attempt);
        continue;
      }
      Equivalence acrossCycles =
          sequential == null
              ? new Equivalence(0, 0, List.of())
              : sequential.prove(written, progress);
      if (!acrossCycles.isProved()) {
        rules = dropSequential(acrossCycles, rules);
        continue;
      }
      diagnosticsOf(result).forEach(diagnostics);
      isolation.stream()
          .flatMap(domain -> Stream.ofNullable(domain.rules().auto()))
          .forEach(auto -> banks.noteOn(auto).ifPresent(diagnostics));
      outputs.warnings().forEach(diagnostics);
      if (hintsKeepTiming && !keepsTiming) {
        diagnostics.accept(
            Diagnostic.of(
                DesignCode.PLACEMENT_BREAKS_TIMING,
                setup.plan().design().top().place(),
                "with the added cells on legal sites, timing is worse than it was"));
      }
      LayoutView view =
          result.layout() == null ? null : new LayoutView(setup, result.design(), result.layout());
      Report report =
          new ReportMaker(setup, before, result)
              .make(
                  new Report.Proof(
                      "proved",
                      proof.points() + acrossCycles.points() + peeled.proof().points(),
                      proof.provedBySat()
                          + acrossCycles.provedBySat()
                          + peeled.proof().provedBySat(),
                      sequential != null
                          || result.isolating().hints().stream()
                              .anyMatch(hint -> !hint.passive().isEmpty())),
                  view == null ? null : view.summary(),
                  diagnostics.list());
      return new Compilation(
          report,
          view == null ? null : view.drawing(),
          diagnostics.list(),
          keepsTiming,
          outputs.files(report),
          setup.files());
    }
  }

  private @Nullable Layout legaliseInput() {
    DefDesign def = setup.inputs().def();
    if (def == null) {
      return null;
    }
    Layout layout = def.layout().copy();
    LegalisationResult moved =
        Legaliser.legalise(
            def.netlist().copy(),
            layout,
            def.netlist().instanceCount(),
            setup.plan().obstacles(),
            progress);
    if (moved.movedCells() > 0) {
      diagnostics.accept(
          Diagnostic.of(
              DesignCode.LEGALISED,
              Objects.requireNonNull(setup.plan().design().layout()).place(),
              String.format(
                  Locale.ROOT,
                  "%d cells were moved to legal sites, by %.2f µm on average and %.2f µm at most",
                  moved.movedCells(),
                  moved.meanMoveUm(),
                  moved.maxMoveUm())));
    }
    return layout;
  }

  private Result optimise(
      List<DomainRules> rules,
      List<DomainIsolation> isolation,
      Int2ObjectMap<Refusal> excluded,
      double marginInPeriods) {
    Optimisers.Edited edited =
        optimisers.run(rules, isolation, excluded, marginInPeriods * periodPs);
    Netlist netlist = edited.design().netlist().copy();
    Layout layout = edited.layout() == null ? null : edited.layout().copy();
    Waves waves = edited.design().waves();
    if (layout != null) {
      Legaliser.legalise(
          netlist, layout, before.netlist().instanceCount(), setup.plan().obstacles(), progress);
    }
    // Measured afresh, so that no figure rests on incremental updates.
    return new Result(
        new LiveDesign(netlist, setup.environment(), layout, waves::carriedTo),
        layout,
        edited.gating(),
        edited.sequential(),
        edited);
  }

  private boolean keepsTiming(LiveDesign after) {
    return Stream.<Function<Report.Timing, @Nullable Double>>of(
            Report.Timing::setupSlackPs, Report.Timing::holdSlackPs)
        .allMatch(
            slack -> {
              double old = Objects.requireNonNullElse(slack.apply(before.timer().summary()), 0.0);
              return Objects.requireNonNullElse(slack.apply(after.timer().summary()), 0.0)
                  >= (old >= 0 ? 0 : old - DRIFT_IN_PERIODS * periodPs);
            });
  }

  /** Each bank is proved on a design that holds the earlier ones, so they fall together. */
  private List<DomainIsolation> dropIsolation(Equivalence.Failure failure) {
    Place place = setup.plan().design().top().place();
    if (!failure.undecided()) {
      throw new InputException(DesignCode.PROOF_FAILED, place, failure.point() + " could change");
    }
    diagnostics.accept(
        Diagnostic.of(
            IsolationCode.ISOLATION_UNPROVED,
            place,
            "the proof of " + failure.point() + " ran out of budget, so isolation is dropped"));
    return List.of();
  }

  /** One induction covers all sequential changes, so they fall together. */
  private List<DomainRules> dropSequential(Equivalence proof, List<DomainRules> rules) {
    diagnostics.accept(
        Diagnostic.of(
            DesignCode.CHANGE_UNPROVED,
            setup.plan().design().top().place(),
            proof.failures().get(0).point()
                + " was not proved across cycles, so sequential gating is dropped"));
    return rules.stream()
        .map(
            domain ->
                domain.withAuto(
                    domain.auto(),
                    Set.copyOf(
                        domain.methods().stream()
                            .filter(method -> method != GatingRules.Method.SEQUENTIAL)
                            .toList())))
        .toList();
  }

  /** A proof that ran out of budget costs its gate. A difference is a fault, and stops the run. */
  private void dropUnproved(
      Equivalence proof, Gating gating, Int2ObjectMap<Refusal> excluded, int attempt) {
    for (Equivalence.Failure failure : proof.failures()) {
      Optional<GateGroup> group =
          gating.groups().stream()
              .filter(each -> each.registers().contains(failure.instance()))
              .findFirst();
      if (!failure.undecided() || group.isEmpty() || attempt > MOST_ATTEMPTS) {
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
