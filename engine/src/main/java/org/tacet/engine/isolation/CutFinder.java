package org.tacet.engine.isolation;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.flow.BoykovKolmogorovMFImpl;
import org.jgrapht.alg.interfaces.MinimumSTCutAlgorithm;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedMultigraph;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.netlist.Netlist;

/**
 * Chooses the part of some idle logic to keep still, as a minimum cut. Each cell behind the bank
 * gains its needless power. Each net that enters costs a bank cell, or, if that is less or there is
 * no time for one, the power that its changes go on causing.
 */
final class CutFinder {
  /** Changes on one operand stir up more than their share when the others are still. */
  private static final double LEAK_FACTOR = 1.5;

  /** Capacities are whole numbers, so that the flow is exact. */
  private static final double UNITS = 1e9;

  private static final int SOURCE = -1;
  private static final int SINK = -2;

  private final Scene scene;
  private final Netlist netlist;
  private final BitSet cells;
  private final Prices prices;
  private final long[] still;
  private final int edges;
  private final Int2DoubleOpenHashMap gainsUw = new Int2DoubleOpenHashMap();

  /** The needless power behind each terminal that its changes are to blame for. */
  private final Int2DoubleOpenHashMap blamesUw = new Int2DoubleOpenHashMap();

  private final Int2IntOpenHashMap needless = new Int2IntOpenHashMap();
  private final Int2ObjectMap<IntList> sinksByNet = new Int2ObjectLinkedOpenHashMap<>();

  /**
   * What a bank cell costs.
   *
   * @param changeFj for a change on one of its pins
   * @param fixedUw its leakage, and its area by the area weight
   * @param holds whether it keeps the last value, and so changes nothing as it closes
   */
  record Prices(double changeFj, double fixedUw, boolean holds) {}

  CutFinder(Scene scene, BitSet cells, long[] idle, Prices prices) {
    this.scene = scene;
    this.cells = cells;
    this.prices = prices;
    netlist = scene.netlist;
    still = Excerpt.still(idle);
    edges = Bits.count(Excerpt.changes(idle));
    int[] ordered = scene.inOrder(cells);
    for (int k = ordered.length - 1; k >= 0; k--) {
      weigh(ordered[k]);
    }
  }

  /** A bank on every input of the logic that ever changes. */
  Cut whole() {
    List<Cut.Operand> operands = new ArrayList<>();
    sinksByNet.forEach(
        (net, sinks) -> {
          if (!isDrivenBy(net, cells)
              && Bits.toggles(scene.excerpt.net(net), scene.excerpt.steps()) > 0) {
            operands.add(new Cut.Operand(net, sinks));
          }
        });
    return cut(cells, operands, 0);
  }

  /**
   * The cut of the most gain.
   *
   * @param readyPs when the activation signal comes
   * @param delayPs of a bank cell
   */
  Cut best(double readyPs, double delayPs) {
    Graph<Integer, DefaultWeightedEdge> graph =
        new DirectedWeightedMultigraph<>(DefaultWeightedEdge.class);
    double totalUw = cells.stream().mapToDouble(cell -> Math.max(0, gainsUw.get(cell))).sum();
    if (totalUw <= 0) {
      return cut(new BitSet(), List.of(), 0);
    }
    double unitUw = totalUw / UNITS;
    graph.addVertex(SOURCE);
    graph.addVertex(SINK);
    cells.stream()
        .forEach(
            cell ->
                link(
                    graph,
                    gainsUw.get(cell) > 0 ? SOURCE : cell,
                    gainsUw.get(cell) > 0 ? cell : SINK,
                    Math.abs(gainsUw.get(cell)) / unitUw));
    List<Cut.Operand> bankable = new ArrayList<>();
    sinksByNet.forEach(
        (net, sinks) -> {
          int driver = isDrivenBy(net, cells) ? netlist.drivingInstance(net) : SINK;
          double passedPs = Math.max(readyPs, scene.deadlines.arrivalPs(net)) + delayPs;
          IntList inTime =
              IntArrayList.toList(
                  sinks
                      .intStream()
                      .filter(
                          sink ->
                              passedPs <= scene.deadlines.deadlinePs(netlist.instanceOf(sink))));
          boolean pays = bankUw(net) < leakUw(inTime);
          int bank = netlist.instanceCount() + net;
          if (pays) {
            bankable.add(new Cut.Operand(net, inTime));
            link(graph, bank, driver, bankUw(net) / unitUw);
          }
          for (int sink : sinks) {
            boolean banked =
                pays && passedPs <= scene.deadlines.deadlinePs(netlist.instanceOf(sink));
            link(
                graph,
                netlist.instanceOf(sink),
                banked ? bank : driver,
                banked ? 2 * UNITS : leakUw(IntList.of(sink)) / unitUw);
          }
        });
    MinimumSTCutAlgorithm<Integer, DefaultWeightedEdge> flow = new BoykovKolmogorovMFImpl<>(graph);
    double costUw = flow.calculateMinCut(SOURCE, SINK) * unitUw;
    BitSet behind =
        Scene.setOf(
            flow.getSourcePartition().stream()
                .mapToInt(node -> node)
                .filter(node -> node >= 0 && cells.get(node)));
    List<Cut.Operand> operands =
        bankable.stream()
            .filter(operand -> !isDrivenBy(operand.net(), behind))
            .map(
                operand ->
                    new Cut.Operand(
                        operand.net(),
                        IntArrayList.toList(
                            operand
                                .sinks()
                                .intStream()
                                .filter(sink -> behind.get(netlist.instanceOf(sink))))))
            .filter(operand -> !operand.sinks().isEmpty())
            .toList();
    return cut(behind, operands, operands.isEmpty() ? 0 : totalUw - costUw);
  }

  private Cut cut(BitSet behind, List<Cut.Operand> operands, double gainUw) {
    return new Cut(
        behind,
        operands.stream()
            .sorted(
                Comparator.comparingDouble(
                    operand -> leakUw(operand.sinks()) - bankUw(operand.net())))
            .toList(),
        gainUw);
  }

  private static void link(
      Graph<Integer, DefaultWeightedEdge> graph, int from, int to, double capacity) {
    if (capacity >= 1) {
      Graphs.addEdgeWithVertices(graph, from, to, Math.rint(capacity));
    }
  }

  private boolean isDrivenBy(int net, BitSet some) {
    return netlist.driver(net) != Netlist.NONE && some.get(netlist.drivingInstance(net));
  }

  private void weigh(int cell) {
    int[] outputs = netlist.outputNets(cell);
    int[] inputs = netlist.inputNets(cell);
    double before = 1;
    double after = 1;
    for (int net : IntStream.concat(Arrays.stream(inputs), Arrays.stream(outputs)).toArray()) {
      before += Bits.toggles(scene.excerpt.net(net), scene.excerpt.steps());
      after += changesBehindBank(net);
    }
    double gainUw = scene.powerUw(cell) * Math.max(-1, 1 - after / before);
    gainsUw.put(cell, gainUw);
    double behindUw =
        Math.max(0, gainUw)
            + Arrays.stream(outputs)
                .mapToDouble(net -> blameUw(sinksByNet.getOrDefault(net, IntList.of())))
                .sum();
    double causes = Math.max(1, Arrays.stream(inputs).map(this::needless).sum());
    for (int pin : netlist.cell(cell).inputs()) {
      int net = netlist.net(cell, pin);
      if (net > Netlist.ONE) {
        blamesUw.put(netlist.terminal(cell, pin), behindUw * needless(net) / causes);
        sinksByNet
            .computeIfAbsent(net, unused -> new IntArrayList())
            .add(netlist.terminal(cell, pin));
      }
    }
  }

  private int needless(int net) {
    return needless.computeIfAbsent(
        net, (int unused) -> Bits.countBoth(Excerpt.changes(scene.excerpt.net(net)), still));
  }

  /** As the bank opens or closes, a net is taken to get a fresh value of its usual odds. */
  private double changesBehindBank(int net) {
    long[] wave = scene.excerpt.net(net);
    double high = Bits.count(wave) / (double) scene.excerpt.steps();
    double changes = Bits.toggles(wave, scene.excerpt.steps());
    double atEdges = edges * high * (1 - high);
    return changes - needless(net) + (prices.holds() ? 0 : atEdges);
  }

  private double bankUw(int net) {
    double changes =
        Bits.toggles(scene.excerpt.net(net), scene.excerpt.steps())
            + edges
            + 2 * changesBehindBank(net);
    return prices.fixedUw()
        + scene.design.power().microwatts(changes * scene.excerpt.scale() * prices.changeFj());
  }

  private double leakUw(IntList sinks) {
    return LEAK_FACTOR * blameUw(sinks);
  }

  private double blameUw(IntList sinks) {
    return sinks.intStream().mapToDouble(blamesUw::get).sum();
  }
}
