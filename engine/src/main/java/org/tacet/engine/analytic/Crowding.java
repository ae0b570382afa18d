package org.tacet.engine.analytic;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.tacet.engine.geometry.Rect;

/**
 * The electrostatic measure of crowding. Cells are inflated to the target density, and loose
 * fillers take up the space that is left, so an even charge is a placement at that density.
 */
final class Crowding {
  private static final int MOST_BINS_ACROSS = 1024;
  private static final int FEWEST_BINS_ACROSS = 8;
  private static final double BIN_IN_CELLS = 1.2;

  final Charges cells;
  final double[] byX;
  final double[] byY;
  private final Bins free;
  private final Bins charge;
  private final Poisson poisson;
  private final double total;
  private final Charges fillers;
  final Axis fillerX;
  final Axis fillerY;

  /** Takes cells that lie within the room's box. */
  Crowding(Cells placed, GlobalPlacer.Room room, double density) {
    total = placed.area() / density;
    double cellArea = total / (placed.count() - 1);
    double side = BIN_IN_CELLS * Math.sqrt(cellArea);
    Rect box = room.box();
    // The transform is quickest for a power of two.
    int columns = Integer.highestOneBit(binsAcross(Math.sqrt(2) * box.width() / side));
    free = new Bins(box, columns, binsAcross(box.height() / side));
    room.addFreeArea(free);
    charge = free.blank();
    poisson = new Poisson(charge);
    cells = new Charges(placed.width, placed.height, 1 / density, charge);
    byX = new double[placed.count()];
    byY = new double[placed.count()];

    double spare = Math.max(0, Arrays.stream(free.amounts).sum() - total);
    int count = (int) Math.ceil(Math.min(placed.count(), spare / (2 * cellArea)));
    double[] sides = new double[count];
    Arrays.fill(sides, Math.sqrt(spare / Math.max(1, count)));
    fillers = new Charges(sides, sides, 1, charge);
    double[] x = new double[count];
    double[] y = new double[count];
    cells.addTo(charge, placed.x, placed.y);
    strew(x, y);
    fillerX = new Axis(x);
    fillerY = new Axis(y);
  }

  private static int binsAcross(double wanted) {
    return (int) Math.max(FEWEST_BINS_ACROSS, Math.min(MOST_BINS_ACROSS, wanted));
  }

  /** Draws places in proportion to the room that the cells leave. */
  private void strew(double[] x, double[] y) {
    double[] room = new double[free.amounts.length];
    Arrays.setAll(
        room,
        bin -> {
          double left = free.amounts[bin] - charge.amounts[bin];
          return Math.max(1e-6 * free.binArea(), charge.amounts[bin] > 0 ? left / 8 : left);
        });
    double each = Arrays.stream(room).sum() / Math.max(1, x.length);
    SplittableRandom random = new SplittableRandom(1);
    int bin = 0;
    double passed = room[0];
    for (int k = 0; k < x.length; k++) {
      for (double goal = (k + random.nextDouble()) * each;
          passed < goal && bin + 1 < room.length; ) {
        passed += room[++bin];
      }
      int row = bin / free.columns;
      x[k] = free.box.left() + (bin % free.columns + random.nextDouble()) * free.width;
      y[k] = free.box.bottom() + (row + random.nextDouble()) * free.height;
    }
  }

  double binSide() {
    return Math.sqrt(free.binArea());
  }

  double totalCharge() {
    return total;
  }

  /** Sets the gradients, and gives the share of the cells' area that overflows its bins. */
  double gradient(double[] x, double[] y) {
    double[] amounts = charge.amounts;
    Arrays.fill(amounts, 0);
    cells.addTo(charge, x, y);
    double over = 0;
    for (int bin = 0; bin < amounts.length; bin++) {
      amounts[bin] -= free.amounts[bin];
      over += amounts[bin] > 0 ? amounts[bin] : 0;
    }
    fillers.addTo(charge, fillerX.at, fillerY.at);
    poisson.solve(amounts);
    cells.feel(charge, poisson.slopes, x, y, byX, byY);
    fillers.feel(
        charge, poisson.slopes, fillerX.at, fillerY.at, fillerX.gradient, fillerY.gradient);
    for (int k = 0; k < fillers.amounts.length; k++) {
      fillerX.gradient[k] /= fillers.amounts[k];
      fillerY.gradient[k] /= fillers.amounts[k];
    }
    return over / total;
  }

  void stepFillers(double length, double momentum) {
    Rect box = free.box;
    fillerX.step(0, length, momentum, box.left(), box.right(), fillers.reachX);
    fillerY.step(0, length, momentum, box.bottom(), box.top(), fillers.reachY);
  }
}
