package org.tacet.engine.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tacet.engine.analog.Circuit;
import org.tacet.engine.analog.Deck;
import org.tacet.engine.analog.Devices;
import org.tacet.engine.analog.Ngspice;
import org.tacet.engine.analog.Ramp;
import org.tacet.engine.circuit.Drive;
import org.tacet.engine.format.spice.Subcircuit;
import org.tacet.engine.layout.RcTree;
import org.tacet.engine.library.Thresholds;
import org.tacet.engine.tree.Arrivals;
import org.tacet.engine.tree.Driver;
import org.tacet.engine.tree.Part;
import org.tacet.engine.tree.Sink;
import org.tacet.engine.tree.Tree;

/** A tree as a SPICE deck for the clock's rising edge, with every gate open. */
public final class SpiceTree {
  private static final double CELSIUS = 25;
  private static final double START_PS = 20;
  private static final double STEP_PS = 1;

  private final Circuit circuit = new Circuit();
  private final Map<Part, Integer> cellNumbers = new HashMap<>();
  private final List<Subcircuit> cells = new ArrayList<>();
  private final Map<Sink, Integer> probes = new LinkedHashMap<>();
  private final Tree tree;
  private final Transistors transistors;
  private final Deck deck;

  /**
   * Takes a tree whose wires are drawn.
   *
   * @throws InputException if one of its cells cannot be simulated
   */
  SpiceTree(Tree tree, Transistors transistors) {
    this.tree = tree;
    this.transistors = transistors;
    addNet(tree.root(), Circuit.INPUT, true);
    Thresholds levels = transistors.thresholds();
    double rampPs =
        tree.conditions().sourceSlewPs() * levels.derate() / (levels.high() - levels.low());
    double volts = tree.conditions().buffers().get(0).cell().figures().volts();
    double stopPs =
        START_PS + rampPs + 2 * new Arrivals(tree).latestPs() + 4 * tree.conditions().slewLimitPs();
    deck =
        new Deck(
            circuit,
            circuit.values(),
            new Devices(transistors.definitions(), cells, CELSIUS),
            new Ramp(volts, true, START_PS, rampPs, Math.ceil(stopPs)),
            STEP_PS,
            IntArrayList.toList(probes.values().stream().mapToInt(node -> node).distinct()));
  }

  static boolean inverts(Part part) {
    Drive rise = part.drive(0);
    return rise != null && !rise.onRisingInput();
  }

  public void writeTo(Writer out) throws IOException {
    deck.writeTo(out);
  }

  /** When ngspice sees the edge at each sink that acts on it, with the sink's insertion delay. */
  Map<Sink, Double> simulate(Ngspice ngspice) throws IOException {
    double[] arrivals = deck.simulate(ngspice).arrivals();
    Map<Sink, Double> bySink = new LinkedHashMap<>();
    probes.forEach((sink, node) -> bySink.put(sink, arrivals[node] + sink.insertionPs()));
    if (bySink.values().stream().anyMatch(ps -> ps.isNaN())) {
      throw new IOException("the edge did not reach every sink");
    }
    return bySink;
  }

  private void addNet(Driver driver, int start, boolean rises) {
    RcTree wire = tree.conditions().router().parasitics(driver.route());
    int[] nodes = new int[wire.parent().length];
    nodes[0] = start;
    for (int node = 1; node < nodes.length; node++) {
      nodes[node] = circuit.addNode();
      circuit.addWire(
          nodes[wire.parent()[node]],
          nodes[node],
          1000 * wire.kiloOhms()[node],
          wire.branchFf()[node]);
    }
    for (int child = 0; child < driver.children().size(); child++) {
      int node = nodes[wire.pinNodes()[child]];
      if (driver.children().get(child) instanceof Sink sink) {
        circuit.addCapacitance(node, sink.loadFf(rises ? 0 : 1));
        if (sink.isBalanced() && rises == (sink.edge() == 0)) {
          probes.put(sink, node);
        }
      } else if (driver.children().get(child) instanceof Driver below) {
        Part part = Objects.requireNonNull(below.part());
        int output = circuit.addNode();
        circuit.addDriver(new Circuit.Driver(node, output, number(part), 1, inverts(part)));
        addNet(below, output, rises != inverts(part));
      }
    }
  }

  private int number(Part part) {
    return cellNumbers.computeIfAbsent(
        part,
        unused -> {
          cells.add(transistors.bind(part));
          return cells.size() - 1;
        });
  }
}
