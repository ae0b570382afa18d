package org.tacet.engine.wiring;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tacet.engine.geometry.Point;

/** A tree over some pins while it is being drawn. Pin 0, the driver, is its root. */
final class Sketch {
  private static final double LEAST_GAIN_UM = 1e-6;

  private final int pins;
  final List<Point> points;
  final IntArrayList parent;

  /** A minimum spanning tree, by Prim's method. */
  Sketch(List<Point> pinPoints) {
    pins = pinPoints.size();
    points = new ArrayList<>(pinPoints);
    int[] parents = new int[pins];
    parents[0] = -1;
    int[] outside = new int[pins - 1];
    double[] xs = new double[pins - 1];
    double[] ys = new double[pins - 1];
    double[] distances = new double[pins - 1];
    for (int k = 0; k < outside.length; k++) {
      outside[k] = k + 1;
      xs[k] = points.get(k + 1).x();
      ys[k] = points.get(k + 1).y();
      distances[k] = Double.POSITIVE_INFINITY;
    }
    for (int count = pins - 1, newest = 0; count > 0; count--) {
      double x = points.get(newest).x();
      double y = points.get(newest).y();
      int nearest = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int k = 0; k < count; k++) {
        double distance = Math.abs(xs[k] - x) + Math.abs(ys[k] - y);
        if (distance < distances[k]) {
          distances[k] = distance;
          parents[outside[k]] = newest;
        }
        if (distances[k] < least) {
          least = distances[k];
          nearest = k;
        }
      }
      newest = outside[nearest];
      outside[nearest] = outside[count - 1];
      xs[nearest] = xs[count - 1];
      ys[nearest] = ys[count - 1];
      distances[nearest] = distances[count - 1];
    }
    parent = IntArrayList.wrap(parents);
  }

  /** Lets two branches from a pin share wire as far as the median of their three ends. */
  void addSteinerPoints() {
    int[] around = new int[pins + 1];
    int[] firstChild = new int[pins];
    int[] nextSibling = new int[pins];
    for (int pin = 1; pin < pins; pin++) {
      nextSibling[pin] = firstChild[parent.getInt(pin)];
      firstChild[parent.getInt(pin)] = pin;
    }
    for (int pin = 0; pin < pins; pin++) {
      int count = 0;
      if (pin > 0) {
        around[count++] = parent.getInt(pin);
      }
      for (int child = firstChild[pin]; child > 0; child = nextSibling[child]) {
        int end = child;
        while (parent.getInt(end) >= pins) {
          end = parent.getInt(end);
        }
        // A branch that a Steiner point took over no longer starts here.
        if (parent.getInt(end) == pin && (count == 0 || around[count - 1] != end)) {
          around[count++] = end;
        }
      }
      shareBestPair(pin, around, count);
    }
  }

  private void shareBestPair(int pin, int[] around, int count) {
    Point here = points.get(pin);
    Point best = here;
    int first = 0;
    int second = 0;
    for (int i = 0; i < count; i++) {
      for (int j = i + 1; j < count; j++) {
        Point a = points.get(around[i]);
        Point b = points.get(around[j]);
        Point median = new Point(median(here.x(), a.x(), b.x()), median(here.y(), a.y(), b.y()));
        if (around[i] != around[j]
            && median.distanceTo(here) > best.distanceTo(here) + LEAST_GAIN_UM) {
          best = median;
          first = around[i];
          second = around[j];
        }
      }
    }
    if (first != second) {
      parent.set(second, insertAbove(first == parent.getInt(pin) ? pin : first, best));
    }
  }

  private static double median(double a, double b, double c) {
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }

  /** Leads the branch above a node through a point, and returns the new node. */
  int insertAbove(int node, Point point) {
    points.add(point);
    parent.add(parent.getInt(node));
    parent.set(node, points.size() - 1);
    return points.size() - 1;
  }

  Route route() {
    int size = points.size();
    int[] numbers = new int[size];
    int[] parents = new int[size];
    List<Point> ordered = new ArrayList<>(size);
    ordered.add(points.get(0));
    parents[0] = -1;
    int[] path = new int[size];
    for (int node = 1; node < size; node++) {
      int length = 0;
      for (int at = node; at != 0 && numbers[at] == 0; at = parent.getInt(at)) {
        path[length++] = at;
      }
      while (length > 0) {
        int at = path[--length];
        numbers[at] = ordered.size();
        parents[ordered.size()] = numbers[parent.getInt(at)];
        ordered.add(points.get(at));
      }
    }
    return new Route(ordered, parents, Arrays.copyOfRange(numbers, 1, pins));
  }
}
