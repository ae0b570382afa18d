package org.tacet.engine.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.tacet.engine.format.liberty.LibertyReader;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Direction;
import org.tacet.engine.library.Library;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Port;

/** A few cells for the tests of netlists and layouts. */
public final class TinyCells {
  public static final String LIBERTY =
      """
      library (tiny) {
        delay_model : table_lookup;
        time_unit : "1ns";
        voltage_unit : "1V";
        leakage_power_unit : "1nW";
        capacitive_load_unit (1, ff);
        nom_voltage : 1.0;
        type (pair) { base_type : array; data_type : bit; bit_width : 2; bit_from : 1; bit_to : 0; }
        cell (INV) {
          pg_pin (VDD) { pg_type : primary_power; }
          pg_pin (VSS) { pg_type : primary_ground; }
          pin (A) { direction : input; }
          pin (Y) { direction : output; function : "!A"; }
        }
        cell (AND) {
          pg_pin (VDD) { pg_type : primary_power; }
          pg_pin (VSS) { pg_type : primary_ground; }
          pin (A) { direction : input; }
          pin (B) { direction : input; }
          pin (Y) { direction : output; function : "A & B"; }
        }
        cell (DFF) {
          ff (IQ, IQN) { clocked_on : "CK"; next_state : "D"; }
          pin (CK) { direction : input; clock : true; }
          pin (D) { direction : input; }
          pin (Q) { direction : output; function : "IQ"; }
          pin (QN) { direction : output; function : "IQN"; }
        }
        cell (RAM) {
          bus (D) { bus_type : pair; direction : input; }
          bus (Q) { bus_type : pair; direction : output; }
        }
      }
      """;

  public static final Library LIBRARY =
      LibertyReader.read(TextInput.of(Path.of("tiny.lib"), LIBERTY));

  private TinyCells() {}

  public static Cell cell(String name) {
    return Objects.requireNonNull(LIBRARY.find(name));
  }

  public static int instance(Netlist netlist, String name) {
    return netlist
        .instances()
        .filter(k -> netlist.instanceName(k).equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** The net that has a name among its names. */
  public static int net(Netlist netlist, String name) {
    return IntStream.range(0, netlist.netCount())
        .filter(net -> netlist.netNames(net).contains(name))
        .findFirst()
        .orElseThrow();
  }

  /** The name of the net on a pin, or "open". */
  public static String on(Netlist netlist, String instanceName, String pin) {
    int instance = instance(netlist, instanceName);
    return nameOf(netlist, netlist.net(instance, netlist.cell(instance).pinIndex(pin)));
  }

  private static String nameOf(Netlist netlist, int net) {
    return net == Netlist.NONE ? "open" : netlist.netName(net);
  }

  /** Adds an instance with its signal pins on the given nets, in the library's order. */
  public static int add(Netlist netlist, int scope, String name, String type, int... nets) {
    Cell cell = cell(type);
    int instance = netlist.addInstance(scope, name, cell);
    int next = 0;
    for (int pin = 0; pin < cell.pins().size() && next < nets.length; pin++) {
      if (cell.pin(pin).direction() != Direction.POWER) {
        netlist.connect(instance, pin, nets[next++]);
      }
    }
    return instance;
  }

  /** Every port, instance and signal connection by name, in an order that no numbering affects. */
  public static List<String> describe(Netlist netlist) {
    List<String> lines = new ArrayList<>();
    for (Port port : netlist.ports()) {
      lines.add(port.direction() + " " + port.name() + " " + netlist.netName(port.net()));
    }
    for (int instance : netlist.instances().toArray()) {
      Cell cell = netlist.cell(instance);
      StringBuilder line = new StringBuilder(netlist.instanceName(instance) + " " + cell.name());
      for (int pin = 0; pin < cell.pins().size(); pin++) {
        if (cell.pin(pin).direction() != Direction.POWER) {
          line.append(
              " " + cell.pin(pin).name() + "=" + nameOf(netlist, netlist.net(instance, pin)));
        }
      }
      lines.add(line.toString());
    }
    Collections.sort(lines);
    return lines;
  }
}
