package org.tacet.engine.sequential;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.activity.Waves;
import org.tacet.engine.equivalence.Machine;
import org.tacet.engine.gating.Branch;
import org.tacet.engine.gating.DomainRules;
import org.tacet.engine.gating.GateCells;
import org.tacet.engine.gating.GateGroup;
import org.tacet.engine.library.ClockGate;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.synthesis.CellMenu;

/**
 * Groups registers by their reasons, at a gate that exists or at a new one. The best groups come
 * first, and each register joins at most one. A register that a condition reads keeps its values.
 */
final class ChangePlanner {
  private static final int MOST_CUBES = 4;
  private static final int MOST_SPARE_CELLS = 6;

  /** A further cube must raise the gain by this factor. */
  private static final double LEAST_GROWTH = 1.05;

  private final Subject subject;
  private final CellMenu menu;
  private final Estimates estimates;
  private final Int2ObjectMap<Map<Reason.Cube, Reason>> reasons = new Int2ObjectOpenHashMap<>();
  private final IntSet taken = new IntOpenHashSet();
  private final IntSet differing = new IntOpenHashSet();
  private final IntSet exact = new IntOpenHashSet();

  /**
   * Where a change can go.
   *
   * @param gates to narrow, for all of the registers; none for a new gate over some of them
   * @param open the gates that are open whenever the change matters
   */
  private record Site(IntList gates, IntList open, IntList registers, double gateUw) {}

  private record Option(Site site, Reason.Cube seed, Change change) {}

  /** Takes the reasons of each bit. */
  ChangePlanner(Subject subject, CellMenu menu, Int2ObjectMap<List<Reason>> byBit) {
    this.subject = subject;
    this.menu = menu;
    estimates = new Estimates(subject, menu);
    subject.open.forEach(
        (register, bits) -> {
          Map<Reason.Cube, Reason> common = new LinkedHashMap<>();
          for (Reason reason : byBit.getOrDefault(bits.getInt(0), List.of())) {
            List<Reason> alike =
                bits.intStream()
                    .mapToObj(
                        bit ->
                            byBit.getOrDefault(bit, List.of()).stream()
                                .filter(other -> other.cube().equals(reason.cube()))
                                .findFirst())
                    .flatMap(Optional::stream)
                    .toList();
            if (alike.size() == bits.size()) {
              common.put(reason.cube(), alike.stream().reduce(Reason::and).orElseThrow());
            }
          }
          reasons.put((int) register, common);
        });
  }

  /** Takes the groups of gates that Tacet has added so far. */
  List<Change> plan(List<GateGroup> groups) {
    PriorityQueue<Option> queue =
        new PriorityQueue<>(Comparator.comparingDouble(option -> -option.change().gainUw()));
    for (Site site : sites(groups)) {
      holders(site, site.registers()).keySet().forEach(seed -> offer(site, seed, queue));
    }
    List<Change> changes = new ArrayList<>();
    while (!queue.isEmpty()) {
      Option best = queue.remove();
      Change change = best.change();
      if (change.registers().intStream().anyMatch(taken::contains)
          || !change.reasons().stream().allMatch(this::fits)) {
        offer(best.site(), best.seed(), queue);
        continue;
      }
      changes.add(withEarlierForms(change));
      taken.addAll(change.registers());
      for (Reason reason : change.reasons()) {
        differing.addAll(reason.differing());
        exact.addAll(reason.exact());
      }
      offer(best.site(), best.seed(), queue);
    }
    return changes;
  }

  /** Lets a change fall back on ever earlier nets, before it gives up a cube. */
  private Change withEarlierForms(Change change) {
    List<Change> forms = new ArrayList<>();
    for (Change form = change; form != null; form = form.simpler()) {
      forms.add(form);
      for (int cells = 1; form.delay() == null && cells <= MOST_SPARE_CELLS; cells++) {
        Expr stop =
            subject.earlier(form.stop(), form.registers().getInt(0), cells * menu.typicalDelayPs());
        if (forms.stream().noneMatch(other -> other.stop().equals(stop))) {
          forms.add(estimates.with(form, stop));
        }
      }
    }
    forms.removeIf(form -> form.gainUw() <= 0);
    forms.sort(Comparator.comparingDouble(Change::gainUw));
    Change chain = null;
    for (Change form : forms) {
      chain = form.before(chain);
    }
    return Objects.requireNonNull(chain);
  }

  private List<Site> sites(List<GateGroup> groups) {
    Int2ObjectMap<IntList> clones = new Int2ObjectOpenHashMap<>();
    groups.forEach(group -> group.gates().forEach(gate -> clones.put(gate, group.gates())));
    Map<IntList, IntSet> below = new LinkedHashMap<>();
    for (Machine.Bit bit : subject.machine.bits()) {
      for (int gate : bit.gates()) {
        below
            .computeIfAbsent(
                clones.getOrDefault(gate, IntList.of(gate)), unused -> new IntLinkedOpenHashSet())
            .add(bit.register());
      }
    }
    List<Site> sites = new ArrayList<>();
    below.forEach(
        (gates, registers) -> {
          if (registers.intStream().allMatch(subject.open::containsKey)
              && registers.size() <= subject.rules(registers.iterator().nextInt()).limits().group()
              && gates.intStream().allMatch(this::canNarrow)) {
            IntList path = subject.gates(registers.iterator().nextInt());
            IntList open = new IntArrayList(gates);
            path.intStream().dropWhile(gate -> !gates.contains(gate)).forEach(open::add);
            sites.add(new Site(gates, open, new IntArrayList(registers), 0));
          }
        });
    Branch.group(subject.design, new IntArrayList(subject.open.keySet()))
        .forEach(
            (branch, registers) -> {
              DomainRules rules = subject.rules(registers.getInt(0));
              IntList path = subject.gates(registers.getInt(0));
              GateCells cells =
                  GateCells.choose(menu, branch.onRise(), rules.testEnable() != Netlist.NONE);
              if (cells != null
                  && path.intStream().filter(clones::containsKey).count() < rules.maxStages()) {
                sites.add(
                    new Site(
                        IntList.of(),
                        path,
                        registers,
                        estimates.clockedUw(cells.smallest(), branch.clockNet())));
              }
            });
    return sites;
  }

  private boolean canNarrow(int gate) {
    ClockGate roles = subject.netlist.cell(gate).clockGate();
    return !subject.machine.isObserved(gate)
        && subject.opens(gate) != null
        && roles.opens().assuming(roles.enable(), true).equals(Expr.Constant.TRUE);
  }

  /** Those of some registers that can still use each cube at a site. */
  private Map<Reason.Cube, IntList> holders(Site site, IntList registers) {
    Map<Reason.Cube, IntList> holders = new LinkedHashMap<>();
    for (int register : registers) {
      for (Reason reason : reasons.get(register).values()) {
        if (!taken.contains(register) && fits(reason)) {
          holders.computeIfAbsent(reason.cube(), unused -> new IntArrayList()).add(register);
        }
      }
    }
    holders
        .values()
        .removeIf(able -> !site.gates().isEmpty() && able.size() < site.registers().size());
    return holders;
  }

  private boolean fits(Reason reason) {
    return reason.differing().intStream().noneMatch(exact::contains)
        && reason
            .exact()
            .intStream()
            .noneMatch(bit -> differing.contains(bit) || reason.differing().contains(bit));
  }

  /** Grows a change from one cube, and queues it if it would pay. */
  private void offer(Site site, Reason.Cube seed, PriorityQueue<Option> queue) {
    IntList able =
        IntArrayList.toList(
            site.registers()
                .intStream()
                .filter(register -> reasons.get(register).containsKey(seed)));
    List<Reason.Cube> cubes = new ArrayList<>(List.of(seed));
    Change change = change(site, cubes, holders(site, able).getOrDefault(seed, IntList.of()), null);
    while (change != null && change.delay() == null && cubes.size() < MOST_CUBES) {
      Change best = change;
      Reason.Cube added = null;
      for (Map.Entry<Reason.Cube, IntList> entry : holders(site, change.registers()).entrySet()) {
        Reason.Cube cube = entry.getKey();
        Change larger =
            cube.tense() == Reason.Tense.PAST || cubes.contains(cube)
                ? null
                : change(
                    site,
                    Stream.concat(cubes.stream(), Stream.of(cube)).toList(),
                    entry.getValue(),
                    change.gainUw() > 0 ? change : null);
        if (larger != null
            && larger.gainUw() > Math.max(best.gainUw(), LEAST_GROWTH * change.gainUw())) {
          best = larger;
          added = cube;
        }
      }
      if (added == null) {
        break;
      }
      cubes.add(added);
      change = best;
    }
    if (change != null && change.gainUw() > 0) {
      queue.add(new Option(site, seed, change));
    }
  }

  private @Nullable Change change(
      Site site, List<Reason.Cube> cubes, IntList able, @Nullable Change simpler) {
    if (able.isEmpty()) {
      return null;
    }
    DomainRules rules = subject.rules(able.getInt(0));
    Waves waves = subject.design.waves();
    Delay delay =
        cubes.get(0).tense() == Reason.Tense.PAST
            ? Delay.of(subject, menu, able.getInt(0), cubes.get(0).terms())
            : null;
    Expr stop = delay != null ? Expr.Constant.FALSE : condition(cubes, site.open(), able.getInt(0));
    if (stop == null) {
      return null;
    }
    long[] wave = delay != null ? delay.quiet(waves) : waves.condition(stop);
    // A register that reads itself, or waits for an enable, may go on changing after its sources.
    IntList registers =
        site.gates().isEmpty()
            ? IntArrayList.toList(
                able.intStream()
                    .filter(register -> delay == null || estimates.dataUw(register, wave) == 0)
                    .limit(rules.limits().group()))
            : able;
    double dataUw =
        registers.intStream().mapToDouble(register -> estimates.dataUw(register, wave)).sum();
    List<Reason> used =
        registers
            .intStream()
            .boxed()
            .flatMap(register -> cubes.stream().map(reasons.get((int) register)::get))
            .toList();
    IntSet mayDiffer =
        IntOpenHashSet.toSet(used.stream().flatMapToInt(reason -> reason.differing().intStream()));
    if ((delay != null && dataUw > 0)
        || used.stream()
            .flatMapToInt(reason -> reason.exact().intStream())
            .anyMatch(mayDiffer::contains)) {
      return null;
    }
    double costUw =
        site.gateUw() * ((registers.size() - 1) / rules.maxFanout() + 1)
            + estimates.logicUw(stop)
            + (delay == null
                ? 0
                : estimates.clockedUw(delay.cell(), delay.clockNet())
                    + estimates.logicUw(delay.written()));
    double clockUw =
        registers.intStream().mapToDouble(register -> estimates.clockUw(register, wave)).sum();
    return new Change(
        site.gates(), registers, stop, delay, used, clockUw + dataUw - costUw, dataUw, simpler);
  }

  private @Nullable Expr condition(List<Reason.Cube> cubes, IntList openGates, int register) {
    Expr any = Expr.Constant.FALSE;
    for (Reason.Cube cube : cubes) {
      if (cube.tense() == Reason.Tense.PAST) {
        return null;
      }
      Expr all = Expr.Constant.TRUE;
      for (int literal : cube.terms()) {
        Expr value =
            cube.tense() == Reason.Tense.COMING
                ? subject.coming(literal / 2, openGates)
                : subject.present(literal / 2);
        if (value == null) {
          return null;
        }
        all = all.and(literal % 2 == 0 ? value : value.not());
      }
      any = any.or(subject.earlier(all, register, 0));
    }
    return any;
  }
}
