package org.tacet.engine.format.verilog;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Direction;
import org.tacet.engine.library.Pin;

/** A cell's pins as Verilog sees them: a bus is one port. */
final class CellPorts {
  private static final Pattern SUPPLY =
      Pattern.compile("(?i)(?:[ad]?v(?:dd|ss|cc)\\w{0,4}|vpwr|vgnd|vpb|vnb|vnw|vpw|vbp|vbn|gnd)");

  final Cell cell;

  /** Whether the order of the ports is only the library's, which no Verilog model confirms. */
  final boolean orderIsAssumed;

  private final Map<String, int[]> pinsByPort;
  private final List<String> order;
  private final List<String> signalOrder;
  private final @Nullable Cell outline;

  /** Takes the cell's Verilog model for the order of ports, and its LEF view for its supplies. */
  CellPorts(Cell cell, @Nullable Definition model, @Nullable Cell outline) {
    this.cell = cell;
    this.outline = outline;
    pinsByPort = group(cell);
    orderIsAssumed = model == null;
    if (model == null) {
      signalOrder = pinsByPort.keySet().stream().filter(port -> !isSupply(port)).toList();
      order = List.copyOf(pinsByPort.keySet());
    } else {
      order = model.ports.stream().map(Definition.HeaderPort::name).toList();
      signalOrder = order;
    }
  }

  /** Each port with its pins, the least significant first. */
  static Map<String, int[]> group(Cell cell) {
    Map<String, IntArrayList> lists = new LinkedHashMap<>();
    for (int k = 0; k < cell.pins().size(); k++) {
      Pin pin = cell.pin(k);
      String bus = pin.bus();
      // The members of a bundle are ports of their own.
      String port = bus != null && pin.name().startsWith(bus + "[") ? bus : pin.name();
      lists.computeIfAbsent(port, unused -> new IntArrayList()).add(k);
    }
    Map<String, int[]> ports = new LinkedHashMap<>();
    lists.forEach((port, pins) -> ports.put(port, IntArrays.reverse(pins.toIntArray())));
    return ports;
  }

  static boolean isSupplyName(String port) {
    return SUPPLY.matcher(port).matches();
  }

  Set<String> names() {
    return pinsByPort.keySet();
  }

  /** The port of each connection; null for one that is beyond the last port. */
  @Nullable String port(List<Instantiation.Connection> connections, int index) {
    String named = connections.get(index).port();
    List<String> ports = connections.size() > signalOrder.size() ? order : signalOrder;
    return named != null ? named : index < ports.size() ? ports.get(index) : null;
  }

  /** The pins of a port or of one bit of it; none if the cell has no such port. */
  int[] pins(String port) {
    int[] pins = pinsByPort.get(port);
    if (pins != null) {
      return pins;
    }
    int pin = cell.pinIndex(port);
    return pin < 0 ? new int[0] : new int[] {pin};
  }

  /** Liberty files often leave out wells, or all supplies, which netlists still connect. */
  boolean isSupply(String port) {
    int[] pins = pins(port);
    if (pins.length > 0) {
      return cell.pin(pins[0]).direction() == Direction.POWER;
    }
    if (outline != null && outline.pinIndex(port) >= 0) {
      return outline.pin(outline.pinIndex(port)).direction() == Direction.POWER;
    }
    return isSupplyName(port);
  }
}
