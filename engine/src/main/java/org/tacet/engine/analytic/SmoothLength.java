package org.tacet.engine.analytic;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The weighted-average model of a net's extent (Hsu, Balabanov and Chang), along one axis. Pins of
 * movable cells count as at their centres, since the cells are not yet turned.
 */
final class SmoothLength {
  private final Nets nets;
  private final double[] offsets;
  private final double[] at;
  private final double[] highs;
  private final double[] lows;

  SmoothLength(Nets nets, double[] pinOffsets) {
    this.nets = nets;
    offsets = new double[pinOffsets.length];
    Arrays.setAll(offsets, pin -> nets.nodes[pin] == Cells.ORIGIN ? pinOffsets[pin] : 0);
    int largest =
        IntStream.range(0, nets.count())
            .map(net -> nets.starts[net + 1] - nets.starts[net])
            .max()
            .orElse(0);
    at = new double[largest];
    highs = new double[largest];
    lows = new double[largest];
  }

  /** Sets the gradient, and gives the nets' true weighted extent. */
  double gradient(Axis axis, double smoothing) {
    double[] gradient = axis.gradient;
    double[] positions = axis.at;
    int[] nodes = nets.nodes;
    Arrays.fill(gradient, 0);
    double sharpness = 1 / smoothing;
    double total = 0;
    for (int net = 0; net < nets.count(); net++) {
      int first = nets.starts[net];
      int size = nets.starts[net + 1] - first;
      double weight = nets.weights[net];
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int k = 0; k < size; k++) {
        double position = positions[nodes[first + k]] + offsets[first + k];
        at[k] = position;
        low = Math.min(low, position);
        high = Math.max(high, position);
      }
      total += weight * (high - low);
      double highSum = 0;
      double highMoment = 0;
      double lowSum = 0;
      double lowMoment = 0;
      for (int k = 0; k < size; k++) {
        highs[k] = decay((high - at[k]) * sharpness);
        lows[k] = decay((at[k] - low) * sharpness);
        highSum += highs[k];
        lowSum += lows[k];
        highMoment += highs[k] * at[k];
        lowMoment += lows[k] * at[k];
      }
      double perHigh = 1 / highSum;
      double perLow = 1 / lowSum;
      for (int k = 0; k < size; k++) {
        double up = highs[k] * perHigh * (1 + (at[k] - highMoment * perHigh) * sharpness);
        double down = lows[k] * perLow * (1 - (at[k] - lowMoment * perLow) * sharpness);
        gradient[nodes[first + k]] += weight * (up - down);
      }
    }
    gradient[Cells.ORIGIN] = 0;
    return total;
  }

  /** Nearly exp(-x), quickly, and with the same bits on every processor. */
  private static double decay(double x) {
    double value = Math.max(0, 1 - x * (1.0 / 32));
    value *= value;
    value *= value;
    value *= value;
    value *= value;
    return value * value;
  }
}
