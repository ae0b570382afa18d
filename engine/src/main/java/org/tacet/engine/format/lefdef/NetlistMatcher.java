package org.tacet.engine.format.lefdef;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.layout.CellOutlines;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.library.Direction;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Port;

/**
 * Matches a DEF file with a netlist from elsewhere: cells and ports by name, nets by their pins.
 */
final class NetlistMatcher {
  private final DefFile file;
  private final Netlist netlist;
  private final Binding binding;
  private final IntFunction<Place> placeOfInstance;
  private final BitSet listed = new BitSet();

  /** By entry: the netlist's net, once a pin has shown which it is. */
  private final int[] nets;

  private NetlistMatcher(
      DefFile file, Netlist netlist, IntFunction<Place> placeOfInstance, CellOutlines outlines) {
    this.file = file;
    this.netlist = netlist;
    this.placeOfInstance = placeOfInstance;
    binding = new Binding(file, netlist, outlines);
    nets = file.nets.stream().mapToInt(DefFile.Net::level).toArray();
  }

  static Binding match(
      DefFile file, Netlist netlist, IntFunction<Place> placeOfInstance, CellOutlines outlines) {
    NetlistMatcher matcher = new NetlistMatcher(file, netlist, placeOfInstance, outlines);
    matcher.matchComponents();
    matcher.matchPorts(matcher.matchNets());
    netlist.instances().forEach(matcher::requireListed);
    return matcher.binding;
  }

  /** Some tools leave DEF's escapes in the names of the Verilog that they write. */
  static String bare(String name) {
    return name.replace("\\", "");
  }

  private void matchComponents() {
    Map<String, Integer> unmatched = new LinkedHashMap<>();
    for (int instance : netlist.instances().toArray()) {
      String name = netlist.instanceName(instance);
      if (unmatched.put(bare(name), instance) != null) {
        throw inNetlist(instance, "a layout cannot tell the two instances '" + name + "' apart");
      }
    }
    for (DefFile.Component component : file.components) {
      Integer instance = unmatched.remove(bare(component.name()));
      Macro macro = component.macro();
      if (instance == null && !isPhysical(macro)) {
        throw new InputException(
            Diagnostic.of(
                    FileCode.INCONSISTENT,
                    file.source.place(component.start()),
                    "the netlist has no instance '" + component.name() + "'")
                .suggesting(component.name(), unmatched.keySet()));
      }
      if (instance != null && !netlist.cell(instance).name().equals(macro.name())) {
        throw binding.inconsistent(
            component.start(),
            "'%s' is a %s here, but a %s in the netlist"
                .formatted(component.name(), macro.name(), netlist.cell(instance).name()));
      }
      binding.add(component, instance == null ? Netlist.NONE : instance);
    }
    if (!unmatched.isEmpty()) {
      int instance = unmatched.values().iterator().next();
      throw inNetlist(
          instance, "the layout has no component '" + netlist.instanceName(instance) + "'");
    }
  }

  /** A tap, a filler, a bump or a diode: it cannot change what the circuit does. */
  private static boolean isPhysical(Macro macro) {
    return macro.isCover()
        || macro.pins().values().stream()
            .allMatch(p -> p.direction() == Direction.POWER || p.direction() == Direction.INPUT);
  }

  private SignalPins matchNets() {
    SignalPins pins = new SignalPins(file);
    for (int k = 0; k < nets.length; k++) {
      int entry = k;
      DefFile.Net source = file.nets.get(entry);
      NetText text = NetText.of(file, source);
      pins.note(entry, text);
      binding.visitTerminals(
          source,
          text,
          (terminal, connection) -> {
            listed.set(terminal);
            int net = netlist.netOf(terminal);
            if (net != Netlist.NONE) {
              agree(entry, net, binding.pinName(terminal), connection.start());
            } else if (text.connections().size() > 1) {
              throw binding.inconsistent(
                  connection.start(), binding.pinName(terminal) + " is open in the netlist");
            }
          });
    }
    return pins;
  }

  private void agree(int entry, int net, String pin, int offset) {
    DefFile.Net source = file.nets.get(entry);
    if (nets[entry] != Netlist.NONE && nets[entry] != net) {
      throw binding.inconsistent(
          offset,
          "in the netlist, %s is on '%s', and the rest of this net is '%s'"
              .formatted(pin, netlist.netName(net), netlist.netName(nets[entry])));
    }
    nets[entry] = net;
    int earlier = binding.entries.get(net);
    if (earlier == Netlist.NONE && !source.special()) {
      binding.entries.put(net, entry);
    } else if (earlier != entry && net > Netlist.ONE) {
      throw binding.inconsistent(
          offset,
          "the netlist joins %s to the layout's net '%s'"
              .formatted(pin, file.nets.get(earlier).written()));
    }
  }

  private void matchPorts(SignalPins pins) {
    Map<String, Port> unmatched = new LinkedHashMap<>();
    netlist.ports().forEach(port -> unmatched.put(port.name(), port));
    for (SignalPins.SignalPin pin : pins.list()) {
      Port port = unmatched.remove(pin.name());
      if (port == null) {
        throw binding.inconsistent(
            pin.pin().start(), "the netlist has no port '" + pin.name() + "'");
      }
      if (port.direction() == Direction.POWER) {
        continue;
      }
      if (pin.entry() != Netlist.NONE) {
        agree(pin.entry(), port.net(), "port " + pin.name(), pin.pin().start());
      } else if (isUsed(port)) {
        throw binding.inconsistent(
            pin.pin().start(), "pin '" + pin.name() + "' is on no net here, unlike in the netlist");
      }
      binding.addPort(port, pin.pin());
    }
    for (Port port : unmatched.values()) {
      if (port.direction() != Direction.POWER && isUsed(port)) {
        throw binding.inconsistent(
            file.designOffset, "the layout has no pin for the port '" + port.name() + "'");
      }
    }
  }

  private boolean isUsed(Port port) {
    return port.net() > Netlist.ONE
        && Arrays.stream(netlist.terminals(port.net()))
            .anyMatch(t -> !binding.isSupply(netlist.instanceOf(t), netlist.pinIndexOf(t)));
  }

  /** A layout may leave out constants, and nets that lead nowhere. */
  private void requireListed(int instance) {
    for (int pin = 0; pin < netlist.cell(instance).pins().size(); pin++) {
      int net = netlist.net(instance, pin);
      int terminal = netlist.terminal(instance, pin);
      if (net > Netlist.ONE
          && !listed.get(terminal)
          && !binding.isSupply(instance, pin)
          && (netlist.terminalCount(net) > 1 || binding.entries.containsKey(net))) {
        throw binding.inconsistent(
            binding.componentOf(instance).start(),
            "%s is on no net here, but on '%s' in the netlist"
                .formatted(binding.pinName(terminal), netlist.netName(net)));
      }
    }
  }

  private InputException inNetlist(int instance, String message) {
    return new InputException(FileCode.INCONSISTENT, placeOfInstance.apply(instance), message);
  }
}
