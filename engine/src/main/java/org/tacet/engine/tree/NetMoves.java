package org.tacet.engine.tree;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.tacet.engine.geometry.Point;

/**
 * Changes to which driver feeds what. Every sink keeps its signal. Each returns whether it changed
 * anything.
 */
record NetMoves(
    Tree tree, Editor editor, CellMoves cells, Neighbourhood around, SplittableRandom random) {
  /** Puts a buffer above a driver, or above it and a sibling. */
  boolean bufferAbove(Driver driver) {
    Driver parent = driver.parent;
    if (parent == null) {
      return false;
    }
    Node sibling = random.nextBoolean() ? driver : cells.any(parent.children());
    List<Node> moved = movable(Stream.of(driver, sibling).distinct());
    Point at = random.nextBoolean() ? driver.at() : parent.spot().output();
    editor.add(parent, parent.signal(), light(), at, moved);
    return true;
  }

  /** Puts a buffer between a driver and its whole net, its sinks, or the half on one side. */
  boolean bufferBelow(Driver driver) {
    List<Node> moved =
        switch (random.nextInt(3)) {
          case 0 -> movable(driver.children().stream());
          case 1 -> movable(driver.children().stream().filter(Sink.class::isInstance));
          default -> half(driver);
        };
    if (moved.isEmpty()) {
      return false;
    }
    Part part = like(driver, tree.conditions.buffers(), moved);
    editor.add(
        driver,
        driver.signal(),
        part,
        random.nextBoolean() ? driver.spot().output() : CellMoves.middle(moved),
        moved);
    if (driver.children().size() == 1 && !driver.isKept()) {
      editor.place(driver, cells.options(driver).get(0), driver.spot().centre());
    }
    return true;
  }

  boolean removeBuffer(Driver driver) {
    if (!driver.isBuffer()) {
      return false;
    }
    Driver parent = driver.above();
    boolean takesOver = parent.children().size() == 1 && !parent.isKept() && random.nextBoolean();
    Part part = takesOver ? like(driver, cells.options(parent), driver.children()) : null;
    editor.move(driver.children(), parent);
    if (part != null) {
      editor.place(parent, part, driver.spot().centre());
    }
    return true;
  }

  /** Gives half of a net to a clone of its driver. */
  boolean split(Driver driver) {
    List<Node> moved = half(driver);
    if (driver.isKept() || moved.isEmpty() || moved.size() == driver.children().size()) {
      return false;
    }
    List<Part> options = cells.options(driver);
    List<Node> left = driver.children().stream().filter(child -> !moved.contains(child)).toList();
    Part part = like(driver, options, left);
    boolean inPlace = random.nextBoolean();
    Point here = driver.spot().centre();
    editor.add(
        driver.above(),
        driver.signal(),
        like(driver, options, moved),
        inPlace ? here : CellMoves.middle(moved),
        moved);
    editor.place(driver, part, inPlace ? here : CellMoves.middle(left));
    return true;
  }

  /** Gives a net to a near driver of the same signal. */
  boolean merge(Driver driver) {
    Driver other = driver.isKept() ? null : around.driverNear(driver);
    if (other == null
        || other.isKept()
        || !other.signal().equals(driver.signal())
        || isBelow(other, driver)) {
      return false;
    }
    List<Node> all = Stream.concat(other.children().stream(), driver.children().stream()).toList();
    Part part = like(other, cells.options(other), all);
    editor.move(driver.children(), other);
    editor.place(other, part, random.nextBoolean() ? CellMoves.middle(all) : other.spot().centre());
    return true;
  }

  /** Hands one of a driver's children to the net of a neighbour. */
  boolean handOver(Driver driver) {
    Node node = cells.any(driver.children());
    Node neighbour = node instanceof Sink sink && sink.isPort() ? null : around.onAnotherNet(node);
    return neighbour != null && hang(node, neighbour.above());
  }

  /** Hangs a driver from another net: a near one, or one level up or down. */
  boolean rehang(Driver driver) {
    Driver parent = driver.parent;
    if (parent == null) {
      return false;
    }
    Driver near = around.driverNear(driver);
    Node target =
        switch (random.nextInt(5)) {
          case 0 -> parent.parent;
          case 1 -> cells.any(parent.children());
          case 2 -> near;
          default -> near == null ? null : near.parent;
        };
    return target instanceof Driver net && hang(driver, net);
  }

  private boolean hang(Node node, Driver net) {
    Signal old = node.above().signal();
    if (net.equals(node.parent) || isBelow(net, node)) {
      return false;
    }
    if (!net.signal().equals(old)) {
      return node instanceof Driver gate && new GateMoves(tree, editor, cells).cross(gate, net);
    }
    editor.move(List.of(node), net);
    return true;
  }

  private static boolean isBelow(Driver driver, Node top) {
    Driver at = driver;
    while (at != null && !at.equals(top)) {
      at = at.parent;
    }
    return at != null;
  }

  private Part light() {
    return random.nextInt(3) > 0 ? tree.prices.lightest() : cells.any(tree.conditions.buffers());
  }

  /** A cell for some nodes: a thrifty one, or one about as fast as a driver is with its own. */
  private Part like(Driver driver, List<Part> options, List<Node> nodes) {
    double loadFf =
        driver.timed().loadFf
            * nodes.size()
            / driver.children().size()
            * random.nextDouble(0.8, 1.3);
    Part own = driver.part();
    double slewPs = tree.conditions.sourceSlewPs();
    if (own == null || random.nextBoolean()) {
      return tree.prices.thriftiest(
          options, loadFf, tree.conditions.slewLimitPs() * random.nextDouble(0.5, 1));
    }
    double wantedPs = own.delayPs(slewPs, driver.timed().loadFf);
    return options.stream()
        .min(Comparator.comparingDouble(part -> Math.abs(part.delayPs(slewPs, loadFf) - wantedPs)))
        .orElseThrow();
  }

  /** The children on one side of a line through one of them. */
  private List<Node> half(Driver driver) {
    Point through =
        random.nextBoolean()
            ? CellMoves.middle(driver.children())
            : cells.any(driver.children()).at();
    boolean across = random.nextBoolean();
    double side = random.nextBoolean() ? 1 : -1;
    return movable(
        driver.children().stream()
            .filter(
                child ->
                    side * (across ? child.at().x() - through.x() : child.at().y() - through.y())
                        >= 0));
  }

  private static List<Node> movable(Stream<? extends Node> nodes) {
    return nodes
        .filter(node -> !(node instanceof Sink sink && sink.isPort()))
        .map(Node.class::cast)
        .toList();
  }
}
