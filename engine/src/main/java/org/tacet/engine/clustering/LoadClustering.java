package org.tacet.engine.clustering;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Splits pins into few groups that each keep to a load limit (Paik, Nam and Shin, "Implementation
 * of Pulsed-Latch and Pulsed-Register Circuits to Minimize Clocking Power"). A pin that is over the
 * limit by itself is left alone in its group.
 */
public final class LoadClustering {
  /** Up to this many pins, the integer program is quick enough to be tried on every design. */
  private static final int FEW_PINS = 12;

  private LoadClustering() {}

  /** The best that is affordable: neighbour search, and the exact answer for a few pins. */
  public static List<int[]> cluster(PinField field) {
    List<int[]> groups = bySearch(field);
    return field.size() > FEW_PINS ? groups : CoverProgram.solve(field, groups).orElse(groups);
  }

  public static List<int[]> bySearch(PinField field) {
    return new NeighbourSearch(field, greedily(field)).run();
  }

  /** The fewest groups; empty if there are too many pins, or the budget runs out. */
  public static Optional<List<int[]>> exactly(PinField field) {
    return CoverProgram.solve(field, bySearch(field));
  }

  /** The baseline: joins the groups of the two nearest pins, wherever that fits. */
  public static List<int[]> greedily(PinField field) {
    IntArrayList from = new IntArrayList();
    IntArrayList to = new IntArrayList();
    for (int pin = 0; pin < field.size(); pin++) {
      for (int other : field.neighbours(pin)) {
        from.add(pin);
        to.add(other);
      }
    }
    int[] edges = IntStream.range(0, from.size()).toArray();
    double[] lengths =
        Arrays.stream(edges)
            .mapToDouble(edge -> field.distance(from.getInt(edge), to.getInt(edge)))
            .toArray();
    IntArrays.mergeSort(edges, (a, b) -> Double.compare(lengths[a], lengths[b]));
    int[] groupOf = IntStream.range(0, field.size()).toArray();
    int[][] groups =
        IntStream.range(0, field.size()).mapToObj(pin -> new int[] {pin}).toArray(int[][]::new);
    for (int edge : edges) {
      int a = groupOf[from.getInt(edge)];
      int b = groupOf[to.getInt(edge)];
      if (a != b && field.fits(PinField.union(groups[a], groups[b]))) {
        Arrays.stream(groups[b]).forEach(pin -> groupOf[pin] = a);
        groups[a] = PinField.union(groups[a], groups[b]);
        groups[b] = new int[0];
      }
    }
    return Arrays.stream(groups).filter(group -> group.length > 0).toList();
  }
}
