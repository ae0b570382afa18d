package org.tacet.engine.equivalence;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.library.Cell;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Netlist;

/**
 * Proves a design with pulsed latches equal to one with flip-flops. It rests on one rule, which
 * timing has to make true: a latch whose enable comes straight from a pulser, and whose data is
 * steady for the whole pulse, stores on the rise of the pulser's clock. Such latches are found in
 * the netlist itself; any other is left as it is, and then matches no flip-flop.
 */
public final class PulseChecker {
  private PulseChecker() {}

  /** Takes, for each pulser cell, a buffer or a clock gate of the same name and pins. */
  public static Equivalence check(
      Netlist before, Netlist pulsed, List<Cell> pulsers, Progress progress) {
    Map<String, Cell> oldCells = new HashMap<>();
    before
        .instances()
        .forEach(instance -> oldCells.put(before.instanceName(instance), before.cell(instance)));
    Netlist netlist = pulsed.copy();
    for (int instance : pulsed.instances().toArray()) {
      Cell pulser =
          pulsers.stream()
              .filter(cell -> cell.name().equals(pulsed.cell(instance).name()))
              .findFirst()
              .orElse(null);
      if (pulser == null || oldCells.containsKey(pulsed.instanceName(instance))) {
        continue;
      }
      int net = pulsed.net(instance, pulser.outputs()[0]);
      int[] sinks = net == Netlist.NONE ? new int[0] : pulsed.sinks(net);
      if (sinks.length > 0
          && pulsed.drivingInstance(net) == instance
          && !pulsed.isSeenByPort(net)
          && Arrays.stream(sinks)
              .allMatch(
                  sink ->
                      opensPlainLatch(pulsed, sink)
                          && isPlainFlipFlop(
                              oldCells.get(pulsed.instanceName(pulsed.instanceOf(sink)))))) {
        netlist.recast(instance, pulser);
        for (int sink : sinks) {
          int latch = pulsed.instanceOf(sink);
          Cell cell = pulsed.cell(latch);
          String name = Objects.requireNonNull(oldCells.get(pulsed.instanceName(latch))).name();
          netlist.recast(
              latch,
              new Cell(
                  name,
                  Cell.Kind.FLIP_FLOP,
                  cell.figures(),
                  cell.pins(),
                  cell.storage(),
                  null,
                  cell.place()));
        }
      }
    }
    return EquivalenceChecker.check(before, netlist, progress);
  }

  private static boolean opensPlainLatch(Netlist netlist, int terminal) {
    Cell cell = netlist.cell(netlist.instanceOf(terminal));
    return cell.kind() == Cell.Kind.LATCH
        && isPlain(cell)
        && cell.clockPin() == netlist.pinIndexOf(terminal)
        && cell.activeOnRise();
  }

  private static boolean isPlainFlipFlop(@Nullable Cell cell) {
    return cell != null && cell.kind() == Cell.Kind.FLIP_FLOP && isPlain(cell);
  }

  private static boolean isPlain(Cell cell) {
    return cell.storage().size() == 1
        && cell.storage()
            .get(0)
            .clear()
            .or(cell.storage().get(0).preset())
            .equals(Expr.Constant.FALSE);
  }
}
