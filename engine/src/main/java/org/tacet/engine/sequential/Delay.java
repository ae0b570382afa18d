package org.tacet.engine.sequential;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.activity.Waves;
import org.tacet.engine.gating.DomainRules;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Storage;
import org.tacet.engine.logic.Aig;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Repeaters;
import org.tacet.engine.synthesis.CellMenu;
import org.tacet.engine.synthesis.Mapper;
import org.tacet.engine.trial.LiveDesign;

/**
 * A flip-flop to add, which remembers whether any of some gates was open at the last edge. A reset
 * forces it to say "yes", since at power-up nothing is known of the last edge.
 *
 * @param written over nets
 * @param reset the net literal that is true while the reset is active
 * @param overrides the other resets and the test enable, during and just after which all is clocked
 * @param clockNet above every gate
 */
record Delay(Expr written, int reset, IntList overrides, int clockNet, Cell cell) {
  /** For a register's gate to read; null if there is no reset or no suitable cell. */
  static @Nullable Delay of(Subject subject, CellMenu menu, int register, IntList sourceGates) {
    Netlist netlist = subject.netlist;
    DomainRules rules = subject.rules(register);
    IntList above = subject.gates(register);
    int top = above.isEmpty() ? register : above.getInt(above.size() - 1);
    Expr written = Expr.Constant.FALSE;
    for (int gate : sourceGates) {
      Expr opens = subject.opens(gate);
      if (opens == null
          || !Arrays.stream(opens.variables())
              .allMatch(net -> subject.isSynchronous(net, register))) {
        return null;
      }
      written = written.or(opens);
    }
    // The reset that can change the sources behind their gates is the one that must be heard of.
    IntSet forcing = new IntOpenHashSet();
    for (int node : subject.transitions.support(subject.open.get(register).getInt(0))) {
      int source = subject.machine.bitAt(node);
      forcing.addAll(
          source < 0
              ? IntSet.of()
              : subject.machine.aig().cone(subject.bit(source).forced(), Integer.MAX_VALUE));
    }
    Optional<Integer> reset =
        rules
            .resets()
            .intStream()
            .filter(subject.overrides(register)::contains)
            .boxed()
            .min(
                Comparator.comparing(
                    literal ->
                        !forcing.contains(Aig.node(subject.machine.net(Repeaters.net(literal))))));
    Optional<Cell> cell =
        menu.flipFlops().stream()
            .filter(
                each -> isPlain(each) && each.activeOnRise() == netlist.cell(top).activeOnRise())
            .min(Comparator.comparingDouble(each -> each.figures().area()));
    if (reset.isEmpty() || cell.isEmpty()) {
      return null;
    }
    IntList overrides =
        IntArrayList.toList(
            subject
                .overrides(register)
                .intStream()
                .filter(
                    literal ->
                        literal != reset.get()
                            && subject.isSynchronous(Repeaters.net(literal), register)));
    return new Delay(
        written.or(any(overrides)),
        reset.get(),
        overrides,
        netlist.net(top, netlist.cell(top).clockPin()),
        cell.get());
  }

  static Expr any(IntList netLiterals) {
    return netLiterals
        .intStream()
        .mapToObj(Repeaters::expression)
        .reduce(Expr.Constant.FALSE, Expr::or);
  }

  /** The steps in which it would say that nothing was written. */
  long[] quiet(Waves waves) {
    long[] ticks = Bits.beforeEdges(waves.net(clockNet), waves.steps(), cell.activeOnRise());
    long[] writes = waves.condition(written);
    long[] resets = waves.condition(Repeaters.expression(reset));
    long[] quiet = new long[waves.words()];
    boolean isQuiet = false;
    for (int step = 0; step < waves.steps(); step++) {
      if (isQuiet && !Bits.get(resets, step)) {
        Bits.set(quiet, step);
      }
      isQuiet =
          !Bits.get(resets, step) && (Bits.get(ticks, step) ? !Bits.get(writes, step) : isQuiet);
    }
    return quiet;
  }

  /** The stored value that stands for "nothing was written". */
  boolean quietState() {
    return cell.storage().get(0).preset().equals(Expr.Constant.FALSE);
  }

  /**
   * Adds it, after which the design must be simulated afresh. Returns the instance, or {@link
   * Netlist#NONE} if the library cannot make its inputs.
   */
  int build(LiveDesign design, CellMenu menu, int scope, @Nullable Point near) {
    Storage storage = cell.storage().get(0);
    Expr force = storage.clear().or(storage.preset());
    int[] inputs = cell.inputs().clone();
    for (int k = 0; k < inputs.length; k++) {
      Expr wanted =
          inputs[k] == force.variables()[0]
              ? Repeaters.expression(reset ^ (force instanceof Expr.Not ? 1 : 0))
              : quietState() ? written.not() : written;
      inputs[k] =
          inputs[k] == cell.clockPin()
              ? clockNet
              : new Mapper(design, menu, Mapper.Goal.POWER, net -> 0, near)
                  .build(wanted, scope, "enable");
      if (inputs[k] <= Netlist.ONE) {
        return Netlist.NONE;
      }
    }
    return design.netlist().drivingInstance(design.addCell(scope, "delay", cell, inputs, near));
  }

  /** Over nets, for the built flip-flop: true when nothing was written. */
  Expr quiet(Netlist netlist, int instance) {
    boolean showsState =
        cell.function(cell.outputs()[0]).equals(Expr.variable(cell.stateSignal(0)));
    Expr output = Expr.variable(netlist.net(instance, cell.outputs()[0]));
    return (showsState == quietState() ? output : output.not()).and(any(overrides).not());
  }

  /** Whether a cell has one bit, a clock, a data pin, and either a set or a reset. */
  private static boolean isPlain(Cell cell) {
    Storage storage = cell.storage().get(0);
    Expr force = storage.clear().or(storage.preset());
    return cell.storage().size() == 1
        && cell.inputs().length == 3
        && cell.outputs().length > 0
        && cell.clockPin() >= 0
        && storage.data() instanceof Expr.Variable
        && (force instanceof Expr.Variable || force.not() instanceof Expr.Variable);
  }
}
