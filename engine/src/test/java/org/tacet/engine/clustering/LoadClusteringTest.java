package org.tacet.engine.clustering;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.SpanningTree;

class LoadClusteringTest {
  private static PinField field(List<Point> points, double limitFf) {
    double[] pinFf = new double[points.size()];
    Arrays.fill(pinFf, 1);
    return new PinField(points, pinFf, 0.1, limitFf);
  }

  private static List<Point> strewn(int count, double pitchUm, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double side = pitchUm * Math.sqrt(count);
    return IntStream.range(0, count)
        .mapToObj(k -> new Point(side * random.nextDouble(), side * random.nextDouble()))
        .toList();
  }

  private static void assertSound(List<Point> points, List<int[]> groups, double limitFf) {
    assertArrayEquals(
        IntStream.range(0, points.size()).toArray(),
        groups.stream().flatMapToInt(Arrays::stream).sorted().toArray());
    for (int[] group : groups) {
      double wireUm = SpanningTree.length(Arrays.stream(group).mapToObj(points::get).toList());
      assertTrue(group.length + 0.1 * wireUm <= limitFf + 1e-9);
    }
  }

  @Test
  void theSearchNeedsATenthFewerGroupsThanGreedyMerging() {
    List<Point> points = strewn(2000, 6, 1);
    List<int[]> greedy = LoadClustering.greedily(field(points, 10));
    List<int[]> searched = LoadClustering.cluster(field(points, 10));
    assertSound(points, greedy, 10);
    assertSound(points, searched, 10);
    assertTrue(searched.size() <= 0.9 * greedy.size(), searched.size() + " of " + greedy.size());
  }

  @Test
  void theProgramMendsABadAnswerAndTheSearchIsWithinOneOfIt() {
    for (int seed = 0; seed < 8; seed++) {
      List<Point> points = strewn(12, 12, seed);
      PinField field = field(points, 7);
      List<int[]> exact =
          CoverProgram.solve(
                  field, IntStream.range(0, 12).mapToObj(pin -> new int[] {pin}).toList())
              .orElseThrow();
      assertSound(points, exact, 7);
      int more = LoadClustering.bySearch(field).size() - exact.size();
      assertTrue(more == 0 || more == 1, "seed " + seed + ": " + more);
    }
  }

  @Test
  void pinsAtOnePointAndNoPinsAreGrouped() {
    List<Point> points = Collections.nCopies(50, new Point(1, 1));
    assertSound(points, LoadClustering.cluster(field(points, 10)), 10);
    assertEquals(List.of(), LoadClustering.cluster(field(List.of(), 10)));
  }

  @Test
  void theWayToADriverCounts() {
    List<Point> points = List.of(new Point(0, 0), new Point(10, 0));
    PinField field = new PinField(points, new double[] {1, 1}, new double[] {30, 20}, 0.1, 10);
    assertEquals(5, field.loadFf(new int[] {0, 1}), 1e-9);
  }
}
