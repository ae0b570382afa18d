package org.tacet.engine.network;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.timing.Timer;
import org.tacet.engine.trial.LiveDesign;

/** Mends hold checks with delay cells. They go on free sites, so that no wired cell has to move. */
public final class HoldRepair {
  /** Kept in hand for what another timer may see differently. */
  private static final double MARGIN_PS = 3;

  private static final int LONGEST_CHAIN = 64;

  private final LiveDesign design;
  private final Netlist netlist;
  private final SpareCells cells;

  private HoldRepair(LiveDesign design, SpareCells cells) {
    this.design = design;
    this.netlist = design.netlist();
    this.cells = cells;
  }

  /** Delays each failing pin for as long as its setup check allows. */
  static void repair(LiveDesign design, SpareCells cells) {
    HoldRepair repair = new HoldRepair(design, cells);
    for (int instance : design.netlist().instances().toArray()) {
      if (!design.netlist().cell(instance).isPulsed()
          && design.timer().holdSlack(instance) < MARGIN_PS) {
        Arrays.stream(design.netlist().cell(instance).inputs())
            .forEach(pin -> repair.mend(instance, pin));
      }
    }
  }

  private void mend(int instance, int pin) {
    Timer timer = design.timer();
    double floorPs = Math.min(0, timer.setupSlack(instance));
    for (int length = 0;
        length < LONGEST_CHAIN && timer.holdSlack(instance, pin) < MARGIN_PS;
        length++) {
      int terminal = netlist.terminal(instance, pin);
      if (!cells.tryBuffer(
          "hold_delay",
          IntList.of(terminal),
          design.centre(instance),
          () -> timer.setupSlack(instance) >= floorPs)) {
        return;
      }
    }
  }
}
