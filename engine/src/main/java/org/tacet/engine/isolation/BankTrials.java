package org.tacet.engine.isolation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.equivalence.Claim;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Repeaters;
import org.tacet.engine.plan.IsolationRules;
import org.tacet.engine.trial.LiveDesign;

/** Builds and measures the banks that one candidate could have, and leaves the best in place. */
final class BankTrials {
  /** Timing is guessed again with these multiples of a bank cell's delay until the timer agrees. */
  private static final double[] CAUTIONS = {1, 2, 4};

  /** Below this share of the estimate, an earlier activation function is looked for too. */
  private static final double GOOD_YIELD = 0.7;

  private static final double WORTH_OF_LONGER_FUNCTION = 0.99;

  /** The trials of dropping one bank cell, times the cells behind the bank. */
  private static final int PRUNING_WORK = 100_000;

  /** A bank that is in the design. */
  record Built(BankBuilder.Draft draft, IntList cells, List<Claim> passive) {}

  private final Scene scene;
  private final LiveDesign design;
  private final Terms terms;
  private final Cut promised;
  private final boolean isRequested;
  private final IdleCubes cubes;
  private final BankBuilder builder;
  private final LiveDesign.Mark start;
  private final double beforeUw;
  private BankBuilder.@Nullable Draft best;
  private double bestUw = Double.NEGATIVE_INFINITY;
  private Hindrance hindrance = Hindrance.NO_ACTIVATION;

  /** The bank is to keep some or all of the cells behind {@code promised} still. */
  BankTrials(Scene scene, Terms terms, Cut promised, boolean isRequested) {
    this.scene = scene;
    this.terms = terms;
    this.promised = promised;
    this.isRequested = isRequested;
    design = scene.design;
    cubes = new IdleCubes(scene, promised.cells());
    builder = new BankBuilder(scene, terms.menu(), cubes::isUndisturbed);
    start = design.mark();
    beforeUw = design.power().totalUw();
  }

  /** Null, with the design as it was, if no bank keeps timing or, unless requested, none pays. */
  @Nullable Built run() {
    List<IntList> found = cubes.learn(Double.POSITIVE_INFINITY);
    if (found.stream().anyMatch(IntList::isEmpty)) {
      hindrance = Hindrance.UNUSED;
      return null;
    }
    tryCubes(found);
    double deadlinePs = usualDeadlinePs();
    if (!found.isEmpty()
        && bestUw < GOOD_YIELD * promised.gainUw()
        && found.stream()
            .flatMapToInt(IntList::intStream)
            .anyMatch(literal -> scene.deadlines.arrivalPs(Repeaters.net(literal)) > deadlinePs)) {
      tryCubes(cubes.learn(deadlinePs));
    }
    BankBuilder.Draft draft = best;
    if (draft == null) {
      return null;
    }
    IntList cells = new IntArrayList(builder.build(draft, terms.cells(draft.kind())));
    if (bestUw > 0) {
      prune(cells, PRUNING_WORK / draft.cut().cells().cardinality());
    }
    if (!isRequested && worthUw() < terms.leastUw()) {
      design.rollback(start);
      hindrance = Hindrance.NO_GAIN;
      return null;
    }
    return new Built(draft, cells, cubes.claims());
  }

  /** Why {@link #run} built nothing. */
  Hindrance hindrance() {
    return hindrance;
  }

  /** Each further cube lengthens the function, and may break a long rest into short ones. */
  private void tryCubes(List<IntList> found) {
    List<Expr> functions =
        IntStream.rangeClosed(1, found.size())
            .mapToObj(count -> Activations.noneOf(found.subList(0, count)))
            .toList();
    Optional<Expr> likeliest =
        functions.stream()
            .max(
                Comparator.comparingDouble(
                    function ->
                        Bits.count(Excerpt.still(idle(function)))
                            * Math.pow(WORTH_OF_LONGER_FUNCTION, Activations.literals(function))));
    if (likeliest.isPresent()) {
      Stream.of(functions.get(functions.size() - 1), likeliest.get(), functions.get(0))
          .distinct()
          .forEach(this::tryFunction);
    }
  }

  private void tryFunction(Expr activation) {
    CutFinder finder = new CutFinder(scene, promised.cells(), idle(activation), terms.prices());
    double readyPs =
        Arrays.stream(activation.variables())
                .mapToDouble(scene.deadlines::arrivalPs)
                .max()
                .orElse(0)
            + controlPs(Activations.literals(activation));
    if (isRequested) {
      tryCut(activation, finder.whole());
    }
    List<Cut.Operand> tried = List.of();
    for (double caution : CAUTIONS) {
      Cut cut = finder.best(readyPs + (caution - 1) * terms.delayPs(), caution * terms.delayPs());
      if (cut.operands().isEmpty() || cut.gainUw() < bestUw / 2) {
        if (hindrance == Hindrance.NO_ACTIVATION) {
          hindrance =
              finder.best(0, 0).gainUw() > terms.leastUw() ? Hindrance.TIMING : Hindrance.NO_GAIN;
        }
        return;
      }
      if (!cut.operands().equals(tried) && tryCut(activation, cut)) {
        return;
      }
      tried = cut.operands();
    }
  }

  /** Returns whether any kind of bank keeps timing there. */
  private boolean tryCut(Expr activation, Cut cut) {
    boolean any = false;
    for (IsolationRules.Bank kind :
        cut.operands().isEmpty() ? Set.<IsolationRules.Bank>of() : terms.kinds()) {
      any |=
          measure(new BankBuilder.Draft(kind, activation, cut, false))
              || measure(new BankBuilder.Draft(kind, activation, cut, true));
    }
    return any;
  }

  private boolean measure(BankBuilder.Draft draft) {
    boolean built = !builder.build(draft, terms.cells(draft.kind())).isEmpty();
    boolean inTime = built && design.timer().keepsTiming();
    if (!inTime) {
      hindrance = built ? Hindrance.TIMING : Hindrance.NO_CELL;
    } else if (worthUw() > bestUw) {
      bestUw = worthUw();
      best = draft;
    }

    design.rollback(start);
    return inTime;
  }

  /** One operand at rest may silence another, which then needs no cells. */
  private void prune(IntList cells, int trials) {
    for (int cell : cells.intStream().limit(trials).toArray()) {
      double withUw = worthUw();
      LiveDesign.Mark mark = design.mark();
      builder.bypass(cell, start.nets());
      if (cells.size() > 1 && worthUw() > withUw && design.timer().keepsTiming()) {
        cells.rem(cell);
      } else {
        design.rollback(mark);
      }
    }
  }

  /** The power saved so far, less what the added area counts for. */
  private double worthUw() {
    Netlist netlist = scene.netlist;
    double area =
        netlist.area(
            IntStream.range(start.instances(), netlist.instanceCount()).filter(netlist::isLive));
    return beforeUw - design.power().totalUw() - terms.uwPerArea() * area;
  }

  /** By when the activation function's inputs must settle for most operands to have a bank. */
  private double usualDeadlinePs() {
    double[] deadlinesPs =
        promised.operands().stream()
            .mapToDouble(
                operand ->
                    operand
                        .sinks()
                        .intStream()
                        .map(scene.netlist::instanceOf)
                        .mapToDouble(scene.deadlines::deadlinePs)
                        .min()
                        .orElseThrow())
            .sorted()
            .toArray();
    return deadlinesPs.length == 0
        ? 0
        : deadlinesPs[deadlinesPs.length / 4] - terms.delayPs() - controlPs(2);
  }

  /** A tree of small gates and a driver. */
  private double controlPs(int literals) {
    return terms.menu().typicalDelayPs()
        * (2 + Integer.SIZE - Integer.numberOfLeadingZeros(literals - 1));
  }

  private long[] idle(Expr activation) {
    return scene.excerpt.condition(activation.not());
  }
}
