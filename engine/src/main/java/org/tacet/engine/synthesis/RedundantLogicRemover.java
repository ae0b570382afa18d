package org.tacet.engine.synthesis;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.function.IntPredicate;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.trial.LiveDesign;

/**
 * Simplifies the logic in front of gated registers, whose data no longer matters while their clock
 * is stopped. Feedback multiplexers are the common case. Each step is proved, and kept only if it
 * saves power and keeps timing: a multiplexer that shields a register from busy data may be worth
 * its cost.
 */
public final class RedundantLogicRemover {
  private static final int DEPTH = 4;
  private static final int TRIALS_FOR_EACH_NET = 3;
  private static final int REWRITES_FOR_EACH_NET = 3;
  private static final double LEAST_GAIN_UW = 1e-6;

  private final LiveDesign design;
  private final Netlist netlist;
  private final CellMenu menu;
  private final IntPredicate kept;

  /** The nets for which {@code kept} holds keep their functions. */
  public RedundantLogicRemover(LiveDesign design, CellMenu menu, IntPredicate kept) {
    this.design = design;
    this.netlist = design.netlist();
    this.menu = menu;
    this.kept = kept;
  }

  /** Works back from registers that are clocked only when the gate, or a clone of it, is open. */
  public void simplify(int gate, IntSet registers) {
    IntSet visited = new IntOpenHashSet();
    for (int register : registers) {
      for (int pin : netlist.cell(register).dataPins()) {
        visit(register, pin, gate, registers, visited, DEPTH);
      }
    }
  }

  private void visit(int reader, int pin, int gate, IntSet registers, IntSet visited, int depth) {
    for (int round = 0; round < REWRITES_FOR_EACH_NET && netlist.isLive(reader); round++) {
      int net = netlist.net(reader, pin);
      int driver = net == Netlist.NONE ? Netlist.NONE : design.topology().logicDriver(net);
      if (driver == Netlist.NONE
          || design.isFixed(driver)
          || netlist.outputNets(driver).length != 1
          || !visited.add(driver)) {
        return;
      }
      Window window = Window.around(design.topology(), net, gate, registers, kept);
      if (window == null) {
        return;
      }
      if (rewrite(net, window)) {
        continue;
      }
      int edits = design.mark().edits();
      for (int input : depth > 1 ? netlist.cell(driver).inputs() : new int[0]) {
        visit(driver, input, gate, registers, visited, depth - 1);
      }
      if (design.mark().edits() == edits) {
        return;
      }
      // Its inputs are simpler now, so it deserves another look.
      visited.remove(driver);
    }
  }

  private boolean rewrite(int net, Window window) {
    double beforeUw = design.power().totalUw();
    int[] oldInputs = netlist.inputNets(netlist.drivingInstance(net));
    Resubstitution search = new Resubstitution(design, menu, window, net);
    for (int trial = 0; trial < TRIALS_FOR_EACH_NET; trial++) {
      Resubstitution.Candidate candidate = search.next();
      if (candidate == null) {
        return false;
      }
      LiveDesign.Mark mark = design.mark();
      CellMenu.Match match = candidate.match();
      if (match == null) {
        for (int sink : netlist.sinks(net)) {
          design.connect(
              netlist.instanceOf(sink), netlist.pinIndexOf(sink), candidate.operands().get(0));
        }
        design.sweep(new int[] {net}, kept);
      } else {
        design.replaceDriver(
            net,
            "logic",
            match.choice().cell(),
            match.operands().stream().mapToInt(candidate.operands()::get).toArray());
        design.sweep(oldInputs, kept);
      }
      if (design.power().totalUw() < beforeUw - LEAST_GAIN_UW && design.timer().keepsTiming()) {
        return true;
      }
      design.rollback(mark);
    }
    return false;
  }
}
