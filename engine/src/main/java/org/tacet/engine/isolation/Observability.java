package org.tacet.engine.isolation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.clocking.ClockSource;
import org.tacet.engine.equivalence.Influence;
import org.tacet.engine.library.Cell;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Port;
import org.tacet.engine.trial.LiveDesign;

/**
 * The steps in which each net is observed, found backwards from the ports and the registers. Every
 * cell counts as a multiplexer: an input is observed when the output is, and depends on it. That is
 * a guess where paths meet again, so it guides the search and proves nothing.
 */
final class Observability {
  private final LiveDesign design;
  private final Netlist netlist;
  private final Excerpt excerpt;
  private final long[][] observed;
  private final BitSet unsafeNets = new BitSet();
  private final IdentityHashMap<Cell, Expr[][]> differences = new IdentityHashMap<>();

  Observability(
      LiveDesign design,
      int domain,
      int[] order,
      Influence influence,
      Excerpt excerpt,
      PassiveRegisters passive) {
    this.design = design;
    this.excerpt = excerpt;
    netlist = design.netlist();
    observed = new long[netlist.netCount()][];
    Arrays.fill(observed, excerpt.net(Netlist.ZERO));
    netlist.ports().stream()
        .mapToInt(Port::net)
        .filter(netlist::isSeenByPort)
        .forEach(net -> observed[net] = excerpt.always());
    for (int net = 0; net < observed.length; net++) {
      for (int sink : netlist.sinks(net)) {
        int reader = netlist.instanceOf(sink);
        if (design.topology().isLogic(reader)) {
          continue;
        }
        if (influence.isSampled(sink) && isIn(design, reader, domain)) {
          observe(net, Bits.andNot(sampled(sink), passive.afterEdge(reader)));
        } else {
          unsafeNets.set(net);
          observed[net] = excerpt.always();
        }
      }
    }
    for (int k = order.length - 1; k >= 0; k--) {
      passBack(order[k]);
    }
  }

  /** Whether a register or a gate is sure to run on a domain's clock. */
  static boolean isIn(LiveDesign design, int instance, int domain) {
    ClockSource source = design.clocks().sourceOf(instance);
    return source != null && source.domain() == domain && source.route() != ClockSource.Route.MIXED;
  }

  /** The steps in which all the integrated gates above a register or a gate are open. */
  static long[] clocked(LiveDesign design, Excerpt excerpt, int instance) {
    long[] open = excerpt.always();
    for (int gate = design.clocks().gateOf(instance);
        gate != Netlist.NONE;
        gate = design.clocks().gateOf(gate)) {
      Cell cell = design.netlist().cell(gate);
      if (cell.kind() == Cell.Kind.CLOCK_GATE) {
        open = Bits.and(open, excerpt.signals(gate, cell.clockGate().opens()));
      }
    }
    return open;
  }

  long[] ofCell(int cell) {
    return Arrays.stream(netlist.outputNets(cell))
        .mapToObj(net -> observed[net])
        .reduce(Bits::or)
        .orElse(excerpt.net(Netlist.ZERO));
  }

  /** The steps in which none of some cells is observed. */
  long[] idle(BitSet cells) {
    return cells.stream().mapToObj(this::ofCell).reduce(excerpt.always(), Bits::andNot);
  }

  /** Whether all that a logic cell feeds is sampled by the domain's clock, or is a port. */
  boolean isSafe(int cell) {
    return Arrays.stream(netlist.outputNets(cell)).noneMatch(unsafeNets::get);
  }

  private long[] sampled(int sink) {
    int reader = netlist.instanceOf(sink);
    int pin = netlist.pinIndexOf(sink);
    Cell cell = netlist.cell(reader);
    Expr matters =
        cell.kind() == Cell.Kind.CLOCK_GATE
            ? Expr.Constant.TRUE
            : cell.storage().stream()
                .map(bit -> difference(bit.data(), pin))
                .reduce(Expr.Constant.FALSE, Expr::or);
    return Bits.and(clocked(design, excerpt, reader), excerpt.signals(reader, matters));
  }

  private void passBack(int instance) {
    Cell cell = netlist.cell(instance);
    if (!isSafe(instance)) {
      Arrays.stream(netlist.inputNets(instance)).forEach(unsafeNets::set);
    }
    Expr[][] byPins = differences.computeIfAbsent(cell, Observability::differences);
    for (int out = 0; out < cell.outputs().length; out++) {
      int result = netlist.net(instance, cell.outputs()[out]);
      for (int in = 0; result != Netlist.NONE && in < cell.inputs().length; in++) {
        int net = netlist.net(instance, cell.inputs()[in]);
        if (net != Netlist.NONE && design.topology().logicDriver(net) != Netlist.NONE) {
          observe(net, Bits.and(observed[result], excerpt.signals(instance, byPins[out][in])));
        }
      }
    }
  }

  private void observe(int net, long[] steps) {
    observed[net] = Bits.or(observed[net], steps);
  }

  private static Expr[][] differences(Cell cell) {
    return Arrays.stream(cell.outputs())
        .mapToObj(
            out ->
                Arrays.stream(cell.inputs())
                    .mapToObj(in -> difference(cell.function(out), in))
                    .toArray(Expr[]::new))
        .toArray(Expr[][]::new);
  }

  private static Expr difference(Expr function, int pin) {
    return function.assuming(pin, false).xor(function.assuming(pin, true));
  }
}
