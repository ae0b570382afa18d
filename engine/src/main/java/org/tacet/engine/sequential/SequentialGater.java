package org.tacet.engine.sequential;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.equivalence.Claim;
import org.tacet.engine.equivalence.SequentialChecker;
import org.tacet.engine.gating.DomainRules;
import org.tacet.engine.gating.GateGroup;
import org.tacet.engine.gating.Gating;
import org.tacet.engine.gating.Refusal;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.plan.GatingRules;
import org.tacet.engine.synthesis.CellMenu;
import org.tacet.engine.timing.Timer;
import org.tacet.engine.trial.LiveDesign;

/**
 * Stops clock edges whose writes are never observed, or cannot change anything, for reasons that
 * span cycles. Changes are made in batches. A batch stays only if it is proved, keeps timing, and
 * lowers the power of a fresh simulation; one that fails is tried again in halves.
 */
public final class SequentialGater {
  /** The trials of batches, times the design's cells; but at least a few, and at most many. */
  private static final int WORK = 24_000;

  private static final int LEAST_TRIALS = 2;
  private static final int MOST_TRIALS = 24;

  /** The share of the design's power below which a change is not worth a trial. */
  private static final double LEAST_GAIN = 0.0002;

  /** Of a batch's estimated gain, the least that must come true. */
  private static final double LEAST_YIELD = 0.1;

  private final Subject subject;
  private final Netlist netlist;
  private final Netlist start;
  private final ChangeBuilder builder;
  private final Consumer<Timer> guard;
  private final double mostArea;
  private final Progress progress;
  private final List<GateGroup> groups;
  private final Int2ObjectMap<Refusal> refusals;
  private Set<Claim> claims = new LinkedHashSet<>();
  private LiveDesign design;
  private int trialsLeft;

  private SequentialGater(
      Subject subject,
      CellMenu menu,
      Gating earlier,
      Consumer<Timer> guard,
      double mostArea,
      Progress progress) {
    this.subject = subject;
    this.netlist = subject.netlist;
    this.guard = guard;
    this.mostArea = mostArea;
    this.progress = progress;
    design = subject.design;
    start = netlist.copy();
    builder = new ChangeBuilder(subject, menu);
    groups = new ArrayList<>(earlier.groups());
    refusals = new Int2ObjectOpenHashMap<>(earlier.refusals());
    trialsLeft = Math.max(LEAST_TRIALS, Math.min(MOST_TRIALS, WORK / netlist.instanceCount()));
  }

  /**
   * Edits the netlist of a design that combinational gating is done with. Returns null if it is
   * left as it was.
   *
   * @param input the design before any gating, whose timing must be kept
   * @param marginPs as for {@link Timer#guard}
   */
  public static @Nullable SequentialGating gate(
      LiveDesign design,
      LiveDesign input,
      double marginPs,
      CellMenu menu,
      List<DomainRules> rules,
      Gating earlier,
      Progress progress) {
    if (rules.stream().noneMatch(domain -> domain.uses(GatingRules.Method.SEQUENTIAL))
        || design.netlist().registers().findAny().isEmpty()
        || !design.timer().keepsTiming()) {
      return null;
    }
    Subject subject =
        new Subject(
            design,
            input,
            rules,
            IntOpenHashSet.toSet(
                earlier
                    .refusals()
                    .keySet()
                    .intStream()
                    .filter(register -> earlier.refusals().get(register) == Refusal.UNPROVED)));
    Int2ObjectMap<List<Reason>> reasons = new Int2ObjectOpenHashMap<>();
    ObjIntConsumer<Reason> found =
        (reason, bit) -> reasons.computeIfAbsent(bit, unused -> new ArrayList<>()).add(reason);
    UnobservedWrites.find(subject, found, progress);
    ReachableHolds.find(subject, found, progress);
    UnwrittenSources.find(subject, found);
    double leastUw = LEAST_GAIN * design.power().totalUw();
    List<Change> changes =
        new ChangePlanner(subject, menu, reasons)
            .plan(earlier.groups()).stream().filter(change -> change.gainUw() > leastUw).toList();
    double areaShare =
        rules.stream().mapToDouble(domain -> domain.limits().areaShare()).min().orElseThrow();
    SequentialGater gater =
        new SequentialGater(
            subject,
            menu,
            earlier,
            timer -> timer.guard(input.timer(), marginPs),
            Double.isInfinite(areaShare) ? areaShare : input.netlist().area() * (1 + areaShare),
            progress);
    gater.tryAll(changes);
    return gater.claims.isEmpty()
        ? null
        : new SequentialGating(
            gater.design,
            new Gating(List.copyOf(gater.groups), gater.refusals, earlier.diagnostics()),
            gater.start,
            subject.resets,
            List.copyOf(gater.claims));
  }

  private void tryAll(List<Change> changes) {
    PriorityQueue<List<Change>> batches =
        new PriorityQueue<>(
            Comparator.comparingDouble(batch -> -batch.stream().mapToDouble(Change::gainUw).sum()));
    changes.stream().filter(change -> change.delay() != null).map(List::of).forEach(batches::add);
    List<Change> plain = changes.stream().filter(change -> change.delay() == null).toList();
    // Where there is work to spare, a change that loses cannot hide behind one that gains.
    int size = Math.max(1, (2 * plain.size() + trialsLeft - 1) / trialsLeft);
    for (int from = 0; from < plain.size(); from += size) {
      batches.add(plain.subList(from, Math.min(plain.size(), from + size)));
    }
    int trials = trialsLeft;
    while (!batches.isEmpty() && trialsLeft > 0) {
      progress.report("Trying sequential gates", trials - trialsLeft, trials);
      List<Change> failed = attempt(batches.remove());
      if (failed.size() > 1) {
        batches.add(failed.subList(0, failed.size() / 2));
        batches.add(failed.subList(failed.size() / 2, failed.size()));
      }
    }
  }

  /** Returns the changes that were built and then undone. */
  private List<Change> attempt(List<Change> batch) {
    double beforeUw = design.power().totalUw();
    double workloadUw = design.workloadPower().totalUw();
    LiveDesign.Mark mark = design.mark();
    LiveDesign edited = design;
    int delay = Netlist.NONE;
    Delay wanted = batch.get(0).delay();
    if (wanted != null) {
      delay = builder.addDelay(design, batch.get(0), wanted);
      if (delay == Netlist.NONE) {
        design.rollback(mark);
        return List.of();
      }
      trialsLeft--;
      edited = resimulated(design);
    }
    LiveDesign.Mark inner = edited.mark();
    List<ChangeBuilder.Built> built = new ArrayList<>();
    for (Change change : batch) {
      Optional.ofNullable(builder.build(edited, change, delay)).ifPresent(built::add);
    }
    Set<Claim> all = new LinkedHashSet<>(claims);
    built.forEach(each -> all.addAll(each.claims()));
    trialsLeft -= built.isEmpty() || wanted != null ? 0 : 1;
    if (!built.isEmpty()
        && netlist.area() <= mostArea
        && SequentialChecker.check(start, netlist, subject.resets, all, Progress.NONE).isProved()) {
      LiveDesign measured = resimulated(edited);
      double estimateUw = built.stream().mapToDouble(each -> each.change().gainUw()).sum();
      double savingUw = workloadUw - measured.workloadPower().totalUw();
      if (measured.timer().keepsTiming()
          && savingUw > 0
          && beforeUw - measured.power().totalUw() > LEAST_YIELD * estimateUw) {
        IntList delayCells =
            IntArrayList.toList(IntStream.range(mark.instances(), inner.instances()));
        built.forEach(
            each ->
                record(each.group(), delayCells, savingUw * each.change().gainUw() / estimateUw));
        claims = all;
        design = measured;
        return List.of();
      }
    }
    edited.rollback(inner);
    design.rollback(mark);
    return built.stream().map(ChangeBuilder.Built::change).toList();
  }

  private LiveDesign resimulated(LiveDesign edited) {
    LiveDesign fresh = edited.resimulated(Progress.NONE);
    guard.accept(fresh.timer());
    return fresh;
  }

  /** A narrowed gate of Tacet's stays in its group, which gains the condition and the saving. */
  private void record(GateGroup made, IntList delayCells, double savingUw) {
    int gate = made.gates().getInt(0);
    IntList added = new IntArrayList(delayCells);
    added.addAll(made.added());
    made.registers().forEach(refusals::remove);
    for (int k = 0; k < groups.size(); k++) {
      GateGroup old = groups.get(k);
      if (old.gates().contains(gate)) {
        added.addAll(0, old.added());
        groups.set(
            k,
            new GateGroup(
                old.origin(),
                old.enable().and(made.enable()),
                old.registers(),
                old.gates(),
                added,
                old.savingUw() + savingUw));
        return;
      }
    }
    Expr enable = made.enable();
    if (start.isLive(gate)) {
      enable = Expr.variable(start.net(gate, start.cell(gate).clockGate().enable())).and(enable);
    }
    groups.add(
        new GateGroup(made.origin(), enable, made.registers(), made.gates(), added, savingUw));
  }
}
