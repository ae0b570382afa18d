package org.tacet.engine.analytic;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tacet.engine.geometry.Rect;

/**
 * Spreads cells to a density with the least weighted wire (Lu and others, "ePlace:
 * Electrostatics-Based Placement Using Fast Fourier Transform and Nesterov's Method"). The cells
 * repel each other as charges, ever more strongly, until few of them overlap. A step takes time in
 * proportion to the pins and the bins.
 */
public final class GlobalPlacer {
  /** Where cells may go. */
  public interface Room {
    Rect box();

    /** Adds the area of the free sites to the bins. */
    void addFreeArea(Bins bins);
  }

  /** The share of the cells' area that may overflow when they count as spread. */
  private static final double SPREAD = 0.1;

  private static final double PRESSURE_GROWTH = 1.05;

  /** The pressure stands still while the wire grows by this share in a step. */
  private static final double BRAKING_GROWTH = 0.01;

  /** Beyond this the wires no longer count, and the overflow that is left is the grid's own. */
  private static final double MOST_PRESSURE = 300;

  private static final double MOST_MOMENTUM = 0.98;
  private static final int FEWEST_FOR_THREADS = 5000;
  private static final int MOST_STEPS = 2000;
  private static final double SMOOTHING_IN_BINS = 0.5;

  private final Cells cells;
  private final Rect box;
  private final Crowding crowding;
  private final Axis x;
  private final Axis y;
  private SmoothLength lengthX;
  private SmoothLength lengthY;
  private double[] pinWeights = new double[0];
  private Barrier barrier = Barrier.NONE;

  /** The repulsion at a pressure of one, which is about as strong as the nets. */
  private final double unitRepulsion;

  private double pressure;
  private double overflow = 1;
  private double length;
  private double stepLength = 0.1;
  private double nesterov = 1;
  private boolean netsChanged;
  private int steps;

  /**
   * Starts where the cells are.
   *
   * @param pressure the less it is, the more the cells first draw together and reorder
   */
  public GlobalPlacer(Cells cells, Nets nets, Room room, double density, double pressure) {
    this.cells = cells;
    this.pressure = pressure;
    box = room.box();
    // Cells at one point would feel the same forces for ever.
    SplittableRandom random = new SplittableRandom(1);
    for (int node = 1; node < cells.count(); node++) {
      double jitter = cells.height[node];
      cells.x[node] =
          Math.max(box.left(), Math.min(box.right(), cells.x[node]))
              + jitter * (random.nextDouble() - 0.5);
      cells.y[node] =
          Math.max(box.bottom(), Math.min(box.top(), cells.y[node]))
              + jitter * (random.nextDouble() - 0.5);
    }
    crowding = new Crowding(cells, room, density);
    x = new Axis(cells.x);
    y = new Axis(cells.y);
    lengthX = new SmoothLength(nets, nets.offsetX);
    lengthY = new SmoothLength(nets, nets.offsetY);
    adopt(nets);
    unitRepulsion =
        Math.max(cells.count(), Arrays.stream(pinWeights).sum())
            / (crowding.totalCharge() * crowding.binSide());
  }

  /** Goes on with other nets and joints. */
  public void replaceNets(Nets nets) {
    lengthX = new SmoothLength(nets, nets.offsetX);
    lengthY = new SmoothLength(nets, nets.offsetY);
    adopt(nets);
  }

  private void adopt(Nets nets) {
    x.replaceFrom(cells.count(), nets.jointX);
    y.replaceFrom(cells.count(), nets.jointY);
    pinWeights = new double[x.at.length];
    for (int net = 0; net < nets.count(); net++) {
      int size = nets.starts[net + 1] - nets.starts[net];
      for (int pin = nets.starts[net]; pin < nets.starts[net + 1]; pin++) {
        // A large net pulls at its outermost pins only.
        pinWeights[nets.nodes[pin]] += nets.weights[net] * Math.min(1, 4.0 / size);
      }
    }
    netsChanged = true;
  }

  /** Holds the wire of some groups under their limits from now on. */
  public void hold(Tethers tethers) {
    barrier = new Barrier(tethers);
  }

  public double overflow() {
    return overflow;
  }

  public boolean isSpread() {
    int settling = 40;
    return steps >= MOST_STEPS
        || pressure > MOST_PRESSURE
        || (steps > settling && overflow < SPREAD);
  }

  /** Takes some steps, or fewer if the cells are spread by then, and moves the cells. */
  public void advance(int count) {
    for (int k = 0; k < count && !isSpread(); k++) {
      step();
    }
    System.arraycopy(x.at, 0, cells.x, 0, cells.count());
    System.arraycopy(y.at, 0, cells.y, 0, cells.count());
  }

  private void step() {
    if (steps++ == 0) {
      overflow = crowding.gradient(x.at, y.at);
    }
    barrier.compress(x, y);
    double smoothing =
        SMOOTHING_IN_BINS
            * crowding.binSide()
            * StrictMath.pow(100, Math.max(0, overflow - 0.1) / 0.9);
    IntStream tasks = IntStream.range(0, 3);
    double[] results =
        (cells.count() < FEWEST_FOR_THREADS ? tasks : tasks.parallel())
            .mapToDouble(
                task ->
                    switch (task) {
                      case 0 -> crowding.gradient(x.at, y.at);
                      case 1 -> lengthX.gradient(x, smoothing);
                      default -> lengthY.gradient(y, smoothing);
                    })
            .toArray();
    overflow = results[0];
    combine(smoothing);
    if (!netsChanged) {
      adaptStep();
      double growth = (results[1] + results[2] - length) / Math.max(1e-9, length);
      pressure *=
          StrictMath.pow(PRESSURE_GROWTH, Math.max(0.1, Math.min(1, 1 - growth / BRAKING_GROWTH)));
    }
    netsChanged = false;
    length = results[1] + results[2];
    double next = (1 + Math.sqrt(1 + 4 * nesterov * nesterov)) / 2;
    double momentum = Math.min(MOST_MOMENTUM, (nesterov - 1) / next);
    nesterov = next;
    x.step(1, stepLength, momentum, box.left(), box.right(), crowding.cells.reachX);
    y.step(1, stepLength, momentum, box.bottom(), box.top(), crowding.cells.reachY);
    crowding.stepFillers(stepLength, momentum);
  }

  /** Adds the forces, and divides each node's by its stiffness. */
  private void combine(double smoothing) {
    double repulsion = pressure * unitRepulsion;
    double[] stiffness = new double[pinWeights.length];
    for (int node = 1; node < stiffness.length; node++) {
      stiffness[node] = (pinWeights[node] + 1e-9) / smoothing;
      if (node < cells.count()) {
        stiffness[node] += repulsion * crowding.cells.amounts[node];
        x.gradient[node] += repulsion * crowding.byX[node];
        y.gradient[node] += repulsion * crowding.byY[node];
      }
    }
    barrier.push(x, y, stiffness, smoothing, overflow);
    for (int node = 1; node < stiffness.length; node++) {
      x.gradient[node] /= stiffness[node];
      y.gradient[node] /= stiffness[node];
    }
  }

  /** The step is the inverse of the gradient's Lipschitz constant, as the last step shows that. */
  private void adaptStep() {
    List<Axis> axes = List.of(x, y, crowding.fillerX, crowding.fillerY);
    double moved = axes.stream().mapToDouble(Axis::moved).sum();
    double turned = axes.stream().mapToDouble(Axis::turned).sum();
    if (moved > 0 && turned > 0) {
      stepLength = Math.min(1.3 * stepLength, Math.sqrt(moved / turned));
    }
  }
}
