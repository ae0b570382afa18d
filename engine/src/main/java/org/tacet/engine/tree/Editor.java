package org.tacet.engine.tree;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.geometry.Point;

/** Changes a tree on trial: a change is measured, and then kept or undone. */
final class Editor {
  private final Tree tree;
  private final Objective objective;
  private final List<Runnable> undoLog = new ArrayList<>();

  /** The drivers whose nets have changed since a change was last kept. */
  private final List<Driver> touched = new ArrayList<>();

  /** What each of those took before. */
  private final DoubleArrayList oldPowersUw = new DoubleArrayList();

  private int drivers;
  private double keptShiftPs;
  private long trials;
  private boolean centred;
  private boolean failed;

  /** A state to go back to. */
  record Mark(int edits, int touched) {}

  Editor(Tree tree, Objective objective) {
    this.tree = tree;
    this.objective = objective;
  }

  /** Takes the number of drivers in the tree. */
  void beginRound(int count) {
    drivers = count;
    keptShiftPs = objective.shiftPs();
  }

  boolean isLive(Node node) {
    return node.parent != null || node.equals(tree.root());
  }

  /** The drivers in the tree that the change on trial has touched. */
  List<Driver> touched() {
    return touched.stream().filter(this::isLive).toList();
  }

  /** How many changes have been measured. */
  long trials() {
    return trials;
  }

  Mark mark() {
    return new Mark(undoLog.size(), touched.size());
  }

  void undo(Mark mark) {
    while (undoLog.size() > mark.edits()) {
      undoLog.remove(undoLog.size() - 1).run();
    }
    touched.subList(mark.touched(), touched.size()).clear();
    oldPowersUw.size(mark.touched());
    objective.shiftTo(keptShiftPs);
    failed = false;
  }

  /** Gives a driver a cell, on the free spot nearest to a point. */
  void place(Driver driver, Part part, Point near) {
    Spot old = driver.spot();
    tree.ground.release(old);
    Spot spot = tree.ground.find(part, near);
    failed |= spot == null;
    Spot taken = spot == null ? old : spot;
    tree.ground.take(taken);
    undoLog.add(
        () -> {
          tree.ground.release(taken);
          tree.ground.take(old);
        });
    reshape(driver, driver.shape.with(part, taken));
    touch(driver.above());
  }

  /** Adds a driver below another, and moves some nodes to its net. */
  Driver add(Driver parent, Signal signal, Part part, Point near, List<Node> children) {
    Driver driver = new Driver(new Driver.Shape(part, signal, Spot.at(near), 0, List.of()));
    attach(List.of(driver), parent);
    place(driver, part, near);
    move(children, driver);
    return driver;
  }

  /** Moves some nodes of one net to another. A driver that is left with nothing to drive goes. */
  void move(List<Node> nodes, Driver to) {
    Driver from = nodes.get(0).above();
    detach(nodes, from);
    attach(nodes, to);
    for (Driver idle = from; idle.children().isEmpty() && !idle.isKept(); ) {
      Driver parent = idle.above();
      Spot spot = idle.spot();
      detach(List.of(idle), parent);
      tree.ground.release(spot);
      undoLog.add(() -> tree.ground.take(spot));
      idle = parent;
    }
  }

  void reshape(Driver driver, Driver.Shape shape) {
    touch(driver);
    driver.shape = shape;
  }

  private void detach(List<Node> nodes, Driver from) {
    List<Node> left = new ArrayList<>(from.children());
    left.removeAll(nodes);
    reshape(from, from.shape.with(left));
    nodes.forEach(node -> setParent(node, null));
  }

  private void attach(List<Node> nodes, Driver to) {
    List<Node> all = new ArrayList<>(to.children());
    all.addAll(nodes);
    reshape(to, to.shape.with(all));
    nodes.forEach(node -> setParent(node, to));
  }

  private void setParent(Node node, @Nullable Driver parent) {
    Driver old = node.parent;
    node.parent = parent;
    undoLog.add(() -> node.parent = old);
    if (node instanceof Driver driver && old != null && driver.cellPart().inputFj() > 0) {
      // Its power depends on the pulses of the net that it hangs from.
      touch(driver);
    }
  }

  /** Notes that a driver's stage must be worked out again. */
  void touch(Driver driver) {
    if (!touched.contains(driver)) {
      touched.add(driver);
      oldPowersUw.add(driver.stage == null ? 0 : driver.stage.powerUw);
    }
    save(driver);
    driver.stage = null;
  }

  private void save(Driver driver) {
    Driver.Shape shape = driver.shape;
    Stage stage = driver.stage;
    Stage.Timing timing = driver.timing;
    undoLog.add(
        () -> {
          driver.shape = shape;
          driver.stage = stage;
          driver.timing = timing;
        });
  }

  /** By how much the change on trial raises the cost. */
  double measure() {
    trials++;
    if (failed) {
      return Double.POSITIVE_INFINITY;
    }
    touched().forEach(this::retime);
    objective.shiftTo(keptShiftPs);
    objective.takeVisited();
    double rise = 0;
    for (Driver top : tops()) {
      rise += objective.cost(top, false) - top.cost;
    }
    // A change that delays most sinks alike does no harm, so the windows may follow it.
    centred = 3 * objective.takeVisited() > drivers;
    return centred ? objective.centredCost() - tree.root().cost : rise;
  }

  /** Whether the change that has just been measured saves power, fines aside. */
  boolean savesPower() {
    return touched().stream().mapToDouble(driver -> driver.timed().powerUw).sum()
        < oldPowersUw.doubleStream().sum();
  }

  private void retime(Driver driver) {
    if (driver.parent != null) {
      retime(driver.parent);
    }
    if (driver.stage == null) {
      tree.retime(driver, this::save);
    }
  }

  /** The touched drivers with none above them, whose inputs are therefore as they were. */
  private List<Driver> tops() {
    List<Driver> tops = new ArrayList<>();
    for (Driver driver : touched()) {
      Driver above = driver.parent;
      while (above != null && !touched.contains(above)) {
        above = above.parent;
      }
      if (above == null) {
        tops.add(driver);
      }
    }
    return tops;
  }

  /** Keeps the change, which must have just been measured. */
  void keep() {
    for (Driver top : centred ? List.of(tree.root()) : tops()) {
      double old = top.cost;
      double rise = objective.cost(top, true) - old;
      for (Driver above = top.parent; above != null; above = above.parent) {
        above.cost += rise;
      }
    }
    keptShiftPs = objective.shiftPs();
    undoLog.clear();
    oldPowersUw.clear();
    touched.clear();
  }
}
