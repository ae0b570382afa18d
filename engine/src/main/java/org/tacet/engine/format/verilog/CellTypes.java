package org.tacet.engine.format.verilog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Direction;
import org.tacet.engine.library.Library;
import org.tacet.engine.library.Pin;

/** Finds the cell behind each type name: in the library, or else as a black box. */
final class CellTypes {
  private static final Pattern DIODE = Pattern.compile("(?i)diode|antenna");

  private final Hierarchy hierarchy;
  private final Library library;
  private final Function<String, @Nullable Cell> fallback;
  private final Map<String, CellPorts> known = new HashMap<>();
  private final Map<String, Map<String, Integer>> widthsSeen = new HashMap<>();

  CellTypes(Hierarchy hierarchy, Library library, Function<String, @Nullable Cell> fallback) {
    this.hierarchy = hierarchy;
    this.library = library;
    this.fallback = fallback;
  }

  CellPorts of(Definition module, Instantiation instance) {
    String type = instance.type();
    CellPorts ports = known.get(type);
    if (ports == null) {
      Definition model = hierarchy.find(type);
      Cell outline = fallback.apply(type);
      Cell cell = library.find(type);
      if (cell == null) {
        cell = model != null ? declared(model, outline) : outline;
      }
      if (cell == null) {
        cell = inferred(type, module.source.place(instance.statement().typeStart));
      }
      ports = new CellPorts(cell, model, outline);
      known.put(type, ports);
    }
    return ports;
  }

  private static Cell declared(Definition stub, @Nullable Cell outline) {
    if (stub.problem != null && stub.headerEnd == 0) {
      throw stub.problem;
    }
    List<Pin> pins = new ArrayList<>();
    for (Definition.HeaderPort port : stub.ports) {
      Value value = Expressions.of(stub, port);
      for (int k = value.width() - 1; k >= 0; k--) {
        Signal signal = stub.owner(value.bit(k));
        String index = port.expression() < 0 ? signal.selector(value.bit(k)) : "[" + k + "]";
        boolean bus = value.width() > 1 || (port.expression() < 0 && signal.range != null);
        String name = port.name() + (bus ? index : "");
        Direction direction = Objects.requireNonNull(signal.direction);
        boolean supply =
            (outline != null && outline.pinIndex(name) >= 0)
                ? outline.pin(outline.pinIndex(name)).direction() == Direction.POWER
                : direction != Direction.OUTPUT && CellPorts.isSupplyName(name);
        pins.add(Pin.bare(name, bus ? port.name() : null, supply ? Direction.POWER : direction));
      }
    }
    return Cell.blackBox(stub.name, pins, stub.place());
  }

  /** A cell that nothing describes has the pins that its instances connect. */
  private Cell inferred(String type, Place place) {
    if (widthsSeen.isEmpty()) {
      hierarchy.used().forEach(this::survey);
    }
    Map<String, Integer> widths = widthsSeen.getOrDefault(type, Map.of());
    long signals = widths.keySet().stream().filter(port -> !CellPorts.isSupplyName(port)).count();
    Direction unknown =
        signals == 1 && DIODE.matcher(type).find() ? Direction.INPUT : Direction.INOUT;
    List<Pin> pins = new ArrayList<>();
    widths.forEach(
        (port, width) -> {
          Direction direction = CellPorts.isSupplyName(port) ? Direction.POWER : unknown;
          if (width == 1) {
            pins.add(Pin.bare(port, null, direction));
          }
          for (int k = width - 1; width > 1 && k >= 0; k--) {
            pins.add(Pin.bare(port + "[" + k + "]", port, direction));
          }
        });
    return Cell.blackBox(type, pins, place);
  }

  private void survey(Definition module) {
    for (Instantiation instance : module.instances) {
      if (library.find(instance.type()) == null && hierarchy.find(instance.type()) == null) {
        Map<String, Integer> widths =
            widthsSeen.computeIfAbsent(instance.type(), unused -> new LinkedHashMap<>());
        int position = 0;
        for (Instantiation.Connection connection : Expressions.connections(module, instance)) {
          position++;
          String port = connection.port() != null ? connection.port() : "pin" + position;
          widths.merge(port, Math.max(1, connection.value().width()), Math::max);
        }
      }
    }
  }
}
