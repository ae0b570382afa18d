package org.tacet.engine.format.lefdef;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.tacet.engine.format.Splice;
import org.tacet.engine.format.UniqueNames;
import org.tacet.engine.library.Direction;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Port;

/** Finds the components, pins and nets of a netlist that a DEF lacks, and writes them, unplaced. */
final class MissingEntries {
  /** The sections that DEF wants in this order, from the first that may have to be made. */
  private static final List<String> ORDER =
      List.of(
          "COMPONENTS",
          "PINS",
          "PINPROPERTIES",
          "BLOCKAGES",
          "SLOTS",
          "FILLS",
          "SPECIALNETS",
          "NETS",
          "SCANCHAINS",
          "GROUPS");

  private static final int CONNECTIONS_PER_LINE = 6;

  private final DefFile file;
  private final Netlist netlist;
  private final List<Splice> splices = new ArrayList<>();
  private final String[] owners;
  private final BitSet listed = new BitSet();
  private final Map<String, DefFile.TopPin> pins = new HashMap<>();

  /** By net of the netlist: its entry. */
  private final Map<Integer, NetText> entries = new HashMap<>();

  private final Map<String, NetText> entriesByName = new HashMap<>();

  private MissingEntries(DefFile file, Netlist netlist) {
    this.file = file;
    this.netlist = netlist;
    owners = new String[netlist.instanceCount()];
  }

  /** The splices, in order; none if the file has every component and some nets. */
  static List<Splice> of(DefFile file, Netlist netlist) {
    MissingEntries missing = new MissingEntries(file, netlist);
    if (missing.addComponents() || file.nets.stream().allMatch(DefFile.Net::special)) {
      missing.addPinsAndNets();
    }
    missing.splices.sort(Comparator.comparingInt(Splice::start));
    return missing.splices;
  }

  private boolean addComponents() {
    Map<String, Integer> instances = new HashMap<>();
    netlist
        .instances()
        .forEach(k -> instances.put(NetlistMatcher.bare(netlist.instanceName(k)), k));
    for (DefFile.Component component : file.components) {
      Integer instance = instances.get(NetlistMatcher.bare(component.name()));
      if (instance != null) {
        owners[instance] = component.written();
      }
    }
    file.nets.forEach(net -> noteEntry(net, instances));
    List<String> added = new ArrayList<>();
    for (int instance : netlist.instances().filter(k -> owners[k] == null).toArray()) {
      owners[instance] = file.style.write(netlist.instanceName(instance));
      added.add(owners[instance] + " " + netlist.cell(instance).name() + " + UNPLACED");
    }
    add("COMPONENTS", added);
    return !added.isEmpty();
  }

  private void noteEntry(DefFile.Net net, Map<String, Integer> instances) {
    NetText text = NetText.of(file, net);
    entriesByName.put(text.written(), text);
    for (NetText.Connection connection : text.connections()) {
      Integer instance = instances.get(NetlistMatcher.bare(file.style.read(connection.owner())));
      int pin =
          instance == null
              ? -1
              : netlist.cell(instance).pinIndex(file.style.read(connection.pin()));
      if (instance != null && pin >= 0) {
        listed.set(netlist.terminal(instance, pin));
        entries.putIfAbsent(netlist.net(instance, pin), text);
      }
    }
  }

  private void addPinsAndNets() {
    Set<String> written =
        file.pins.stream().map(DefFile.TopPin::written).collect(Collectors.toSet());
    file.pins.forEach(pin -> pins.put(SignalPins.name(file.style, pin.written(), written), pin));
    Map<Integer, List<Port>> ports =
        netlist.ports().stream()
            .filter(port -> port.direction() != Direction.POWER)
            .collect(Collectors.groupingBy(Port::net));
    Set<String> taken = new HashSet<>(entriesByName.keySet());
    file.pins.forEach(pin -> taken.add(pin.net()));
    List<String> newPins = new ArrayList<>();
    List<String> newNets = new ArrayList<>();
    for (int net = 0; net < netlist.netCount(); net++) {
      List<Port> own = ports.getOrDefault(net, List.of());
      String name = nameOf(net, own, taken);
      NetText entry = entriesByName.get(name);
      List<String> connections = new ArrayList<>();
      for (Port port : own) {
        DefFile.TopPin pin = pins.get(port.name());
        String pinName = pin == null ? spelt(port.name()) : pin.written();
        if (pin == null) {
          newPins.add(
              pinName + " + NET " + name + " + DIRECTION " + port.direction() + " + USE SIGNAL");
        }
        if (pin == null || entry == null) {
          connections.add("( PIN " + pinName + " )");
        }
      }
      Arrays.stream(netlist.terminals(net))
          .filter(
              terminal ->
                  !listed.get(terminal) && netlist.pinOf(terminal).direction() != Direction.POWER)
          .sorted()
          .forEach(
              terminal ->
                  connections.add(
                      "( "
                          + owners[netlist.instanceOf(terminal)]
                          + " "
                          + file.style.writePin(netlist.pinOf(terminal).name())
                          + " )"));
      if (!connections.isEmpty() && entry != null) {
        splices.add(
            new Splice(entry.connectionsEnd(), entry.connectionsEnd(), wrapped(connections)));
      } else if (!connections.isEmpty()) {
        newNets.add(
            name
                + wrapped(connections)
                + " + USE "
                + (net == Netlist.ZERO ? "GROUND" : net == Netlist.ONE ? "POWER" : "SIGNAL"));
      }
    }
    add("PINS", newPins);
    add("NETS", newNets);
  }

  private String nameOf(int net, List<Port> ports, Set<String> taken) {
    NetText entry = net > Netlist.ONE ? entries.get(net) : null;
    if (entry != null) {
      return entry.written();
    }
    Optional<String> ofPin =
        ports.stream()
            .map(port -> pins.get(port.name()))
            .filter(Objects::nonNull)
            .map(DefFile.TopPin::net)
            .findFirst();
    if (ofPin.isPresent()) {
      return ofPin.get();
    }
    String wanted =
        net <= Netlist.ONE
            ? (net == Netlist.ZERO ? "tacet_tied_low" : "tacet_tied_high")
            : ports.isEmpty() ? file.style.write(netlist.netName(net)) : spelt(ports.get(0).name());
    NetText namesake = entriesByName.get(wanted);
    return namesake != null
            && namesake.connections().isEmpty()
            && !Set.of("POWER", "GROUND").contains(namesake.use())
        ? wanted
        : UniqueNames.claim(wanted, taken::add);
  }

  /** A port's last brackets select a bit, unless a backslash marks it as a scalar. */
  private String spelt(String port) {
    int open = port.lastIndexOf('[');
    return port.startsWith("\\") || open <= 0 || !port.substring(open).matches("\\[-?\\d+]")
        ? file.style.write(NetlistMatcher.bare(port))
        : file.style.write(port.substring(0, open)) + file.style.writePin(port.substring(open));
  }

  private static String wrapped(List<String> connections) {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < connections.size(); k++) {
      text.append(k > 0 && k % CONNECTIONS_PER_LINE == 0 ? "\n      " : " ")
          .append(connections.get(k));
    }
    return text.toString();
  }

  private void add(String name, List<String> added) {
    if (added.isEmpty()) {
      return;
    }
    String body =
        added.stream().map(entry -> "\n    - " + entry + " ;").collect(Collectors.joining());
    DefFile.Section section = file.sections.get(name);
    if (section != null) {
      splices.add(
          new Splice(
              section.countStart,
              section.countEnd,
              Integer.toString(section.entries + added.size())));
      splices.add(new Splice(section.tail, section.tail, body));
      return;
    }
    int at =
        ORDER.subList(ORDER.indexOf(name), ORDER.size()).stream()
            .map(file.sections::get)
            .filter(Objects::nonNull)
            .mapToInt(later -> later.start)
            .min()
            .orElse(file.designEnd);
    splices.add(
        new Splice(at, at, name + " " + added.size() + " ;" + body + "\nEND " + name + "\n"));
  }
}
