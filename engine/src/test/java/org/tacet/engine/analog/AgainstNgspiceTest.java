package org.tacet.engine.analog;

import static org.junit.jupiter.api.Assertions.assertEquals;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.tacet.engine.contango.Transistors;
import org.tacet.engine.format.Outside;
import org.tacet.engine.format.ispd.SinkListReader;

@Tag("external")
class AgainstNgspiceTest {
  private static final int SIDE = 16;

  /** A mesh with an inverter at every third crossing, all behind one. */
  private static Circuit mesh() {
    Circuit circuit = new Circuit();
    int trunk = circuit.addNode();
    circuit.addDriver(new Circuit.Driver(Circuit.INPUT, trunk, 1, 40, true));
    for (int row = 0; row < SIDE; row++) {
      for (int column = 0; column < SIDE; column++) {
        int node = circuit.addNode();
        circuit.addCapacitance(node, 10);
        if (column > 0) {
          circuit.addWire(node - 1, node, 40, 12);
        }
        if (row > 0) {
          circuit.addWire(node - SIDE, node, 40, 12);
        }
        if (row % 3 == 0 && column % 3 == 0) {
          circuit.addDriver(new Circuit.Driver(trunk, node, 1, 5, true));
        }
      }
    }
    return circuit;
  }

  @Test
  void aMeshWithVariedSuppliesAndWires() throws IOException {
    Devices devices =
        new Transistors(SinkListReader.read(Outside.data("ispd09/s1").value()), null)
            .devices()
            .orElseThrow();
    Ngspice ngspice = Ngspice.find(System.getenv("PATH")).orElseThrow();
    InverterModel small = Characteriser.measure(ngspice, devices, 1, List.of(0.92, 1.0, 1.08));
    Circuit circuit = mesh();
    Values values = circuit.values();
    Random random = new Random(1);
    Arrays.setAll(values.supplyOffsets(), k -> 0.025 * random.nextGaussian());
    Arrays.setAll(values.ohms(), k -> values.ohms()[k] * (1 + 0.05 * random.nextGaussian()));
    IntList probes = IntArrayList.wrap(IntStream.range(2, circuit.nodes()).toArray());
    Transient solver = new Transient(circuit, List.of(small, small), 2);
    for (boolean rising : List.of(true, false)) {
      Ramp ramp = new Ramp(1, rising, 200, 60, 600);
      Edges exact = new Deck(circuit, values, devices, ramp, 2, probes).simulate(ngspice);
      Edges own = solver.run(ramp, values);
      DoubleSummaryStatistics errors =
          probes
              .intStream()
              .mapToDouble(node -> own.arrivals()[node] - exact.arrivals()[node])
              .summaryStatistics();
      assertEquals(0, errors.getAverage(), 0.5);
      assertEquals(errors.getMin(), errors.getMax(), 0.2);
    }
  }
}
