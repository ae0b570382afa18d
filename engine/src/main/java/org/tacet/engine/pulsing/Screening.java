package org.tacet.engine.pulsing;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.clocking.ClockSource;
import org.tacet.engine.clocking.Crossings;
import org.tacet.engine.layout.Floorplan;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Direction;
import org.tacet.engine.library.Pin;
import org.tacet.engine.library.Storage;
import org.tacet.engine.library.TimingArc;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.synthesis.CellMenu;
import org.tacet.engine.trial.LiveDesign;

/** Finds the flip-flops that a latch cannot replace, whatever that would save. */
final class Screening {
  private final LiveDesign design;
  private final Netlist netlist;
  private final Layout layout;
  private final Crossings crossings;
  private final boolean hasInverter;
  private final BitSet untimed = new BitSet();

  Screening(LiveDesign design, Layout layout, CellMenu menu) {
    this.design = design;
    this.layout = layout;
    netlist = design.netlist();
    crossings = new Crossings(design.topology(), design.clocks());
    hasInverter = !menu.inverters().isEmpty();
    netlist
        .instances()
        .filter(instance -> !design.topology().isLogic(instance))
        .forEach(this::markUntimedOutputs);
    for (int gate : design.topology().order()) {
      if (Arrays.stream(netlist.inputNets(gate)).anyMatch(untimed::get)) {
        Arrays.stream(netlist.outputNets(gate)).forEach(untimed::set);
      }
    }
  }

  /** Timing starts only at a declared clock's edges, and passes only through plain logic. */
  private void markUntimedOutputs(int instance) {
    Cell cell = netlist.cell(instance);
    for (int index = 0; index < cell.pins().size(); index++) {
      Pin pin = cell.pin(index);
      int net = netlist.net(instance, index);
      if (net > Netlist.ONE
          && !pin.isInput()
          && pin.direction() != Direction.POWER
          && pin.arcs().stream()
              .noneMatch(
                  arc ->
                      (arc.kind() == TimingArc.Kind.RISING_EDGE
                              || arc.kind() == TimingArc.Kind.FALLING_EDGE)
                          && design.clocks().isClockNet(netlist.net(instance, arc.from())))) {
        untimed.set(net);
      }
    }
  }

  /** Null if there is none. */
  @Nullable Objection objection(int register, Order order) {
    Cell cell = netlist.cell(register);
    Storage bit = cell.storage().get(0);
    ClockSource source = design.clocks().sourceOf(register);
    if (cell.storage().size() > 1) {
      return Objection.SEVERAL_BITS;
    }
    if (!bit.clear().or(bit.preset()).equals(Expr.Constant.FALSE)) {
      return Objection.ASYNCHRONOUS;
    }
    if (cell.inputs().length != 2
        || !(bit.data() instanceof Expr.Variable)
        || cell.dataPins().length != 1) {
      return Objection.SCAN_OR_ENABLE;
    }
    if (!cell.activeOnRise()) {
      return Objection.FALLING_EDGE;
    }
    if (source == null
        || source.route() != ClockSource.Route.DIRECT
        || Arrays.stream(netlist.dataNets(register)).anyMatch(design.clocks()::isClockNet)) {
      return Objection.DERIVED_CLOCK;
    }
    if (crossings.isSynchroniser(register) || crossings.receivesCrossing(register)) {
      return Objection.CROSSING;
    }
    if (Arrays.stream(netlist.dataNets(register)).anyMatch(untimed::get)) {
      return Objection.UNTIMED_DATA;
    }
    if (Arrays.stream(netlist.outputNets(register)).anyMatch(design.clocks()::isClockNet)) {
      return Objection.MAKES_CLOCK;
    }
    if (layout.isFixed(register) || (order.request().abutted() && isFenced(register))) {
      return Objection.FIXED;
    }
    return canDrive(register, order.kit().latch()) ? null : Objection.OUTPUTS;
  }

  /** Whether a flip-flop's output shows its state, or else the inverse. */
  static boolean isTrueOutput(Cell cell, int pin) {
    long[] signals = new long[cell.signalCount()];
    signals[cell.stateSignal(0)] = -1L;
    return cell.function(pin).evaluate(signals) != 0;
  }

  private boolean isFenced(int register) {
    return layout.floorplan().blockages().stream()
        .anyMatch(
            blockage ->
                blockage.firmness() == Floorplan.Firmness.FENCE
                    && blockage.area().overlaps(layout.box(register)));
  }

  private boolean canDrive(int register, Cell latch) {
    Cell cell = netlist.cell(register);
    int trueOutputs = 0;
    for (int pin : cell.outputs()) {
      int net = netlist.net(register, pin);
      if (net == Netlist.NONE) {
        continue;
      }
      boolean fits =
          isTrueOutput(cell, pin)
              ? ++trueOutputs == 1
                  && design.loads().ff(net) <= latch.pin(latch.outputs()[0]).maxLoadFf()
              : hasInverter;
      if (!fits || netlist.driver(net) == Netlist.NONE) {
        return false;
      }
    }
    return true;
  }
}
