package org.tacet.engine.gating;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.tacet.engine.clocking.ClockSource;
import org.tacet.engine.library.Cell;
import org.tacet.engine.trial.LiveDesign;

/**
 * Where a gate can go: registers that take one edge of one clock net can share one.
 *
 * @param onRise whether the registers store as that net rises
 */
public record Branch(int clockNet, boolean onRise, ClockSource source) {
  public static Branch of(LiveDesign design, int register) {
    Cell cell = design.netlist().cell(register);
    return new Branch(
        design.netlist().net(register, cell.clockPin()),
        cell.activeOnRise(),
        Objects.requireNonNull(design.clocks().sourceOf(register)));
  }

  /** Sorts registers by their branches, in the order of each branch's first register. */
  public static Map<Branch, IntList> group(LiveDesign design, IntList registers) {
    Map<Branch, IntList> groups = new LinkedHashMap<>();
    for (int register : registers) {
      groups.computeIfAbsent(of(design, register), unused -> new IntArrayList()).add(register);
    }
    return groups;
  }

  /** The time from a net's last change to the edge on which the registers sample. */
  public double timeLeftPs(LiveDesign design, int net) {
    return design.timer().timeLeftPs(net, source, onRise);
  }
}
