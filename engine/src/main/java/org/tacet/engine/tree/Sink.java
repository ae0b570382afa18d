package org.tacet.engine.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.library.Pin;

/** A pin or a port at which the tree ends. */
public final class Sink extends Node {
  private final int terminal;
  private final @Nullable Pin pin;
  private final int edge;
  private final double insertionPs;
  private Point at;

  /** The windows that its arrival must lie in, by number; none if it is not balanced. */
  int[] windows = new int[0];

  /** How much later another timer sees its edge; not a number if that is not known. */
  double elsewherePs = Double.NaN;

  /**
   * A sink that is in no window yet.
   *
   * @param terminal the owner's number for it
   * @param pin null for a port, which stays on its net
   * @param edge the one that it acts on
   * @param insertionPs how long the clock takes from the pin to the registers behind it
   */
  public Sink(int terminal, @Nullable Pin pin, Point at, int edge, double insertionPs) {
    this.terminal = terminal;
    this.pin = pin;
    this.at = at;
    this.edge = edge;
    this.insertionPs = insertionPs;
  }

  public int terminal() {
    return terminal;
  }

  @Override
  public Point at() {
    return at;
  }

  @Override
  @Nullable Pin pin() {
    return pin;
  }

  public boolean isPort() {
    return pin == null;
  }

  public boolean isBalanced() {
    return windows.length > 0;
  }

  public int edge() {
    return edge;
  }

  public double insertionPs() {
    return insertionPs;
  }

  public void moveTo(Point point) {
    at = point;
  }

  /** Makes the sink's arrival count towards a window. */
  public void join(int window) {
    windows = Arrays.copyOf(windows, windows.length + 1);
    windows[windows.length - 1] = window;
  }
}
