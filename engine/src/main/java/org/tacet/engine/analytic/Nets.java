package org.tacet.engine.analytic;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.tacet.engine.geometry.Point;

/**
 * Weighted nets, and the joints among their nodes. A joint has no area, and is numbered after the
 * cells. A pin is an offset from its node's centre, with the cell upright and not mirrored.
 */
public final class Nets {
  /** By net, and one more: its first pin. */
  public final int[] starts;

  public final double[] weights;
  public final int[] nodes;
  public final double[] offsetX;
  public final double[] offsetY;
  public final double[] jointX;
  public final double[] jointY;

  private Nets(Builder from) {
    starts = from.starts.toIntArray();
    weights = from.weights.toDoubleArray();
    nodes = from.nodes.toIntArray();
    offsetX = from.offsetX.toDoubleArray();
    offsetY = from.offsetY.toDoubleArray();
    jointX = from.jointX.toDoubleArray();
    jointY = from.jointY.toDoubleArray();
  }

  public int count() {
    return weights.length;
  }

  /** Collects nets, each by its pins and then its weight. */
  public static final class Builder {
    private final int cells;
    private final IntArrayList starts = IntArrayList.of(0);
    private final DoubleArrayList weights = new DoubleArrayList();
    private final IntArrayList nodes = new IntArrayList();
    private final DoubleArrayList offsetX = new DoubleArrayList();
    private final DoubleArrayList offsetY = new DoubleArrayList();
    private final DoubleArrayList jointX = new DoubleArrayList();
    private final DoubleArrayList jointY = new DoubleArrayList();

    public Builder(Cells cells) {
      this.cells = cells.count();
    }

    /** Gives the new joint's node. */
    public int joint(Point at) {
      jointX.add(at.x());
      jointY.add(at.y());
      return cells + jointX.size() - 1;
    }

    public Builder pin(int node, double x, double y) {
      nodes.add(node);
      offsetX.add(x);
      offsetY.add(y);
      return this;
    }

    /** Makes a net of the pins since the last one. */
    public void close(double weight) {
      starts.add(nodes.size());
      weights.add(weight);
    }

    public Nets build() {
      return new Nets(this);
    }
  }
}
