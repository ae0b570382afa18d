package org.tacet.engine.tree;

import java.util.List;
import java.util.SplittableRandom;
import org.tacet.engine.geometry.Point;

/**
 * Changes to one driver that leave the topology alone. Each returns whether it changed anything.
 */
record CellMoves(Tree tree, Editor editor, SplittableRandom random) {
  private static final double LEAST_STEP_UM = 0.5;
  private static final double STEP_OCTAVES = 8;

  /** A snake may delay its net by this share of the skew budget, since a router will undo it. */
  private static final double SNAKE_SHARE = 0.25;

  /** The cells that a driver could be. */
  List<Part> options(Driver driver) {
    return driver.isBuffer() ? tree.conditions.buffers() : driver.signal().parts();
  }

  /** To a size near its own. */
  boolean resize(Driver driver) {
    if (driver.isKept()) {
      return false;
    }
    List<Part> options = options(driver);
    int step = (1 + random.nextInt(options.size() > 4 ? 3 : 1)) * (random.nextBoolean() ? 1 : -1);
    int wanted = options.indexOf(driver.cellPart()) + step;
    if (wanted < 0 || wanted >= options.size()) {
      return false;
    }
    editor.place(driver, options.get(wanted), driver.spot().centre());
    return true;
  }

  /**
   * Along the wire above it, towards a child, or anywhere; the buffers that feed only it follow.
   */
  boolean slide(Driver driver) {
    if (driver.isKept()) {
      return false;
    }
    Point from = driver.spot().centre();
    double stepUm = LEAST_STEP_UM * StrictMath.pow(2, STEP_OCTAVES * random.nextDouble());
    Point goal =
        switch (random.nextInt(5)) {
          case 0 -> driver.above().spot().output();
          case 1 -> any(driver.above().children()).at();
          case 2 -> any(driver.children()).at();
          case 3 -> middle(driver.children());
          default ->
              new Point(
                  from.x() + stepUm * random.nextDouble(-1, 1),
                  from.y() + stepUm * random.nextDouble(-1, 1));
        };
    double distance = from.distanceTo(goal);
    if (distance < LEAST_STEP_UM / 2) {
      return false;
    }
    double share = random.nextInt(4) == 0 ? 1 : Math.min(1, stepUm / distance);
    Point to =
        new Point(
            from.x() + share * (goal.x() - from.x()), from.y() + share * (goal.y() - from.y()));
    boolean together = random.nextBoolean();
    Driver moving = driver;
    do {
      editor.place(moving, moving.cellPart(), to);
      moving = moving.above();
    } while (together
        && !moving.isKept()
        && moving.children().size() == 1
        && moving.at().distanceTo(from) < distance * share);
    return true;
  }

  /** Lengthens or shortens the snake on its net. */
  boolean snake(Driver driver) {
    Part part = driver.part();
    if (part == null || tree.wires() != Tree.Wires.DRAWN) {
      return false;
    }
    double slewPs = tree.conditions.sourceSlewPs();
    double ffPerUm = tree.conditions.router().layer().ffPerUm();
    double psPerUm = part.delayPs(slewPs, ffPerUm) - part.delayPs(slewPs, 0);
    double mostUm = SNAKE_SHARE * tree.conditions.skewPs() / Math.max(1e-3, psPerUm);
    double um = Math.max(0, mostUm * random.nextDouble(-0.5, 1));
    if (um == driver.shape.snakeUm()) {
      return false;
    }
    editor.reshape(driver, driver.shape.withSnake(um));
    return true;
  }

  <T> T any(List<T> things) {
    return things.get(random.nextInt(things.size()));
  }

  static Point middle(List<Node> nodes) {
    return Point.median(nodes.stream().map(Node::at).toList());
  }
}
