package org.tacet.engine.format.lefdef;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.Map;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.layout.CellOutlines;
import org.tacet.engine.layout.Floorplan;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.layout.Status;
import org.tacet.engine.library.Direction;
import org.tacet.engine.library.Pin;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Port;

/** How a DEF file's components, nets and pins answer to those of a netlist. */
final class Binding {
  /** Takes one signal pin that a net lists. */
  @FunctionalInterface
  interface TerminalVisitor {
    void visit(int terminal, NetText.Connection connection);
  }

  final DefFile file;
  final Netlist netlist;
  final Layout layout;

  /** By component: its instance, or {@link Netlist#NONE} for an extra. */
  final IntArrayList instances = new IntArrayList();

  /** By component: its number among the layout's extras, or {@link Netlist#NONE}. */
  final IntArrayList extras = new IntArrayList();

  /** By instance: its component. */
  final IntArrayList components = new IntArrayList();

  /** By net: its entry in NETS, if it has one. */
  final Int2IntMap entries = new Int2IntOpenHashMap();

  /** By port name: its entry in PINS. */
  final Map<String, DefFile.TopPin> portPins = new HashMap<>();

  Binding(DefFile file, Netlist netlist, CellOutlines outlines) {
    this.file = file;
    this.netlist = netlist;
    layout = new Layout(file.floorplan(), outlines);
    entries.defaultReturnValue(Netlist.NONE);
  }

  /** Takes the components in order, each with its instance or {@link Netlist#NONE}. */
  void add(DefFile.Component component, int instance) {
    DefFile.Position at = component.position();
    int extra = Netlist.NONE;
    if (instance == Netlist.NONE) {
      extra =
          layout.addExtra(
              component.name(), component.macro(), at.x(), at.y(), at.orientation(), at.status());
    } else {
      layout.place(instance, netlist.cell(instance), at.x(), at.y(), at.orientation(), at.status());
      while (components.size() <= instance) {
        components.add(Netlist.NONE);
      }
      components.set(instance, instances.size());
    }
    instances.add(instance);
    extras.add(extra);
  }

  void addPort(Port port, DefFile.TopPin pin) {
    portPins.put(port.name(), pin);
    DefFile.Position at = pin.position();
    if (at.status() != Status.UNPLACED) {
      Floorplan floorplan = layout.floorplan();
      layout.addPort(
          port,
          new Point(floorplan.micrometres(at.x()), floorplan.micrometres(at.y())),
          pin.layer());
    }
  }

  DefFile.Component componentOf(int instance) {
    return file.components.get(components.getInt(instance));
  }

  /** Visits the signal pins of instances that a net lists, and checks all that it lists. */
  void visitTerminals(DefFile.Net net, NetText text, TerminalVisitor visitor) {
    for (NetText.Connection connection : text.connections()) {
      if (connection.isWildcard()) {
        String pin = file.style.read(connection.pin());
        for (int k = 0; k < instances.size(); k++) {
          if (terminal(k, pin) != Netlist.NONE) {
            requireRewirable(false, connection);
          }
        }
      } else if (!connection.isPort()) {
        int terminal = terminal(connection);
        if (terminal != Netlist.NONE) {
          requireRewirable(!net.special() || net.isSupply(), connection);
          visitor.visit(terminal, connection);
        }
      }
    }
  }

  private void requireRewirable(boolean rewirable, NetText.Connection connection) {
    if (!rewirable) {
      throw new InputException(
          Diagnostic.of(
                  FileCode.UNSUPPORTED,
                  file.source.place(connection.start()),
                  "signal pin '"
                      + connection.pin()
                      + "' is connected by a wildcard or a special net")
              .withRemedy("List signal pins one by one, in the NETS section."));
    }
  }

  /** The terminal that a connection names; none for a supply pin or a pin of an extra. */
  int terminal(NetText.Connection connection) {
    int component = file.component(connection.owner());
    if (component < 0) {
      throw inconsistent(connection.start(), "there is no component '" + connection.owner() + "'");
    }
    String pin = file.style.read(connection.pin());
    int terminal = terminal(component, pin);
    if (terminal == Netlist.NONE) {
      Macro macro = file.components.get(component).macro();
      Macro.MacroPin drawn = macro.pins().get(pin);
      int instance = instances.getInt(component);
      boolean known =
          instance == Netlist.NONE
              ? drawn != null
              : netlist.cell(instance).pinIndex(pin) >= 0
                  || (drawn != null && drawn.direction() == Direction.POWER);
      if (!known) {
        throw inconsistent(connection.start(), "'" + macro.name() + "' has no pin '" + pin + "'");
      }
    }
    return terminal;
  }

  private int terminal(int component, String pinName) {
    int instance = instances.getInt(component);
    int pin = instance == Netlist.NONE ? -1 : netlist.cell(instance).pinIndex(pinName);
    return pin < 0 || isSupply(instance, pin) ? Netlist.NONE : netlist.terminal(instance, pin);
  }

  /** Either the library or the outline may be the one that knows. */
  boolean isSupply(int instance, int pin) {
    Pin described = netlist.cell(instance).pin(pin);
    Macro.MacroPin drawn = layout.instances().macro(instance).pins().get(described.name());
    return described.direction() == Direction.POWER
        || (drawn != null && drawn.direction() == Direction.POWER);
  }

  String pinName(int terminal) {
    return netlist.instanceName(netlist.instanceOf(terminal))
        + "/"
        + netlist.pinOf(terminal).name();
  }

  InputException inconsistent(int offset, String message) {
    return file.source.error(FileCode.INCONSISTENT, offset, message);
  }

  /** A net's name as the DEF spells it. */
  String writtenName(Netlist edited, int net) {
    int entry = entries.get(net);
    return entry == Netlist.NONE
        ? file.style.write(edited.netName(net))
        : file.nets.get(entry).written();
  }
}
