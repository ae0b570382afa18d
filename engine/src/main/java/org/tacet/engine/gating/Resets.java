package org.tacet.engine.gating;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.LinkedHashMap;
import java.util.Map;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.ForcedValues;
import org.tacet.engine.netlist.Repeaters;
import org.tacet.engine.netlist.Topology;

/** What the declared resets force. */
final class Resets {
  private final ForcedValues together;
  private final Map<Integer, ForcedValues> each = new LinkedHashMap<>();

  Resets(Topology topology, IntList activeLiterals) {
    int[] order = topology.order();
    together = new ForcedValues(topology.netlist(), order, activeLiterals);
    activeLiterals.forEach(
        literal ->
            each.put(literal, new ForcedValues(topology.netlist(), order, IntList.of(literal))));
  }

  ForcedValues together() {
    return together;
  }

  /**
   * Over nets: the reset that by itself gives a register a value on a clock edge; false if none
   * does.
   */
  Expr synchronous(int register) {
    return each.entrySet().stream()
        .filter(reset -> reset.getValue().initialises(register))
        .findFirst()
        .map(reset -> Repeaters.expression(reset.getKey()))
        .orElse(Expr.Constant.FALSE);
  }
}
