package org.tacet.engine.tree;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.tacet.engine.diagnostic.Progress;

/**
 * Lowers a tree's power within its limits. Drivers are visited from the top down, so that an error
 * that many sinks share is mended once. Each change is timed, and undone unless it lowers the power
 * plus the fines (after Lee and Markov, "Contango: Integrated Optimization of SoC Clock Networks").
 * The fines start low, while the topology settles, and rise until the limits hold.
 */
public final class Tuner {
  /** Fines for a picosecond, in buffers that never stop. */
  private static final double FIRST_FINE = 0.003;

  private static final double SETTLED_FINE = 0.15;
  private static final double FIRM_FINE = 0.5;

  /** See {@link Objective#reset}. */
  private static final double FIRST_EVENNESS = 0.05;

  /** At first, a change may raise the cost by up to this share of a stage's power. */
  private static final double HEAT = 0.04;

  /** A small tree gets this many tries in all, and a large one the least number of rounds. */
  private static final int TRIES = 70_000;

  private static final int TRIES_PER_VISIT = 12;
  private static final int LEAST_ROUNDS = 6;
  private static final int MOST_ROUNDS = 120;
  private static final int MENDING_ROUNDS = 30;
  private static final int MENDING_TRIES_PER_DRIVER = 100;
  private static final int FOLLOW_UPS = 8;

  /** By how much the weight of a net that misses a limit grows in a round. */
  private static final double GENTLE_URGE = 1.15;

  private static final double FIRM_URGE = 1.6;
  private static final double MOST_URGENCY = 1e5;

  /** A kind of change, and how often it is drawn. */
  private enum Move {
    RESIZE(3, false),
    SLIDE(5, false),
    SNAKE_OR_PAIR(1, false),
    HAND_OVER(3, false),
    REHANG(4, false),
    BUFFER_ABOVE(2, true),
    BUFFER_BELOW(1, true),
    REMOVE_BUFFER(2, true),
    SPLIT(1, true),
    MERGE(1, true),
    MOVE_GATE(1, true);

    final int odds;
    final boolean changesCells;

    Move(int odds, boolean changesCells) {
      this.odds = odds;
      this.changesCells = changesCells;
    }
  }

  private static final List<Move> DECK =
      Stream.of(Move.values())
          .flatMap(move -> Collections.nCopies(move.odds, move).stream())
          .toList();

  private final Tree tree;
  private final Objective objective;
  private final Editor editor;
  private final CellMoves cells;
  private final GateMoves gates;
  private final SplittableRandom random = new SplittableRandom(1);
  private final Progress progress;

  private Tuner(Tree tree, Progress progress) {
    this.tree = tree;
    this.progress = progress;
    objective = new Objective(tree);
    editor = new Editor(tree, objective);
    cells = new CellMoves(tree, editor, random);
    gates = new GateMoves(tree, editor, cells);
  }

  /** Settles the topology, the gates' levels and the sizes. */
  public static void shape(Tree tree, Progress progress) {
    Tuner tuner = new Tuner(tree, progress);
    int rounds = tuner.rounds();
    for (int round = 1; round <= rounds; round++) {
      progress.report("Shaping the clock tree", round, rounds);
      double done = round / (double) rounds;
      tuner.begin(
          FIRST_FINE * StrictMath.pow(SETTLED_FINE / FIRST_FINE, done),
          StrictMath.pow(FIRST_EVENNESS, Math.max(0, 1 - 1.2 * done)));
      tuner.visitAll(HEAT * (1 - done), done > 0.4);
    }
  }

  /** Closes the last picoseconds, on the wires as they will be written. */
  public static void finish(Tree tree, Progress progress) {
    tree.rewire(Tree.Wires.DRAWN);
    Tuner tuner = new Tuner(tree, progress);
    tuner.mend();
    // Mending spares no power, so some is won back.
    for (int round = tuner.rounds() / 5; round > 0; round--) {
      tuner.begin(SETTLED_FINE, 1);
      tuner.visitAll(0, true);
    }
    tuner.mend();
    tree.retime();
  }

  private int rounds() {
    int perRound = TRIES_PER_VISIT * tree.root().subtree().size();
    return Math.max(LEAST_ROUNDS, Math.min(MOST_ROUNDS, TRIES / perRound));
  }

  private void visitAll(double heat, boolean heedOffenders) {
    List<Driver> offenders = heedOffenders ? objective.offenders() : List.of();
    visit(tree.root().subtree(), heat, Set.copyOf(offenders));
    urge(offenders, GENTLE_URGE);
  }

  /** Works on the nets that miss a limit, and on those above them, until none does. */
  private void mend() {
    long lastTrial =
        editor.trials()
            + Math.max(TRIES, (long) MENDING_TRIES_PER_DRIVER * tree.root().subtree().size());
    for (int round = 0; round < MENDING_ROUNDS && editor.trials() < lastTrial; round++) {
      progress.report("Balancing the clock tree", round, MENDING_ROUNDS);
      begin(SETTLED_FINE, 1);
      List<Driver> offenders = objective.offenders();
      if (offenders.isEmpty()) {
        return;
      }
      Set<Driver> involved = new HashSet<>();
      for (Driver driver : offenders) {
        Driver at = driver;
        while (at != null && involved.add(at)) {
          at = at.parent;
        }
      }
      visit(
          tree.root().subtree().stream().filter(involved::contains).toList(),
          0,
          Set.copyOf(offenders));
      urge(offenders, FIRM_URGE);
    }
  }

  /** A net that stays wrong weighs more and more, until it is mended at the cost of easier ones. */
  private static void urge(List<Driver> offenders, double factor) {
    for (Driver driver : offenders) {
      driver
          .children()
          .forEach(child -> child.urgency = Math.min(MOST_URGENCY, child.urgency * factor));
    }
  }

  private void begin(double fine, double evenness) {
    tree.retime();
    // Under a tight budget, a picosecond is a larger fault.

    double tightness = Math.max(1, tree.prices.stagePs() / 2 / tree.conditions.skewPs());
    double unitUw = tightness * tree.prices.unitUw();
    objective.reset(fine * unitUw, FIRM_FINE * unitUw, evenness);
  }

  private void visit(List<Driver> drivers, double heat, Set<Driver> offenders) {
    List<Driver> all = tree.root().subtree();
    editor.beginRound(all.size());
    NetMoves nets = new NetMoves(tree, editor, cells, new Neighbourhood(all, random), random);
    for (Driver driver : drivers) {
      for (int k = 0; k < TRIES_PER_VISIT && editor.isLive(driver); k++) {
        if (!driver.children().isEmpty()) {
          attempt(driver, nets, heat, offenders.contains(driver));
        }
      }
    }
  }

  private void attempt(Driver driver, NetMoves nets, double heat, boolean offends) {
    double allowedUw =
        heat * random.nextDouble() * Math.min(driver.timed().powerUw, 4 * tree.prices.unitUw());
    Editor.Mark start = editor.mark();
    Move move = DECK.get(random.nextInt(DECK.size()));
    boolean changed =
        switch (move) {
          case RESIZE -> cells.resize(driver);
          case SLIDE -> cells.slide(driver);
          case SNAKE_OR_PAIR -> cells.snake(driver) || gates.liftPair(driver);
          case HAND_OVER -> nets.handOver(driver);
          case REHANG -> nets.rehang(driver);
          case BUFFER_ABOVE -> nets.bufferAbove(driver);
          case BUFFER_BELOW -> nets.bufferBelow(driver);
          case REMOVE_BUFFER -> nets.removeBuffer(driver);
          case SPLIT -> nets.split(driver);
          case MERGE -> nets.merge(driver);
          case MOVE_GATE -> gates.lift(driver) || gates.lower(driver);
        };
    double riseUw = changed ? editor.measure() : Double.POSITIVE_INFINITY;
    if (riseUw >= allowedUw
        && Double.isFinite(riseUw)
        && (editor.savesPower() || (offends && move.changesCells))) {
      riseUw =
          followUp(
              riseUw, allowedUw, offends && move.changesCells ? 4 * FOLLOW_UPS : FOLLOW_UPS, nets);
    }
    if (riseUw < allowedUw) {
      editor.keep();
    } else {
      editor.undo(start);
    }
  }

  /**
   * A change that saves power and upsets the balance may be worth a second one that restores it.
   */
  private double followUp(double firstUw, double allowedUw, int tries, NetMoves nets) {
    double bestUw = firstUw;
    for (int k = 0; k < tries && bestUw >= allowedUw; k++) {
      Editor.Mark mark = editor.mark();
      Driver driver = cells.any(editor.touched());
      if (random.nextInt(4) == 0
          && !driver.children().isEmpty()
          && cells.any(driver.children()) instanceof Driver child) {
        driver = child;
      }
      boolean changed =
          !driver.children().isEmpty()
              && switch (random.nextInt(7)) {
                case 0, 1, 2 -> cells.slide(driver);
                case 3 -> nets.bufferAbove(driver);
                default -> cells.resize(driver);
              };
      double riseUw = changed ? editor.measure() : Double.POSITIVE_INFINITY;
      if (riseUw < bestUw) {
        bestUw = riseUw;
      } else {
        editor.undo(mark);
      }
    }
    return bestUw;
  }
}
