package org.tacet.engine.gating;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.clocking.Crossings;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.geometry.Bisection;
import org.tacet.engine.grouping.Cluster;
import org.tacet.engine.grouping.GroupCosts;
import org.tacet.engine.grouping.RegisterGrouper;
import org.tacet.engine.library.Cell;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.logic.Parallel;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.plan.GatingRules;
import org.tacet.engine.synthesis.CellMenu;
import org.tacet.engine.trial.LiveDesign;

/**
 * Gates the registers of one branch, weighing the methods against each other. A trial grouping says
 * what each register would save with a condition of its own. Shared enables then take the registers
 * for which they do better, and the rest are grouped for good. Last come further stages, below and
 * above.
 */
final class BranchGater {
  private static final int ROUNDS = 4;

  /**
   * Below a gate that opens less often than this, another cannot save enough to be worth looking
   * for.
   */
  private static final double LEAST_OPEN_SHARE = 0.1;

  private static final int LEAST_REGISTERS_TO_SPLIT = 4;

  /**
   * Of the power of the cell that feeds a register, the share that a shared enable tends to make
   * redundant.
   */
  private static final double REMOVABLE_SHARE = 0.5;

  /** What all the branches of a domain share. */
  record Context(
      LiveDesign design,
      CellMenu menu,
      DomainRules rules,
      Crossings crossings,
      Resets resets,
      RegisterGrouper grouper,
      GateTrials trials,
      Progress progress) {}

  private final Context context;
  private final LiveDesign design;
  private final Site site;
  private final GateBuilder builder;
  private final int stages;
  private final IntSet open;
  private final List<GateGroup> built = new ArrayList<>();

  private BranchGater(
      Context context, Branch branch, GateCells cells, IntList registers, int stages) {
    this.context = context;
    this.design = context.design();
    this.stages = stages;
    DomainRules rules = context.rules();
    site =
        new Site(
            design,
            context.menu(),
            rules,
            branch,
            new LiteralFilter(design, context.crossings(), branch, rules, cells),
            new GateCosts(design, context.menu(), branch, cells, rules),
            context.resets());
    builder = new GateBuilder(design, context.menu(), rules, branch, cells);
    open = new IntLinkedOpenHashSet(registers);
  }

  /** Adds at most {@code stages} gates between the branch and any register. */
  static void gate(Context context, Branch branch, IntList registers, int stages) {
    GateCells cells =
        GateCells.choose(
            context.menu(), branch.onRise(), context.rules().testEnable() != Netlist.NONE);
    if (cells == null) {
      registers.forEach(register -> context.trials().refuse(register, Refusal.NO_GATE_CELL));
    } else {
      new BranchGater(context, branch, cells, registers, stages).run();
    }
  }

  private void run() {
    IntList registers = new IntArrayList(open);
    List<OwnCondition> own = new OwnConditions(site).find(registers, context.progress());
    registers.forEach(register -> context.trials().refuse(register, idleRefusal(register)));
    if (site.rules().uses(GatingRules.Method.ENABLES)) {
      gateByEnables(
          new ConditionMiner(site)
              .mine(
                  IntArrayList.toList(
                      registers
                          .intStream()
                          .filter(
                              register ->
                                  context.trials().refusal(register) == Refusal.NO_CONDITION)),
                  context.progress()),
          prospects(own));
    }
    own.forEach(condition -> context.trials().refuse(condition.sink(), Refusal.DOES_NOT_PAY));
    gateTogether(own);
    List.copyOf(built).forEach(this::gateBelow);
    for (int stage = 1; stage < stages; stage++) {
      gateAbove(own);
    }
  }

  private Refusal idleRefusal(int register) {
    long[] ticks = site.costs().ticks();
    if (Bits.count(ticks) == 0) {
      return Refusal.NEVER_CLOCKED;
    }
    return CubeLearner.isEverIdle(Bits.andNot(ticks, design.waves().changes(register)), ticks)
        ? Refusal.NO_CONDITION
        : Refusal.NEVER_IDLE;
  }

  /**
   * What each register would save without a shared enable, less the logic that one would let go.
   */
  private Int2DoubleMap prospects(List<OwnCondition> own) {
    Int2DoubleMap prospects = new Int2DoubleOpenHashMap();
    GroupCosts formula = site.costs().formula();
    List<Cluster> singles = singles(own);
    for (Cluster cluster : context.grouper().group(singles, formula)) {
      double idleShare = 1 - Bits.count(cluster.open()) / (double) formula.edges();
      double overheadUw =
          (cluster.clockUw() * idleShare - cluster.logicUw() - formula.savingUw(cluster))
              / cluster.size();
      for (int member : cluster.members()) {
        int register = own.get(member).sink();
        double removableUw =
            Arrays.stream(design.netlist().dataNets(register))
                .map(design.topology()::logicDriver)
                .filter(driver -> driver != Netlist.NONE)
                .mapToDouble(
                    driver ->
                        REMOVABLE_SHARE
                            * design.power().ownUw(driver, design.environment().wireLoadFf()))
                .sum();
        prospects.put(
            register,
            Math.max(
                0,
                singles.get(member).clockUw() * idleShare
                    - singles.get(member).logicUw()
                    - overheadUw
                    - removableUw));
      }
    }
    return prospects;
  }

  private void gateByEnables(List<ConditionMiner.Found> found, Int2DoubleMap prospects) {
    found.forEach(each -> context.trials().refuse(each.register(), each.refusal()));
    Set<Set<Cube>> banned = new HashSet<>();
    for (int round = 0; round < ROUNDS; round++) {
      ConditionSelector.Selection selection =
          new ConditionSelector(
                  site,
                  found.stream().filter(each -> open.contains(each.register())).toList(),
                  prospects,
                  banned)
              .select(stages);
      context.trials().addGap(round == 0 ? selection.gapUw() : 0);
      int failures = banned.size();
      for (int k = 0; k < selection.choices().size(); k++) {
        context.progress().report("Building gates", k, selection.choices().size());
        build(selection.choices().get(k), prospects, banned);
      }
      if (banned.size() == failures) {
        return;
      }
    }
  }

  /**
   * Builds a gate after those behind it, and returns the gates that are then on the branch itself.
   */
  private IntList build(
      ConditionSelector.Choice choice, Int2DoubleMap prospects, Set<Set<Cube>> banned) {
    IntList sinks = new IntArrayList(choice.registers());
    choice.children().forEach(child -> sinks.addAll(build(child, prospects, banned)));
    IntList gates = new IntArrayList();
    for (List<Integer> part :
        sinks.isEmpty()
            ? List.<List<Integer>>of()
            : Bisection.split(
                sinks, builder::position, (sinks.size() - 1) / site.rules().limits().group() + 1)) {
      if (tryGate(
          List.of(Cube.allFail(choice.cubes())),
          new IntArrayList(part),
          part.stream().mapToDouble(sink -> prospects.get((int) sink)).sum())) {
        built
            .get(built.size() - 1)
            .gates()
            .intStream()
            .filter(this::isOnBranch)
            .forEach(gates::add);
      } else {
        banned.add(Set.copyOf(choice.cubes()));
      }
    }
    return gates;
  }

  private boolean isOnBranch(int gate) {
    return design.netlist().net(gate, design.netlist().cell(gate).clockPin())
        == site.branch().clockNet();
  }

  /**
   * Groups the sinks that are still open. Those whose gate breaks timing count as later in the next
   * round.
   */
  private void gateTogether(List<OwnCondition> conditions) {
    List<OwnCondition> left =
        conditions.stream().filter(condition -> open.contains(condition.sink())).toList();
    for (int round = 0; round < ROUNDS && !left.isEmpty(); round++) {
      List<OwnCondition> members = left;
      GroupCosts formula = site.costs().formula();
      List<Cluster> clusters =
          context.grouper().group(singles(members), formula).stream()
              .sorted(
                  Comparator.comparingDouble((Cluster cluster) -> formula.savingUw(cluster))
                      .reversed())
              .toList();
      List<List<OwnCondition>> groups =
          clusters.stream()
              .map(
                  cluster -> cluster.members().intStream().sorted().mapToObj(members::get).toList())
              .toList();
      design.refresh();
      List<List<Expr>> forms =
          Parallel.map(
              groups.size(),
              k -> MergedCondition.forms(site, groups.get(k)),
              "Merging conditions",
              context.progress());
      IntSet late = new IntOpenHashSet();
      for (int k = 0; k < groups.size(); k++) {
        context.progress().report("Building gates", k, groups.size());
        IntList sinks = IntArrayList.toList(groups.get(k).stream().mapToInt(OwnCondition::sink));
        if (!tryGate(forms.get(k), sinks, 0)
            && context.trials().lastRefusal() == Refusal.BREAKS_TIMING) {
          late.addAll(sinks);
        }
      }
      left =
          late.isEmpty()
              ? List.of()
              : members.stream()
                  .filter(member -> open.contains(member.sink()))
                  .map(member -> late.contains(member.sink()) ? member.later() : member)
                  .filter(member -> member.lateness() <= 1)
                  .toList();
    }
  }

  private void gateBelow(GateGroup group) {
    double openShare = site.costs().share(design.waves().condition(group.enable()));
    IntList registers =
        IntArrayList.toList(
            group
                .registers()
                .intStream()
                .filter(sink -> design.netlist().cell(sink).kind() == Cell.Kind.FLIP_FLOP));
    int stagesLeft = stages;
    for (int gate = group.gates().getInt(0);
        gate != design.clocks().gateAbove(site.branch().clockNet());
        gate = design.clocks().gateOf(gate)) {
      stagesLeft--;
    }
    if (stagesLeft > 0
        && openShare >= LEAST_OPEN_SHARE
        && registers.size() >= LEAST_REGISTERS_TO_SPLIT) {
      for (Map.Entry<Branch, IntList> below : Branch.group(design, registers).entrySet()) {
        gate(context, below.getKey(), below.getValue(), stagesLeft);
      }
    }
  }

  /** A gate that is shut still spends power on its own clock pin, so gates are gated in turn. */
  private void gateAbove(List<OwnCondition> own) {
    OwnConditions finder = new OwnConditions(site);
    List<OwnCondition> conditions = new ArrayList<>(own);

    built.stream()
        .flatMapToInt(group -> group.gates().intStream())
        .filter(gate -> isOnBranch(gate) && design.clocks().stages(gate) < stages)
        .mapToObj(finder::ofGate)
        .filter(condition -> condition.lateness() <= 1)
        .forEach(
            condition -> {
              open.add(condition.sink());
              conditions.add(condition);
            });
    if (conditions.size() > own.size()) {
      gateTogether(conditions);
    }
  }

  private boolean tryGate(List<Expr> forms, IntList sinks, double rivalUw) {
    GateGroup group = context.trials().tryBest(site, builder, forms, sinks, rivalUw);
    if (group != null) {
      built.add(group);
      sinks.forEach(open::remove);
    }
    return group != null;
  }

  private List<Cluster> singles(List<OwnCondition> conditions) {
    return IntStream.range(0, conditions.size())
        .mapToObj(
            member -> {
              OwnCondition condition = conditions.get(member);
              long[] needsClock =
                  site.costs()
                      .atEdges(design.waves().condition(condition.enable().or(condition.reset())));
              return Cluster.of(
                  member,
                  needsClock,
                  site.clockUw(condition.sink()),
                  condition.logicUw(),
                  condition.lateness(),
                  design.centre(condition.sink()));
            })
        .toList();
  }
}
