package org.tacet.engine.clustering;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * The fewest groups, as an integer program: a variable for each largest set of pins that fits, and
 * each pin in at least one chosen set. That has the optimum of the paper's flow formulation, and a
 * far tighter relaxation. ojAlgo solves the relaxations; the branching is done here, so that it is
 * repeatable and its budget counts work.
 */
final class CoverProgram {
  private static final int MOST_PINS = 20;
  private static final int MOST_RELAXATIONS = 300;
  private static final int MOST_SETS = 6000;
  private static final double TOLERANCE = 1e-6;

  private final PinField field;

  /** By the mask of their pins. */
  private final BitSet fitting = new BitSet();

  private final IntArrayList largest = new IntArrayList();
  private List<int[]> best;
  private int relaxations;
  private int fewestCovering;

  private CoverProgram(PinField field, List<int[]> known) {
    this.field = field;
    best = known;
    fewestCovering = known.size();
  }

  /** Improves a known answer; empty unless the result is sure to be the best. */
  static Optional<List<int[]>> solve(PinField field, List<int[]> known) {
    double pinsFf = IntStream.range(0, field.size()).mapToDouble(field::pinFf).sum();
    if (known.size() <= Math.max(1, Math.ceil(pinsFf / field.limitFf() - TOLERANCE))) {
      return Optional.of(known);
    }
    if (field.size() > MOST_PINS) {
      return Optional.empty();
    }
    CoverProgram program = new CoverProgram(field, known);
    program.enumerate();
    boolean finished =
        program.largest.size() <= MOST_SETS
            && program.branch((1 << field.size()) - 1, new IntArrayList());
    return finished && program.best.size() == program.fewestCovering
        ? Optional.of(program.best)
        : Optional.empty();
  }

  private void enumerate() {
    BitSet contained = new BitSet();
    for (int set = (1 << field.size()) - 1; set > 0; set--) {
      fitting.set(set, Integer.bitCount(set) == 1 || field.fits(pins(set)));
      if (fitting.get(set) && !contained.get(set)) {
        largest.add(set);
      }
      for (int rest = fitting.get(set) || contained.get(set) ? set : 0;
          rest != 0;
          rest &= rest - 1) {
        contained.set(set ^ Integer.lowestOneBit(rest));
      }
    }
  }

  /** Returns false once the budget has run out. */
  private boolean branch(int uncovered, IntArrayList chosen) {
    if (uncovered == 0) {
      fewestCovering = Math.min(fewestCovering, chosen.size());
      // A set may cease to fit without a pin that its tree ran through.
      if (chosen.size() < best.size() && chosen.intStream().allMatch(fitting::get)) {
        best = chosen.intStream().mapToObj(CoverProgram::pins).toList();
      }
      return true;
    }
    if (chosen.size() + 1 >= best.size()) {
      return true;
    }
    if (++relaxations > MOST_RELAXATIONS) {
      return false;
    }
    int[] sets =
        largest
            .intStream()
            .map(set -> set & uncovered)
            .filter(set -> set != 0)
            .distinct()
            .toArray();
    Optimisation.Result relaxed = relax(sets, uncovered);
    if (!relaxed.getState().isOptimal()) {
      return false;
    }
    int bound = chosen.size() + (int) Math.ceil(relaxed.getValue() - TOLERANCE);
    int rarest =
        Arrays.stream(pins(uncovered))
            .boxed()
            .min(
                Comparator.comparingLong(
                    pin -> Arrays.stream(sets).filter(set -> (set >> pin & 1) != 0).count()))
            .orElseThrow();
    int[] choices =
        IntStream.range(0, sets.length).filter(k -> (sets[k] >> rarest & 1) != 0).toArray();
    IntArrays.mergeSort(
        choices, (a, b) -> Double.compare(relaxed.doubleValue(b), relaxed.doubleValue(a)));
    for (int k = 0; k < choices.length && bound < best.size(); k++) {
      chosen.push(sets[choices[k]]);
      if (!branch(uncovered & ~sets[choices[k]], chosen)) {
        return false;
      }
      chosen.popInt();
    }
    return true;
  }

  private static Optimisation.Result relax(int[] sets, int uncovered) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    model.options.sparse = false;
    model.options.time_abort = Long.MAX_VALUE;
    model.options.time_suffice = Long.MAX_VALUE;
    model.options.iterations_abort = MOST_SETS;
    List<Variable> used =
        Arrays.stream(sets).mapToObj(set -> model.addVariable().lower(0).weight(1)).toList();
    for (int pin : pins(uncovered)) {
      Expression covered = model.addExpression().lower(1);
      IntStream.range(0, sets.length)
          .filter(k -> (sets[k] >> pin & 1) != 0)
          .forEach(k -> covered.set(used.get(k), 1));
    }
    return model.minimise();
  }

  private static int[] pins(int set) {
    int[] pins = new int[Integer.bitCount(set)];
    for (int k = 0, rest = set; rest != 0; k++, rest &= rest - 1) {
      pins[k] = Integer.numberOfTrailingZeros(rest);
    }
    return pins;
  }
}
