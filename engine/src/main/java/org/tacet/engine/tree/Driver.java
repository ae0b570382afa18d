package org.tacet.engine.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.library.Pin;
import org.tacet.engine.wiring.Route;

/** A stage of the tree: a cell or a port, and the net that it drives. */
public final class Driver extends Node {
  Shape shape;

  /** Null after a change, until the tree is timed again. */
  @Nullable Stage stage;

  Stage.Timing timing = Stage.Timing.NONE;

  /** What this driver and all below it cost when a change was last kept. */
  double cost;

  /**
   * What a driver is.
   *
   * @param part null for a port
   * @param signal on its net; a buffer has that of the net above
   * @param snakeUm wire that is added to its net for the delay
   */
  record Shape(@Nullable Part part, Signal signal, Spot spot, double snakeUm, List<Node> children) {
    Shape with(List<Node> others) {
      return new Shape(part, signal, spot, snakeUm, others);
    }

    Shape with(Signal other) {
      return new Shape(part, other, spot, snakeUm, children);
    }

    Shape with(Part other, Spot place) {
      return new Shape(other, signal, place, snakeUm, children);
    }

    Shape withSnake(double um) {
      return new Shape(part, signal, spot, um, children);
    }
  }

  Driver(Shape shape) {
    this.shape = shape;
    shape.children().forEach(child -> child.parent = this);
  }

  public @Nullable Part part() {
    return shape.part();
  }

  public Signal signal() {
    return shape.signal();
  }

  public Spot spot() {
    return shape.spot();
  }

  public List<Node> children() {
    return shape.children();
  }

  /** The wire of its net, whose pins are its children's. */
  public Route route() {
    return timed().route();
  }

  /** The wire and the pins of its net. */
  public double drivenFf() {
    return timed().loadFf;
  }

  public boolean isBuffer() {
    return parent != null && parent.signal().equals(signal());
  }

  /** Whether it was there before, and stays. */
  public boolean isKept() {
    return signal().isKept() && !isBuffer();
  }

  @Override
  public Point at() {
    return spot().input();
  }

  @Override
  Pin pin() {
    return cellPart().inputPin();
  }

  /** Its output, and then its children's inputs. */
  List<Point> pins() {
    List<Point> pins = new ArrayList<>(children().size() + 1);
    pins.add(spot().output());
    children().forEach(child -> pins.add(child.at()));
    return pins;
  }

  Part cellPart() {
    return Objects.requireNonNull(part());
  }

  Stage timed() {
    return Objects.requireNonNull(stage);
  }

  /** This driver and all below it, each before its children. */
  public List<Driver> subtree() {
    List<Driver> all = new ArrayList<>(List.of(this));
    for (int k = 0; k < all.size(); k++) {
      for (Node child : all.get(k).children()) {
        if (child instanceof Driver driver) {
          all.add(driver);
        }
      }
    }
    return all;
  }
}
