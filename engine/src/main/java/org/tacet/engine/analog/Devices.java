package org.tacet.engine.analog;

import java.util.List;
import org.tacet.engine.format.spice.Subcircuit;

/**
 * What a deck needs to know of a technology.
 *
 * @param definitions SPICE text with the models and the subcircuits, as from {@link SpiceFile}
 * @param cells the subcircuit of each cell that a driver names
 */
public record Devices(String definitions, List<Subcircuit> cells, double celsius) {
  String preamble(String title) {
    return "* " + title + "\n" + definitions + "\n.temp " + celsius + "\n";
  }
}
