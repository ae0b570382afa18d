package org.tacet.engine.gating;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.library.Cell;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.logic.Parallel;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Repeaters;
import org.tacet.engine.plan.GatingRules;
import org.tacet.engine.synthesis.CellMenu;
import org.tacet.engine.trial.LiveDesign;

/**
 * Finds each register's own condition. Self-gating compares its data with its state (Wimer, Koren
 * and Cohen, "Adaptive Clock Gating for Shift Register Based Circuits"). Where the data comes too
 * late for that, or less logic will do, a condition is synthesised from early nets instead.
 */
final class OwnConditions {
  /**
   * A needless pulse reaches the register's neighbours too, so it costs about this many clock pins.
   */
  private static final double PULSE_WEIGHT = 10;

  private static final int MOST_NETS = 40;
  private static final int MOST_CUBES = 6;

  /** Levels of logic that a synthesised term needs before the gate. */
  private static final double TERM_LEVELS = 2;

  private final Site site;
  private final LiveDesign design;
  private final Netlist netlist;

  OwnConditions(Site site) {
    this.site = site;
    this.design = site.design();
    this.netlist = design.netlist();
  }

  /** Registers with no usable condition are left out. */
  List<OwnCondition> find(IntList registers, Progress progress) {
    design.refresh();
    return Parallel.map(
            registers.size(), k -> best(registers.getInt(k)), "Synthesising conditions", progress)
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  /**
   * A gate needs its clock when its enable is high, and its parent needs to know one lead sooner.
   */
  OwnCondition ofGate(int gate) {
    int net = netlist.net(gate, netlist.cell(gate).clockGate().enable());
    double earlierPs = design.environment().gateLeadPs() * design.clocks().stages(gate);
    return new OwnCondition(
        gate,
        Expr.variable(net),
        Expr.Constant.FALSE,
        site.costs().inputUw(design.waves().net(net)),
        site.lateness(net, earlierPs));
  }

  /** The nets near some registers that are early enough for a synthesised term. */
  static int[] earlyNets(Site site, IntList registers, int most) {
    return HoldOracle.windowNets(site.design().topology(), registers)
        .filter(
            net ->
                site.filter().suits(net, registers.getInt(0))
                    && site.filter().sparePs(net) > TERM_LEVELS * site.menu().typicalDelayPs())
        .limit(most)
        .toArray();
  }

  private Optional<OwnCondition> best(int register) {
    List<OwnCondition> options = new ArrayList<>();
    Expr reset = site.resets().synchronous(register);
    if (site.rules().uses(GatingRules.Method.SELF)) {
      comparison(register, reset).ifPresent(options::add);
    }
    if (site.rules().uses(GatingRules.Method.SYNTHESISED)) {
      IntList alone = IntList.of(register);
      CubeLearner learner =
          new CubeLearner(
              design, alone, site.rules().testing().or(reset), site.resets().together());
      List<Cube> cubes =
          learner.isEverIdle()
              ? learner.cover(earlyNets(site, alone, MOST_NETS), MOST_CUBES)
              : List.of();
      // The likeliest terms come first, so each shorter list is an approximation.
      IntStream.rangeClosed(1, cubes.size())
          .forEach(count -> options.add(synthesised(register, cubes.subList(0, count), reset)));
    }
    double clockUw = site.clockUw(register);
    return options.stream()
        .filter(
            option ->
                option.lateness() <= 1 && option.logicUw() < clockUw * (1 - openShare(option)))
        .min(
            Comparator.comparingDouble(
                option ->
                    option.logicUw()
                        + PULSE_WEIGHT * clockUw * openShare(option)
                        + option.lateness() * site.costs().formula().shutUw()));
  }

  private double openShare(OwnCondition option) {
    return site.costs().share(design.waves().condition(option.enable()));
  }

  private Optional<OwnCondition> comparison(int register, Expr reset) {
    Cell cell = netlist.cell(register);
    Expr differs = Expr.Constant.FALSE;
    for (int bit = 0; bit < cell.storage().size(); bit++) {
      differs =
          differs.or(
              cell.storage()
                  .get(bit)
                  .data()
                  .xor(Expr.variable(cell.stateSignal(bit)))
                  .substitute(signal -> overNets(register, signal)));
    }
    int[] nets = differs.variables();
    if (nets.length == 0
        || nets[0] == Netlist.NONE
        || !Arrays.stream(nets).allMatch(site.filter()::isSynchronous)) {
      return Optional.empty();
    }
    CellMenu menu = site.menu();
    double extraLevels = nets.length > 2 * cell.storage().size() ? 1 : 0;
    double delayPs = menu.xorDelayPs() + extraLevels * menu.typicalDelayPs();
    double lateness =
        cell.storage().size()
            * Arrays.stream(nets)
                .mapToDouble(net -> site.lateness(net, delayPs))
                .max()
                .orElseThrow();
    long[] wave = design.waves().condition(differs);
    double xorFj =
        Arrays.stream(nets).map(net -> site.toggles(design.waves().net(net))).sum()
                * menu.xorInputFj()
            + site.toggles(wave) * menu.xorOutputFj();
    return Optional.of(
        new OwnCondition(
            register,
            differs,
            reset,
            design.power().microwatts(xorFj) + menu.xorLeakageUw() + site.costs().inputUw(wave),
            lateness));
  }

  /** A register's signal as a net; {@link Netlist#NONE} where no net shows it. */
  private Expr overNets(int register, int signal) {
    Cell cell = netlist.cell(register);
    if (signal < cell.pins().size()) {
      int net = netlist.net(register, signal);
      return net == Netlist.ZERO || net == Netlist.ONE
          ? new Expr.Constant(net == Netlist.ONE)
          : Expr.variable(net);
    }
    int twin = cell.pins().size() + ((signal - cell.pins().size()) ^ 1);
    for (int pin : cell.outputs()) {
      int net = netlist.net(register, pin);
      if (net != Netlist.NONE
          && cell.function(pin) instanceof Expr.Variable shown
          && (shown.index() == signal || shown.index() == twin)) {
        return shown.index() == signal ? Expr.variable(net) : Expr.variable(net).not();
      }
    }
    return Expr.variable(Netlist.NONE);
  }

  private OwnCondition synthesised(int register, List<Cube> cubes, Expr reset) {
    Expr enable = Cube.allFail(cubes);
    double logicUw = site.costs().inputUw(design.waves().condition(enable));
    double lateness = 0;
    for (Cube cube : cubes) {
      boolean isOneNet = cubes.size() == 1 && cube.size() == 1;
      logicUw +=
          isOneNet
              ? 0
              : site.costs().logicUw(cube)
                  + (cubes.size() > 1 && cube.size() > 1
                      ? site.costs().inputUw(design.waves().condition(cube.holds()))
                      : 0);
      lateness +=
          cube.literals()
              .intStream()
              .mapToDouble(literal -> site.lateness(Repeaters.net(literal), 0))
              .sum();
    }
    return new OwnCondition(register, enable, reset, logicUw, lateness);
  }
}
