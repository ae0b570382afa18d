package org.tacet.engine.sharing;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * Solves any number of stages exactly, by branch and bound on linear programs.
 *
 * <p>A variable y says that a site is built, and x that a sink uses it. A sink uses at most one
 * site, and a child needs its parent. Man's x &le; y is tightened: a sink's x at a site and at all
 * the sites below it add up to at most that site's y, so that the relaxation is usually integral.
 *
 * <p>ojAlgo solves the relaxations. Its own branching runs on a thread pool, takes a relaxation
 * that ran out of iterations for an infeasible one, and gives no bound when it stops early.
 */
final class IntegerProgram {
  private static final double INTEGRAL = 1e-6;
  private static final int WORK_PER_ROW = 3000;
  private static final int ITERATIONS_PER_ROW = 10;
  private static final int WORK_PER_SQUARED_ROW = 15;

  /** The dense tableau is about twice as fast here as the sparse one, and takes 100 MB at this. */
  private static final int MOST_ROWS = 2500;

  /** The sites that are decided, those of them that are built, and the most that this can save. */
  private record Branch(BitSet decided, BitSet built, double mostSaving) {
    Branch with(int site, boolean isBuilt, double bound) {
      Branch next = new Branch((BitSet) decided.clone(), (BitSet) built.clone(), bound);
      next.decided.set(site);
      next.built.set(site, isBuilt);
      return next;
    }
  }

  private final Forest forest;
  private final int[][] sitesOfSinks;

  /** Costs are divided by this, since the solver's tolerances are absolute. */
  private final double unit;

  private IntegerProgram(Forest forest) {
    this.forest = forest;
    sitesOfSinks = forest.sitesOfSinks(forest.sitesByShare());
    unit =
        forest.sinks().stream()
            .mapToDouble(Sink::otherwiseCost)
            .filter(cost -> cost > 0)
            .average()
            .orElse(1);
  }

  /** Improves a known answer and its bound, as far as the work allows. */
  static Selection solve(Forest forest, Selection known, Work work) {
    double rows = forest.size() + forest.sinks().size();
    long workPerProgram = (long) (rows * (WORK_PER_ROW + rows * WORK_PER_SQUARED_ROW));
    return rows > MOST_ROWS || workPerProgram > work.left()
        ? known
        : new IntegerProgram(forest).search(known, workPerProgram, work);
  }

  private Selection search(Selection known, long workPerProgram, Work work) {
    Selection best = known;
    PriorityQueue<Branch> branches =
        new PriorityQueue<>(Comparator.comparingDouble(Branch::mostSaving).reversed());
    branches.add(new Branch(new BitSet(), new BitSet(), known.mostSaving()));
    while (!branches.isEmpty()
        && branches.element().mostSaving() > best.saving() + forest.tolerance()) {
      Branch branch = branches.remove();
      if (!work.tryToSpend(workPerProgram)) {
        return best.withMostSaving(branch.mostSaving());
      }
      Optimisation.Result result = relax(branch);
      // Only undecided fractions are branched on, so every branch is feasible.
      if (!result.getState().isOptimal()) {
        return best.withMostSaving(branch.mostSaving());
      }
      BitSet rounded = new BitSet();
      int split = Sharing.NONE;
      double widest = INTEGRAL;
      for (int site = 0; site < forest.siteCount(); site++) {
        double built = result.doubleValue(site);
        rounded.set(site, built > 0.5);
        if (Math.min(built, 1 - built) > widest) {
          widest = Math.min(built, 1 - built);
          split = site;
        }
      }
      best = best.orBetter(forest.select(rounded, known.mostSaving()));
      if (split != Sharing.NONE) {
        double bound = Math.min(branch.mostSaving(), -result.getValue() * unit);
        branches.add(branch.with(split, true, bound));
        branches.add(branch.with(split, false, bound));
      }
    }
    return best.withMostSaving(best.saving());
  }

  /** The first variables are the sites'. */
  private Optimisation.Result relax(Branch branch) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    model.options.sparse = false;
    model.options.time_abort = Long.MAX_VALUE;
    model.options.time_suffice = Long.MAX_VALUE;
    model.options.iterations_abort =
        (int) (ITERATIONS_PER_ROW * (forest.size() + sitesOfSinks.length));
    for (int site = 0; site < forest.siteCount(); site++) {
      Variable built =
          model.addVariable().lower(0).upper(1).weight(forest.site(site).cost() / unit);
      if (branch.decided().get(site)) {
        built.level(branch.built().get(site) ? 1 : 0);
      }
      if (forest.parent(site) != Sharing.NONE) {
        model.addExpression().upper(0).set(built, 1).set(forest.parent(site), -1);
      }
    }
    for (int sink = 0; sink < sitesOfSinks.length; sink++) {
      Expression once = model.addExpression().upper(1);
      Map<Integer, Expression> through = new HashMap<>();
      for (int site : sitesOfSinks[sink]) {
        Variable used =
            model.addVariable().lower(0).upper(1).weight(-forest.gain(site, sink) / unit);
        once.set(used, 1);
        for (int at = site; at != Sharing.NONE; at = forest.parent(at)) {
          through
              .computeIfAbsent(at, gate -> model.addExpression().upper(0).set(gate.intValue(), -1))
              .set(used, 1);
        }
      }
    }
    return model.minimise();
  }
}
