package org.tacet.engine.format.ispd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.geometry.Point;

class SinkListReaderTest {
  private static final String LIST = SinkLists.scattered(2, 1000, 3, 500, "10 10 20 30");

  @ParameterizedTest
  @CsvSource({
    "num sink 2, num sink 1, 5, expected 'num wirelib COUNT'",
    "num sink 2, num sink 0, 3, a count of 1 or more",
    "s1, s0, 5, already a sink 's0'",
    "clk 0 0, clk 0 2000, 2, outside the die",
    "0 0 big, 0 0 huge, 2, no buffer type 'huge'",
    "1 35, 0 35, 2, must be an inverter",
    "0.0003, NaN, 8, expected a number",
    "slew 100, slew -1, 13, must be from 1",
    "blockage 1, blockage 2, 16, the file ends",
    "blockage 1, blockage 0, 16, expected the end",
    "10 10 20, 30 10 20, 16, to the left of"
  })
  void aFaultHasItsLineAndCause(String good, String bad, int line, String cause) {
    Diagnostic error =
        assertThrows(InputException.class, () -> SinkLists.read(LIST.replace(good, bad)))
            .diagnostic();
    assertEquals(line, error.place().line());
    assertTrue(error.message().contains(cause), error.message());
  }

  @Test
  void aBstDmeListIsInFarads() {
    SinkList list =
        SinkLists.read(
            "# note\nNumPins: 1\n\nPerUnitResistance : 0.5\nPerUnitCapacitance :2e-17\nSink : 7\n  Coordinate : 3 4.5\n  Capacitive Load : 5e-14\n");
    assertEquals(new Point(3, 4.5), list.sinks().get(0).at());
    assertEquals(50, list.sinks().get(0).load(), 1e-9);
    assertEquals(0.02, list.wires().get(0).capacitance(), 1e-12);
  }
}
