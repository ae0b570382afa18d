package org.tacet.engine.analog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tacet.engine.format.spice.Subcircuit;

class TransientTest {
  private static final Ramp RISE = new Ramp(1, true, 0, 20, 5000);
  private static final List<InverterModel> CELLS =
      List.of(Characteriser.estimate(4, 3, 400, List.of(0.9, 1.1)));

  @Test
  void aResistorAndACapacitorFollowTheExponential() {
    Circuit circuit = new Circuit();
    int node = circuit.addNode();
    circuit.addResistor(Circuit.INPUT, node, 1000);
    circuit.addCapacitance(node, 100);
    Edges edges = new Transient(circuit, List.of(), 0.1).run(new Ramp(1, false, 5, 0.2, 5000));
    assertEquals(100 * Math.log(2), edges.arrivals()[node], 0.05);
    assertEquals(100 * Math.log(9), edges.slews()[node], 0.05);
  }

  /**
   * A grid with a driver at the start of each row. Its columns carry current only if those differ.
   */
  private static Circuit grid(int rows, boolean joined) {
    Circuit circuit = new Circuit();
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < 6; column++) {
        int node = circuit.addNode();
        circuit.addCapacitance(node, 20);
        if (column == 0) {
          circuit.addDriver(new Circuit.Driver(Circuit.INPUT, node, 0, 2, true));
        } else {
          circuit.addResistor(node - 1, node, 40);
        }
        if (row > 0 && joined) {
          circuit.addResistor(node - 6, node, 10);
        }
      }
    }
    return circuit;
  }

  @Test
  void aMeshOfEqualRowsActsAsOneRow() {
    Edges row = new Transient(grid(1, false), CELLS, 1).run(RISE);
    Edges ladder = new Transient(grid(2, true), CELLS, 1).run(RISE);
    Edges mesh = new Transient(grid(5, true), CELLS, 1).run(RISE);
    for (int node = 1; node <= 30; node++) {
      assertEquals(ladder.arrivals()[1 + (node - 1) % 6], mesh.arrivals()[node], 1e-6);
      // Only nets with loops reuse their factors, which costs a little accuracy.
      assertEquals(row.arrivals()[1 + (node - 1) % 6], mesh.arrivals()[node], 0.05);
    }
  }

  private static double skewWithAWeakDriver(Circuit circuit) {
    Values values = circuit.values();
    values.supplyOffsets()[0] = -0.05;
    Edges edges = new Transient(circuit, CELLS, 1).run(new Ramp(1, false, 0, 20, 5000), values);
    return edges.arrivals()[6] - edges.arrivals()[30];
  }

  @Test
  void loopsEvenOutASupplyDrop() {
    double apart = skewWithAWeakDriver(grid(5, false));
    double joined = skewWithAWeakDriver(grid(5, true));
    assertTrue(apart > 2 && joined > 0 && joined < apart / 20, apart + " and " + joined);
  }

  @Test
  void anEdgeThatDoesNotEndInTimeHasNoSlew() {
    assertEquals(
        Double.NaN, new Transient(grid(1, false), CELLS, 1).run(RISE.until(30)).slews()[6]);
  }

  @Test
  void aRingOfDriversIsRefused() {
    Circuit circuit = grid(1, false);
    circuit.addDriver(new Circuit.Driver(6, 2, 0, 1, true));
    assertThrows(Nets.Fault.class, () -> new Transient(circuit, CELLS, 1));
  }

  @Test
  void aDeckTiesEachPinAsItsSubcircuitSays() throws IOException {
    Circuit circuit = grid(1, false);
    Subcircuit gate =
        new Subcircuit(
            "GATE_X1",
            List.of(
                Subcircuit.Pin.OUTPUT,
                Subcircuit.Pin.GROUND,
                Subcircuit.Pin.INPUT,
                Subcircuit.Pin.OPEN,
                Subcircuit.Pin.SUPPLY));
    StringWriter text = new StringWriter();
    new Deck(circuit, circuit.values(), new Devices("", List.of(gate), 25), RISE, 1, IntList.of(6))
        .writeTo(text);
    assertTrue(
        text.toString().contains("\nx0 n1 0 n0 x0_open3 vdd GATE_X1 m=2\n"), text.toString());
    assertTrue(text.toString().contains("\n.ic v(n6)=1.0\n"), text.toString());
  }
}
