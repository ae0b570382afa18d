package org.tacet.engine.format.lefdef;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.tacet.engine.format.UniqueNames;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.library.Direction;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Port;

/** Rewires the nets of a DEF file, and takes the wires off those that they no longer fit. */
final class NetEdits {
  private static final int CONNECTIONS_PER_LINE = 6;

  private final Binding source;
  private final DefFile file;
  private final Netlist edited;
  private final Layout placed;
  private final ComponentEdits components;
  private final DefEdits edits;
  private final SupplyHookup supplies;

  /** The terminals that an entry lists and that are still on its net. */
  private final BitSet staying = new BitSet();

  /** By entry: the connections that go, and those that come. */
  private final Map<Integer, List<NetText.Connection>> leaving = new HashMap<>();

  private final Map<Integer, List<String>> arriving = new HashMap<>();

  /** The entries whose signal pins have changed or moved. */
  private final BitSet stale = new BitSet();

  /** By entry: the wires that it gets. */
  private final Map<Integer, String> wired = new HashMap<>();

  private final BitSet withPorts = new BitSet();

  NetEdits(
      Binding source, Netlist edited, Layout placed, ComponentEdits components, DefEdits edits) {
    this.placed = placed;
    this.source = source;
    this.edited = edited;
    this.components = components;
    this.edits = edits;
    file = source.file;
    supplies = new SupplyHookup(file);
  }

  /** Returns how many nets lost their wires. */
  int apply() {
    for (int entry = 0; entry < file.nets.size(); entry++) {
      survey(entry);
    }
    edited.ports().stream()
        .mapToInt(port -> source.entries.get(port.net()))
        .filter(entry -> entry != Netlist.NONE)
        .forEach(withPorts::set);
    connectSignals();
    connectSupplies();
    for (int net : placed.wiredNets()) {
      int entry = source.entries.get(net);
      if (entry != Netlist.NONE && !file.nets.get(entry).special()) {
        wired.put(entry, WiringText.of(placed.wiring(net), placed.floorplan()));
        stale.set(entry);
      }
    }
    int unrouted = 0;
    for (int entry = 0; entry < file.nets.size(); entry++) {
      if (stale.get(entry) || leaving.containsKey(entry) || arriving.containsKey(entry)) {
        unrouted += rewrite(entry) ? 1 : 0;
      }
    }
    return unrouted;
  }

  private void survey(int entry) {
    for (NetText.Connection connection : NetText.of(file, file.nets.get(entry)).connections()) {
      if (connection.isWildcard()) {
        supplies.note(entry, connection);
      } else if (!connection.isPort()) {
        int component = file.component(connection.owner());
        int terminal = source.terminal(connection);
        boolean leaves = components.removed.get(component);
        if (terminal == Netlist.NONE) {
          supplies.note(entry, connection);
        } else if (source.netlist.pinOf(terminal).direction() != Direction.POWER
            || !edited.isRecast(source.netlist.instanceOf(terminal), source.netlist)) {
          int net = edited.netOf(terminal);
          leaves |= net != source.netlist.netOf(terminal);
          staying.set(terminal, !leaves);
        }
        if (leaves) {
          leaving.computeIfAbsent(entry, unused -> new ArrayList<>()).add(connection);
        }
        if ((leaves || components.moved.get(component)) && isSignal(component, connection)) {
          stale.set(entry);
        }
      }
    }
  }

  private boolean isSignal(int component, NetText.Connection connection) {
    Macro.MacroPin pin =
        file.components.get(component).macro().pins().get(file.style.read(connection.pin()));
    return pin == null || pin.direction() != Direction.POWER;
  }

  private void connectSignals() {
    Set<String> names =
        file.nets.stream()
            .map(net -> file.style.read(net.written()))
            .collect(Collectors.toCollection(HashSet::new));
    for (int net = 0; net < edited.netCount(); net++) {
      int[] missing = Arrays.stream(edited.terminals(net)).filter(this::isMissing).toArray();
      if (Arrays.stream(missing).noneMatch(this::hasChanged)) {
        continue;
      }
      List<String> connections = new ArrayList<>();
      for (int terminal : missing) {
        if (net > Netlist.ONE || hasChanged(terminal)) {
          connections.add(connection(terminal));
        }
      }
      int entry = source.entries.get(net);
      if (entry == Netlist.NONE) {
        addNet(net, connections, names);
      } else {
        arriving.computeIfAbsent(entry, unused -> new ArrayList<>()).addAll(connections);
        stale.set(entry);
      }
    }
  }

  private boolean isMissing(int terminal) {
    return !staying.get(terminal) && edited.pinOf(terminal).direction() != Direction.POWER;
  }

  private boolean hasChanged(int terminal) {
    return edited.instanceOf(terminal) >= source.netlist.instanceCount()
        || edited.isRecast(edited.instanceOf(terminal), source.netlist)
        || edited.netOf(terminal) != source.netlist.netOf(terminal);
  }

  private String connection(int terminal) {
    int instance = edited.instanceOf(terminal);
    return connection(
        instance < source.netlist.instanceCount()
            ? source.componentOf(instance).written()
            : file.style.write(edited.instanceName(instance)),
        edited.pinOf(terminal).name());
  }

  private String connection(String owner, String pin) {
    return "( " + owner + " " + file.style.writePin(pin) + " )";
  }

  private void addNet(int net, List<String> connections, Set<String> names) {
    String use = net == Netlist.ZERO ? "GROUND" : net == Netlist.ONE ? "POWER" : "SIGNAL";
    String wanted =
        net == Netlist.ZERO ? "tacet_zero" : net == Netlist.ONE ? "tacet_one" : edited.netName(net);
    String written = null;
    if (placed.wiring(net) != null
        || (net > Netlist.ONE && Arrays.stream(edited.terminals(net)).anyMatch(this::isClockPin))) {
      use = "CLOCK";
    }
    if (net > Netlist.ONE && (edited.isDrivenByPort(net) || edited.isSeenByPort(net))) {
      for (Port port : edited.ports()) {
        if (port.net() == net) {
          DefFile.TopPin pin = source.portPins.get(port.name());
          if (pin == null) {
            throw source.inconsistent(
                file.designOffset, "the layout has no pin for the port '" + port.name() + "'");
          }
          connections.add(0, "( PIN " + pin.written() + " )");
          written = pin.net();
        }
      }
    }
    if (written == null) {
      written = file.style.write(UniqueNames.claim(wanted, names::add));
    }
    edits.addEntry(
        "NETS",
        written
            + wrapped(connections)
            + " + USE "
            + use
            + WiringText.of(placed.wiring(net), placed.floorplan()));
  }

  private boolean isClockPin(int terminal) {
    return edited.cell(edited.instanceOf(terminal)).clockPin() == edited.pinIndexOf(terminal);
  }

  private static String wrapped(List<String> connections) {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < connections.size(); k++) {
      text.append(k > 0 && k % CONNECTIONS_PER_LINE == 0 ? "\n      " : " ")
          .append(connections.get(k));
    }
    return text.toString();
  }

  private void connectSupplies() {
    for (ComponentEdits.Added component : components.added) {
      component
          .macro()
          .pins()
          .forEach(
              (name, pin) -> {
                int entry =
                    pin.direction() == Direction.POWER
                        ? supplies.entryFor(component, name)
                        : Netlist.NONE;
                if (entry != Netlist.NONE) {
                  arriving
                      .computeIfAbsent(entry, unused -> new ArrayList<>())
                      .add(connection(component.written(), name));
                }
              });
    }
  }

  /** Returns whether the net stays but loses its wires. */
  private boolean rewrite(int entry) {
    DefFile.Net net = file.nets.get(entry);
    NetText text = NetText.of(file, net);
    List<NetText.Connection> gone = leaving.getOrDefault(entry, List.of());
    List<String> come = arriving.getOrDefault(entry, List.of());
    boolean ordinary = !net.special() && !net.isSupply();
    if (ordinary
        && gone.size() == text.connections().size()
        && come.isEmpty()
        && !withPorts.get(entry)) {
      edits.removeEntry("NETS", net.start(), net.end());
      return false;
    }
    gone.forEach(connection -> edits.add(connection.removal()));
    edits.insert(text.connectionsEnd(), wrapped(come) + wired.getOrDefault(entry, ""));
    if (ordinary && stale.get(entry)) {
      text.wiring().forEach(edits::add);
      return !text.wiring().isEmpty() && !wired.containsKey(entry);
    }
    return false;
  }
}
