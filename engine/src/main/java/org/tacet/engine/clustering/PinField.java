package org.tacet.engine.clustering;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tacet.engine.geometry.Point;

/**
 * Pins that are to share drivers. A group's load is its pins' and that of their spanning tree's
 * wire.
 */
public final class PinField {
  /** Spanning trees take quadratic time, so no group is larger, whatever its driver could carry. */
  public static final int MOST_PINS = 64;

  private static final int NEIGHBOURS = 10;

  /** Pins are swept along a slant, since rows and columns of them are common. */
  private static final double SLANT = 0.618;

  private final double[] xs;
  private final double[] ys;
  private final double[] pinFf;
  private final double[] reachUm;
  private final double ffPerUm;
  private final double limitFf;
  private final int[][] neighbours;
  private final int[] outside = new int[2 * MOST_PINS];
  private final double[] gaps = new double[2 * MOST_PINS];
  private long work;

  /** For drivers that can stand anywhere on their trees. */
  public PinField(List<Point> points, double[] pinFf, double ffPerUm, double limitFf) {
    this(points, pinFf, new double[points.size()], ffPerUm, limitFf);
  }

  /** Takes the distance from each pin to the nearest place for a driver. */
  public PinField(
      List<Point> points, double[] pinFf, double[] reachUm, double ffPerUm, double limitFf) {
    xs = points.stream().mapToDouble(Point::x).toArray();
    ys = points.stream().mapToDouble(Point::y).toArray();
    this.pinFf = pinFf.clone();
    this.reachUm = reachUm.clone();
    this.ffPerUm = ffPerUm;
    this.limitFf = limitFf;
    neighbours = new int[xs.length][];
    int[] order = IntStream.range(0, xs.length).toArray();
    IntArrays.mergeSort(order, (a, b) -> Double.compare(along(a), along(b)));
    for (int rank = 0; rank < order.length; rank++) {
      neighbours[order[rank]] = nearest(order, rank);
    }
  }

  public int size() {
    return xs.length;
  }

  public double limitFf() {
    return limitFf;
  }

  /** The nearest other pins, nearest first. The array is shared: do not change it. */
  public int[] neighbours(int pin) {
    return neighbours[pin];
  }

  public double distance(int a, int b) {
    return Math.abs(xs[a] - xs[b]) + Math.abs(ys[a] - ys[b]);
  }

  public boolean fits(int[] group) {
    return loadFf(group) <= limitFf;
  }

  /** Infinite for more than {@link #MOST_PINS}. Not for several threads at once. */
  public double loadFf(int[] group) {
    if (group.length == 0 || group.length > MOST_PINS) {
      return group.length == 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    work += (long) group.length * group.length;
    double ff = 0;
    double lengthUm = Double.POSITIVE_INFINITY;
    for (int k = 0; k < group.length; k++) {
      ff += pinFf[group[k]];
      lengthUm = Math.min(lengthUm, reachUm[group[k]]);
      outside[k] = group[k];
      gaps[k] = Double.POSITIVE_INFINITY;
    }
    for (int count = group.length - 1, joined = count; count > 0; count--) {
      int newest = outside[joined];
      outside[joined] = outside[count];
      gaps[joined] = gaps[count];
      joined = 0;
      for (int k = 0; k < count; k++) {
        double gap = distance(newest, outside[k]);
        gaps[k] = gap < gaps[k] ? gap : gaps[k];
        joined = gaps[k] < gaps[joined] ? k : joined;
      }
      lengthUm += gaps[joined];
    }
    return ff + ffPerUm * lengthUm;
  }

  /** The pins of two groups. */
  public static int[] union(int[] a, int[] b) {
    int[] both = Arrays.copyOf(a, a.length + b.length);
    System.arraycopy(b, 0, both, a.length, b.length);
    return both;
  }

  double pinFf(int pin) {
    return pinFf[pin];
  }

  /** Grows with the time that loads have taken. */
  long work() {
    return work;
  }

  private double along(int pin) {
    return xs[pin] + SLANT * ys[pin];
  }

  private int[] nearest(int[] order, int rank) {
    int pin = order[rank];
    int[] best = new int[Math.min(NEIGHBOURS, order.length - 1)];
    double[] distances = new double[best.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    int last = best.length - 1;
    for (int step = -1; step <= 1; step += 2) {
      for (int at = rank + step;
          at >= 0 && at < order.length && Math.abs(along(order[at]) - along(pin)) < distances[last];
          at += step) {
        double distance = distance(pin, order[at]);
        if (distance < distances[last]) {
          int slot = last;
          for (; slot > 0 && distances[slot - 1] > distance; slot--) {
            best[slot] = best[slot - 1];
            distances[slot] = distances[slot - 1];
          }
          best[slot] = order[at];
          distances[slot] = distance;
        }
      }
    }
    return best;
  }
}
