package org.tacet.engine.embedding;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tacet.engine.geometry.Point;

class EmbeddingTest {
  private static final UnitWire WIRE = new UnitWire(0.1, 0.2);

  private static List<Sink> scattered(int count, int side, double delays) {
    Random random = new Random(count);
    return Stream.generate(
            () ->
                new Sink(
                    new Point(random.nextInt(side), random.nextInt(side)),
                    random.nextInt(4),
                    delays * random.nextDouble()))
        .limit(count)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"1,10,0", "2,10,0", "3,10,50", "500,1000,0", "500,1000,900", "3000,1,0", "3000,3,1"})
  void everySinkHasTheSameElmoreDelay(int count, int side, double delays) {
    List<Sink> sinks = scattered(count, side, delays);
    Embedding tree = Embedding.of(sinks, WIRE, new Point(0, 0));
    double[] load = new double[tree.size()];
    for (int node = 0; node < tree.size(); node++) {
      load[node] += node < count ? sinks.get(node).load() : 0;
      if (node != tree.root()) {
        load[tree.parent()[node]] += load[node] + 0.2 * tree.length()[node];
      }
    }
    double[] arrival = new double[tree.size()];
    for (int node = tree.root() - 1; node >= 0; node--) {
      int parent = tree.parent()[node];
      double length = tree.length()[node];
      assertTrue(length >= tree.at(node).distanceTo(tree.at(parent)) - 1e-9);
      arrival[node] = arrival[parent] + 0.1 * length * (0.1 * length + load[node]);
    }
    for (int sink = 0; sink < count; sink++) {
      assertEquals(sinks.get(sink).at(), tree.at(sink));
      assertEquals(tree.delay()[tree.root()], arrival[sink] + sinks.get(sink).delay(), 1e-6);
    }
  }

  @Test
  void anEarlySinkGetsASnake() {
    List<Sink> sinks = List.of(new Sink(new Point(0, 0), 1, 6), new Sink(new Point(4, 0), 1, 0));
    Embedding tree = Embedding.of(sinks, WIRE, new Topology(new int[] {0}, new int[] {1}), null);
    assertArrayEquals(new double[] {0, 20, 0}, tree.length(), 1e-9);
  }

  @Test
  void regraftingShortensTheGreedyTree() {
    List<Sink> sinks = scattered(800, 10_000, 0);
    double greedy =
        Embedding.of(sinks, WIRE, GreedyMerging.topology(sinks, WIRE), null).totalLength();
    assertTrue(Embedding.of(sinks, WIRE, null).totalLength() < 0.99 * greedy);
  }

  @Test
  void aNodeHasOneParent() {
    assertThrows(
        IllegalArgumentException.class, () -> new Topology(new int[] {0, 0}, new int[] {1, 3}));
  }
}
