package org.tacet.engine.equivalence;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Pin;
import org.tacet.engine.library.Storage;
import org.tacet.engine.library.TimingArc;
import org.tacet.engine.logic.Expr;

/**
 * Models a latch in an operand's path as logic: a multiplexer between its data and what it holds.
 * Paths are then timed through it, and a proof takes what it holds for a free input.
 */
public final class BankLatch {
  private BankLatch() {}

  /**
   * A cell of the same name and pins; null unless the latch has just a data pin, an enable and a
   * true output.
   */
  public static @Nullable Cell asLogic(Cell latch) {
    if (latch.kind() != Cell.Kind.LATCH
        || latch.storage().size() != 1
        || latch.inputs().length != 2
        || latch.outputs().length == 0
        || latch.clockPin() < 0) {
      return null;
    }
    Storage bit = latch.storage().get(0);
    int state = latch.stateSignal(0);
    if (!(bit.data() instanceof Expr.Variable data)
        || data.index() >= state
        || data.index() == latch.clockPin()
        || !bit.clear().or(bit.preset()).equals(Expr.Constant.FALSE)
        || !Expr.variable(state).equals(latch.pin(latch.outputs()[0]).function())) {
      return null;
    }
    Expr shown = bit.clock().and(data).or(bit.clock().not().and(Expr.variable(state)));
    IntFunction<Expr> signals =
        signal -> signal < state ? Expr.variable(signal) : signal == state ? shown : shown.not();
    Storage held = new Storage(Expr.Constant.TRUE, shown, bit.clear(), bit.preset(), false, true);
    return new Cell(
        latch.name(),
        Cell.Kind.LOGIC,
        latch.figures(),
        latch.pins().stream().map(pin -> asLogic(pin, signals)).toList(),
        List.of(held),
        null,
        latch.place());
  }

  private static Pin asLogic(Pin pin, IntFunction<Expr> signals) {
    Expr function = pin.function();
    return new Pin(
        pin.name(),
        pin.bus(),
        pin.direction(),
        pin.capacitanceFf(),
        pin.riseCapacitanceFf(),
        pin.fallCapacitanceFf(),
        pin.maxLoadFf(),
        function == null ? null : function.substitute(signals),
        false,
        pin.isOutput() ? pin.arcs().stream().map(BankLatch::asLogic).toList() : List.of(),
        pin.energies());
  }

  private static TimingArc asLogic(TimingArc arc) {
    return arc.kind() == TimingArc.Kind.COMBINATIONAL
        ? arc
        : new TimingArc(
            arc.from(),
            TimingArc.Kind.COMBINATIONAL,
            TimingArc.Sense.NON_UNATE,
            arc.rise(),
            arc.fall(),
            arc.riseSlew(),
            arc.fallSlew());
  }
}
