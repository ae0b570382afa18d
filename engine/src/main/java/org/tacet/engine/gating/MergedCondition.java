package org.tacet.engine.gating;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.library.Cell;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.plan.GatingRules;
import org.tacet.engine.trial.LiveDesign;

/**
 * The ways to build the condition of registers that share a gate (Paik and others, "Clock Gating
 * Synthesis of Pulsed-Latch Circuits").
 */
final class MergedCondition {
  private static final int MOST_NETS = 64;
  private static final int MOST_CUBES = 4;

  /** A synthesised form is worth trying if it stops nearly as many pulses as the exact one. */
  private static final double LEAST_COVERAGE = 0.8;

  private MergedCondition() {}

  /** The OR of the members' conditions first; then approximations of it on existing nets. */
  static List<Expr> forms(Site site, List<OwnCondition> members) {
    LiveDesign design = site.design();
    Expr reset =
        members.stream().map(OwnCondition::reset).distinct().reduce(Expr.Constant.FALSE, Expr::or);
    IntList sinks = IntArrayList.toList(members.stream().mapToInt(OwnCondition::sink));
    Expr joined = joined(withoutImplied(site, members, reset)).or(reset);
    List<Expr> forms = new ArrayList<>(List.of(joined));
    if (members.size() > 1
        && site.rules().uses(GatingRules.Method.SYNTHESISED)
        && sinks.intStream().allMatch(sink -> isRegister(design, sink))) {
      double idleShare = 1 - site.costs().share(design.waves().condition(joined));
      List<Cube> cubes =
          new CubeLearner(design, sinks, site.rules().testing().or(reset), site.resets().together())
              .cover(OwnConditions.earlyNets(site, sinks, MOST_NETS), MOST_CUBES);
      for (int count = 1; count <= cubes.size(); count++) {
        Expr form = Cube.allFail(cubes.subList(0, count)).or(reset);
        if (1 - site.costs().share(design.waves().condition(form)) >= LEAST_COVERAGE * idleShare) {
          forms.add(form);
        }
      }
    }
    return forms;
  }

  /**
   * Drops the condition of each register that cannot change unless another does, as in a counter.
   */
  private static List<OwnCondition> withoutImplied(
      Site site, List<OwnCondition> members, Expr reset) {
    LiveDesign design = site.design();
    List<OwnCondition> kept = new ArrayList<>(members);
    Map<OwnCondition, long[]> waves = new HashMap<>();
    members.forEach(member -> waves.put(member, design.waves().condition(member.enable())));
    IntList dropped = new IntArrayList();
    for (OwnCondition member :
        members.stream()
            .sorted(Comparator.comparingDouble(OwnCondition::logicUw).reversed())
            .toList()) {
      List<OwnCondition> others =
          kept.stream().filter(other -> other.sink() != member.sink()).toList();
      if (others.isEmpty() || !isRegister(design, member.sink())) {
        continue;
      }
      long[] open =
          others.stream().map(waves::get).reduce(design.waves().condition(reset), Bits::or);
      long[] changes = Bits.and(site.costs().ticks(), design.waves().changes(member.sink()));
      // Those dropped before may have relied on this one, so they are proved again with it.
      IntList claimed =
          IntArrayList.toList(IntStream.concat(dropped.intStream(), IntStream.of(member.sink())));
      if (Bits.count(changes) > 0
          && Bits.count(Bits.andNot(changes, open)) == 0
          && new HoldOracle(
                  design.topology(), claimed, joined(others).or(reset).or(site.rules().testing()))
              .holds(Cube.of())) {
        kept.remove(member);
        dropped.add(member.sink());
      }
    }
    return kept;
  }

  private static Expr joined(List<OwnCondition> members) {
    return members.stream()
        .map(OwnCondition::enable)
        .distinct()
        .reduce(Expr.Constant.FALSE, Expr::or);
  }

  private static boolean isRegister(LiveDesign design, int sink) {
    return design.netlist().cell(sink).kind() == Cell.Kind.FLIP_FLOP;
  }
}
