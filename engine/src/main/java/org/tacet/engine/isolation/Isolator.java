package org.tacet.engine.isolation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.activity.Waves;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.equivalence.IsolationChecker;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.plan.IsolationRules;
import org.tacet.engine.synthesis.CellMenu;
import org.tacet.engine.trial.LiveDesign;

/**
 * Isolates what a spec names, and then searches: each round isolates the most promising candidate
 * of each block of logic, and the next measures again. Registers first count as observers; last,
 * those that will be passive do not.
 */
public final class Isolator {
  private static final int MOST_BANKS = 64;
  private static final int MOST_FAILURES = 6;

  /**
   * Each bank across registers calls for a new search for passive ones. This is the most such
   * banks, times the design's cells.
   */
  private static final int ACROSS_WORK = 8_000;

  /** Logic with a smaller share of the power is not worth a line in the report. */
  private static final double LEAST_REPORTED = 0.02;

  private final CellMenu menu;
  private final Progress progress;
  private final List<Isolating.Isolated> banks = new ArrayList<>();
  private final Map<Candidate, Isolating.Declined> declined = new LinkedHashMap<>();
  private final List<Isolating.Declined> refused = new ArrayList<>();
  private final Set<Integer> promising = new LinkedHashSet<>();
  private final BitSet isolated = new BitSet();
  private LiveDesign design;
  private int domain;
  private double leastSlackPs;
  private int failuresLeft;
  private int mostBanks;
  private @Nullable Scene scene;
  private boolean acrossRegisters;

  private Isolator(LiveDesign design, CellMenu menu, Progress progress) {
    this.design = design;
    this.menu = menu;
    this.progress = progress;
  }

  /**
   * Edits a design. No check's slack falls below the margin or its domain's threshold, or any
   * further if it is below already.
   */
  public static Isolating isolate(
      LiveDesign design,
      CellMenu menu,
      List<DomainIsolation> domains,
      double marginPs,
      Progress progress) {
    Isolator isolator = new Isolator(design, menu, progress);
    for (int domain = 0; domain < domains.size(); domain++) {
      isolator.isolate(domain, domains.get(domain), marginPs);
    }
    // What lies mostly behind some other bank has not been left alone.
    isolator
        .declined
        .keySet()
        .removeIf(
            candidate -> 2 * candidate.shared(isolator.isolated) > candidate.cells().cardinality());
    return new Isolating(
        isolator.design,
        List.copyOf(isolator.banks),
        Stream.concat(isolator.refused.stream(), isolator.declined.values().stream()).toList(),
        List.copyOf(isolator.promising));
  }

  private void isolate(int index, DomainIsolation wishes, double marginPs) {
    IsolationRules rules = wishes.rules();
    domain = index;
    scene = null;
    leastSlackPs = Math.max(marginPs, Objects.requireNonNullElse(rules.leastSlackPs(), 0.0));
    design.timer().guard(design.timer(), leastSlackPs);
    for (DomainIsolation.Target target : wishes.targets()) {
      IsolationRules.Bank kind = target.request().bank();
      obey(target, new Terms(design, menu, rules, kind == null ? rules.autoBanks() : Set.of(kind)));
    }
    Place auto = rules.auto();
    if (auto != null) {
      Terms terms = new Terms(design, menu, rules, rules.autoBanks());
      for (boolean across : new boolean[] {false, true}) {
        List<Candidate> tried = new ArrayList<>();
        failuresLeft = MOST_FAILURES;
        mostBanks =
            across
                ? Math.min(
                    MOST_BANKS,
                    banks.size() + 1 + ACROSS_WORK / Math.max(1, design.netlist().instanceCount()))
                : MOST_BANKS;
        boolean goesOn = !terms.kinds().isEmpty();
        while (goesOn) {
          goesOn = round(across, terms, auto, tried);
        }
      }
      explainTheRest(terms, auto);
    }
  }

  private Scene scene(boolean across) {
    if (scene == null || across != acrossRegisters) {
      acrossRegisters = across;
      scene = new Scene(design, domain, leastSlackPs, across, progress);
    }
    return scene;
  }

  private void obey(DomainIsolation.Target target, Terms terms) {
    Isolating.Declined refusal = null;
    for (boolean across : new boolean[] {false, true}) {
      Scene now = scene(across);
      Candidate candidate = Candidates.of(now, target);
      long[] idle = now.observability.idle(candidate.cells());
      Isolating.Subject subject = subject(target.name(), candidate, target.request().place(), true);
      Hindrance hindrance =
          terms.kinds().isEmpty()
              ? Hindrance.NO_CELL
              : candidate.cells().isEmpty()
                  ? Hindrance.UNSAFE
                  : Bits.count(idle) == 0
                      ? Hindrance.NEVER_IDLE
                      : attempt(
                          now,
                          terms,
                          new CutFinder(now, candidate.cells(), idle, terms.prices()).whole(),
                          subject);
      if (hindrance == null) {
        return;
      }
      refusal = new Isolating.Declined(subject, hindrance);
    }
    refused.add(Objects.requireNonNull(refusal));
  }

  /** Returns whether it added a bank. */
  private boolean round(boolean across, Terms terms, Place origin, List<Candidate> tried) {
    Scene first = scene(across);
    progress.report("Isolating operands", banks.size(), MOST_BANKS);
    if (across && first.passive.isEmpty()) {
      return false;
    }
    List<BitSet> blocks = first.components(Scene.setOf(Arrays.stream(first.order)));
    BitSet changed = new BitSet();
    int before = banks.size();
    List<Prospects.Prospect> prospects = Prospects.of(first, terms);
    prospects.stream()
        .map(prospect -> prospect.candidate().scope())
        .filter(scope -> scope != Netlist.NONE)
        .forEach(promising::add);
    for (Prospects.Prospect prospect : prospects) {
      Candidate candidate = prospect.candidate();
      Candidate behind = prospect.behindBank();
      if (behind.cells().intersects(changed) || tried.stream().anyMatch(behind::resembles)) {
        continue;
      }
      Isolating.Subject subject = subject(behind.name(first), behind, origin, false);

      progress.report("Isolating operands", banks.size(), MOST_BANKS);
      Hindrance hindrance =
          failuresLeft == 0 || banks.size() >= mostBanks
              ? Hindrance.BUDGET
              : attempt(scene(across), terms, prospect.cut(), subject);
      tried.add(behind);
      if (hindrance == null) {
        blocks.stream().filter(behind.cells()::intersects).forEach(changed::or);
        changed.or(behind.cells());
      } else {
        failuresLeft = Math.max(0, failuresLeft - 1);
        decline(candidate.scope() == Netlist.NONE ? behind : candidate, subject, hindrance);
      }
    }
    return banks.size() > before && failuresLeft > 0 && banks.size() < mostBanks;
  }

  /** Null if a bank was added. */
  private @Nullable Hindrance attempt(
      Scene now, Terms terms, Cut promised, Isolating.Subject subject) {
    LiveDesign.Mark start = design.mark();
    double beforeUw = design.workloadPower().totalUw();
    double rehearsedUw = design.power().totalUw();
    double ownUw = powerUw(design, promised.cells().stream());
    BankTrials trials = new BankTrials(now, terms, promised, subject.isRequested());
    BankTrials.Built built = trials.run();
    if (built == null) {
      return trials.hindrance();
    }
    LiveDesign after = built.passive().isEmpty() ? design : design.resimulated(progress);
    double netUw = beforeUw - after.workloadPower().totalUw();
    if (!subject.isRequested()
        && Math.min(netUw, rehearsedUw - after.power().totalUw()) < terms.leastUw()) {
      design.rollback(start);
      return Hindrance.NO_GAIN;
    }
    Netlist netlist = design.netlist();
    IntList added =
        IntArrayList.toList(
            IntStream.range(start.instances(), netlist.instanceCount()).filter(netlist::isLive));
    double primaryUw = ownUw - powerUw(after, promised.cells().stream());
    double overheadUw = powerUw(after, added.intStream());
    Map<String, String> pins = new LinkedHashMap<>();
    built
        .cells()
        .forEach(
            cell ->
                pins.put(
                    netlist.instanceName(cell),
                    netlist.cell(cell).pin(BankCells.operandPin(netlist.cell(cell))).name()));
    Expr activation = built.draft().activation();
    banks.add(
        new Isolating.Isolated(
            subject,
            built.draft().kind(),
            activation,
            idleShare(after.waves(), activation),
            added,
            new Isolating.Savings(primaryUw, netUw - primaryUw + overheadUw, overheadUw),
            new IsolationChecker.Hint(subject.name(), pins, built.passive())));
    isolated.or(promised.cells());
    design = after;
    design.timer().guard(design.timer(), leastSlackPs);
    scene = null;
    return null;
  }

  /** Says why the modules and the blocks that take much power were never tried. */
  private void explainTheRest(Terms terms, Place origin) {
    Scene now = scene == null ? scene(false) : scene;
    Candidates candidates = new Candidates(now);
    double leastUw = LEAST_REPORTED * design.workloadPower().totalUw();
    Consumer<Candidate> explain =
        candidate -> {
          if (powerUw(design, candidate.cells().stream()) >= leastUw
              && declined.keySet().stream().noneMatch(candidate::resembles)) {
            decline(
                candidate,
                subject(candidate.name(now), candidate, origin, false),
                candidates.isOftenIdle(candidate)
                    ? Prospects.hindrance(now, terms, candidate)
                    : Hindrance.NEVER_IDLE);
          }
        };
    candidates.modules().forEach(explain);
    BitSet rest = Scene.setOf(Arrays.stream(now.order).filter(now.observability::isSafe));
    rest.andNot(isolated);
    declined.keySet().forEach(candidate -> rest.andNot(candidate.cells()));
    now.components(rest).forEach(block -> explain.accept(new Candidate(Netlist.NONE, block)));
  }

  private void decline(Candidate candidate, Isolating.Subject subject, Hindrance hindrance) {
    declined.putIfAbsent(candidate, new Isolating.Declined(subject, hindrance));
  }

  private Isolating.Subject subject(
      String name, Candidate candidate, Place origin, boolean isRequested) {
    return new Isolating.Subject(
        name,
        candidate.scope() != Netlist.NONE,
        domain,
        origin,
        isRequested,
        candidate.cells().cardinality(),
        powerUw(design, candidate.cells().stream()));
  }

  private static double powerUw(LiveDesign design, IntStream cells) {
    return cells
        .mapToDouble(cell -> design.workloadPower().ownUw(cell, design.environment().wireLoadFf()))
        .sum();
  }

  private static double idleShare(Waves waves, Expr activation) {
    long[] idle = waves.condition(activation.not());
    int steps = waves.stimulus().steps();
    return IntStream.range(0, steps).filter(step -> Bits.get(idle, step)).count() / (double) steps;
  }
}
