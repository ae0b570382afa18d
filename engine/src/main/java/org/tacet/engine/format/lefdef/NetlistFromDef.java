package org.tacet.engine.format.lefdef;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.layout.CellOutlines;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Direction;
import org.tacet.engine.library.Library;
import org.tacet.engine.library.Pin;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Port;
import org.tacet.engine.netlist.Scopes;

/** Makes a flat netlist of a DEF file's components, nets and pins. */
final class NetlistFromDef {
  private final DefFile file;
  private final Netlist netlist;
  private final Binding binding;
  private final Consumer<Diagnostic> warnings;
  private final Set<Cell> warned = new HashSet<>();

  private NetlistFromDef(DefFile file, CellOutlines outlines, Consumer<Diagnostic> warnings) {
    this.file = file;
    this.warnings = warnings;
    netlist = new Netlist(file.design);
    binding = new Binding(file, netlist, outlines);
  }

  static Binding build(
      DefFile file, Library library, CellOutlines outlines, Consumer<Diagnostic> warnings) {
    NetlistFromDef builder = new NetlistFromDef(file, outlines, warnings);
    for (DefFile.Component component : file.components) {
      int instance = Netlist.NONE;
      if (component.macro().hasSignalPins()) {
        String type = component.macro().name();
        Cell cell = library.find(type);
        instance =
            builder.netlist.addInstance(
                Scopes.TOP,
                component.name(),
                cell != null ? cell : Objects.requireNonNull(outlines.blackBox(type)));
      }
      builder.binding.add(component, instance);
    }
    builder.connect();
    return builder.binding;
  }

  private void connect() {
    SignalPins pins = new SignalPins(file);
    Set<String> written = file.nets.stream().map(DefFile.Net::written).collect(Collectors.toSet());
    int[] nets = new int[file.nets.size()];
    for (int entry = 0; entry < nets.length; entry++) {
      DefFile.Net source = file.nets.get(entry);
      NetText text = NetText.of(file, source);
      pins.note(entry, text);
      int net =
          source.isSupply() || source.special()
              ? source.level()
              : netlist.addNet(SignalPins.name(file.style, source.written(), written));
      nets[entry] = net;
      if (!source.special()) {
        binding.entries.putIfAbsent(net, entry);
      }
      binding.visitTerminals(
          source, text, (terminal, connection) -> attach(terminal, net, connection));
    }
    for (SignalPins.SignalPin pin : pins.list()) {
      int net = pin.entry() == Netlist.NONE ? netlist.addNet(pin.name()) : nets[pin.entry()];
      Direction direction = pin.pin().direction();
      if (direction == null) {
        direction = netlist.driverCount(net) > 0 ? Direction.OUTPUT : Direction.INPUT;
      }
      Port port = new Port(pin.name(), direction, net);
      netlist.addPort(port);
      if (!netlist.netName(net).equals(pin.name())) {
        netlist.addAlias(net, pin.name());
      }
      binding.addPort(port, pin.pin());
    }
  }

  private void attach(int terminal, int net, NetText.Connection connection) {
    int earlier = netlist.netOf(terminal);
    if (earlier != Netlist.NONE && earlier != net) {
      throw binding.inconsistent(
          connection.start(),
          binding.pinName(terminal) + " is also on net '" + netlist.netName(earlier) + "'");
    }
    Pin pin = netlist.pinOf(terminal);
    if (net <= Netlist.ONE && pin.isOutput()) {
      throw binding.inconsistent(
          connection.start(), "output " + binding.pinName(terminal) + " is on a supply net");
    }
    int instance = netlist.instanceOf(terminal);
    netlist.connect(instance, netlist.pinIndexOf(terminal), net);
    Cell cell = netlist.cell(instance);
    if (cell.kind() == Cell.Kind.BLACK_BOX && !pin.isInput() && warned.add(cell)) {
      warnings.accept(
          Diagnostic.of(
              FileCode.BLACK_BOX,
              file.source.place(binding.componentOf(instance).start()),
              "no Liberty file describes '" + cell.name() + "'"));
    }
  }
}
