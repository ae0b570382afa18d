package org.tacet.engine.analytic;

import org.tacet.engine.geometry.Rect;

/** A grid over a box, with an amount in each bin. */
public final class Bins {
  final Rect box;
  final int columns;
  final int rows;
  final double width;
  final double height;

  /** Row by row from the bottom. */
  public final double[] amounts;

  public Bins(Rect box, int columns, int rows) {
    this.box = box;
    this.columns = columns;
    this.rows = rows;
    width = box.width() / columns;
    height = box.height() / rows;
    amounts = new double[columns * rows];
  }

  /** The same grid, empty. */
  public Bins blank() {
    return new Bins(box, columns, rows);
  }

  public double binArea() {
    return width * height;
  }

  /** The bin that holds a point, or the nearest one. */
  public int at(double x, double y) {
    return row(y) * columns + column(x);
  }

  private int column(double x) {
    return Math.max(0, Math.min(columns - 1, (int) ((x - box.left()) / width)));
  }

  private int row(double y) {
    return Math.max(0, Math.min(rows - 1, (int) ((y - box.bottom()) / height)));
  }

  /** Adds to each bin its share of a rectangle's area, times a factor. */
  public void add(double left, double bottom, double right, double top, double factor) {
    int first = column(left);
    int last = column(right);
    for (int row = row(bottom), end = row(top); row <= end; row++) {
      double share = factor * overlap(bottom, top, box.bottom() + row * height, height);
      for (int column = first; column <= last; column++) {
        amounts[row * columns + column] +=
            share * overlap(left, right, box.left() + column * width, width);
      }
    }
  }

  /** Integrates a field, with two values for each bin, over a rectangle. */
  void integrate(
      double[] field, double left, double bottom, double right, double top, double[] result) {
    int first = column(left);
    int last = column(right);
    double across = 0;
    double up = 0;
    for (int row = row(bottom), end = row(top); row <= end; row++) {
      double share = overlap(bottom, top, box.bottom() + row * height, height);
      for (int column = first; column <= last; column++) {
        double area = share * overlap(left, right, box.left() + column * width, width);
        across += area * field[2 * (row * columns + column)];
        up += area * field[2 * (row * columns + column) + 1];
      }
    }
    result[0] = across;
    result[1] = up;
  }

  /** Comparisons, since {@code Math.min} pays for its care of NaN. */
  private static double overlap(double from, double to, double start, double length) {
    double end = start + length;
    double common = (to < end ? to : end) - (from > start ? from : start);
    return common > 0 ? common : 0;
  }
}
