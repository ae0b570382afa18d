package org.tacet.engine.format.verilog;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tacet.engine.format.UniqueNames;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Direction;
import org.tacet.engine.netlist.Annotation;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Port;

/** Writes a netlist that has no text of its own as one module. */
final class FlatWriter {
  private static final Pattern BUS_BIT = Pattern.compile("(.+)\\[(0|[1-9]\\d{0,8})]");

  private final Netlist netlist;
  private final Set<String> taken = new HashSet<>();
  private final Map<Port, String> portTexts = new LinkedHashMap<>();
  private final StringJoiner header = new StringJoiner(",\n    ");
  private final StringBuilder declarations = new StringBuilder();
  private final Int2ObjectMap<String> netTexts = new Int2ObjectOpenHashMap<>();

  private FlatWriter(Netlist netlist) {
    this.netlist = netlist;
  }

  static void write(Netlist netlist, Int2ObjectMap<Annotation> annotations, Writer out)
      throws IOException {
    new FlatWriter(netlist).write(annotations, out);
  }

  private void write(Int2ObjectMap<Annotation> annotations, Writer out) throws IOException {
    declarePorts();
    int[] instances = netlist.instances().toArray();
    List<String> names = new ArrayList<>();
    for (int instance : instances) {
      names.add(UniqueNames.claim(netlist.instanceName(instance), taken::add));
    }
    declareNets();
    StringBuilder body = new StringBuilder();
    for (int k = 0; k < instances.length; k++) {
      int instance = instances[k];
      Cell cell = netlist.cell(instance);
      Map<String, String> connections =
          CellText.connections(
              cell, pin -> netTexts.get(netlist.net(instance, pin)), () -> wire("tacet_open"));
      body.append(CellText.statement(cell, names.get(k), connections, annotations.get(instance)));
    }
    portTexts.forEach(
        (port, text) -> {
          String net = netTexts.get(port.net());
          if (!text.equals(net)) {
            boolean outward = port.direction() == Direction.OUTPUT || port.net() <= Netlist.ONE;
            body.append("  assign " + (outward ? text + " = " + net : net + " = " + text) + ";\n");
          }
        });
    out.write("module " + Names.escape(netlist.name()) + " (" + header + ");\n");
    out.append(declarations).append(body).write("endmodule\n");
  }

  private void declarePorts() {
    Map<String, List<Port>> groups = new LinkedHashMap<>();
    for (Port port : netlist.ports()) {
      Matcher bit = BUS_BIT.matcher(port.name());
      String base = bit.matches() ? bit.group(1) : port.name();
      groups.computeIfAbsent(base, unused -> new ArrayList<>()).add(port);
    }
    groups.forEach(
        (base, ports) -> {
          int[] indices = ports.stream().mapToInt(FlatWriter::index).sorted().distinct().toArray();
          int low = indices[0];
          int high = indices[indices.length - 1];
          boolean bus =
              low >= 0
                  && indices.length == ports.size()
                  && high - low + 1 == ports.size()
                  && ports.stream().map(Port::direction).distinct().count() == 1;
          if (bus) {
            String name = declarePort(base, ports.get(0), "[" + high + ":" + low + "] ");
            ports.forEach(port -> portTexts.put(port, name + "[" + index(port) + "]"));
          } else {
            ports.forEach(port -> portTexts.put(port, declarePort(plain(port.name()), port, "")));
          }
        });
  }

  private static int index(Port port) {
    Matcher bit = BUS_BIT.matcher(port.name());
    return bit.matches() && !port.name().startsWith("\\") ? Integer.parseInt(bit.group(2)) : -1;
  }

  /** Drops the backslash that tells a scalar from the bit of a bus. */
  private static String plain(String name) {
    return name.startsWith("\\") ? name.substring(1) : name;
  }

  private String declarePort(String name, Port port, String range) {
    String text = Names.escape(UniqueNames.claim(name, taken::add));
    String direction =
        switch (port.direction()) {
          case INPUT -> "input";
          case OUTPUT -> "output";
          case INOUT, POWER -> "inout";
        };
    header.add(text);
    declarations.append("  " + direction + " " + range + text + ";\n");
    return text;
  }

  private void declareNets() {
    netTexts.put(Netlist.ZERO, "1'b0");
    netTexts.put(Netlist.ONE, "1'b1");
    portTexts.forEach(
        (port, text) -> {
          // An assignment carries a value one way only, so a two-way port stands for its net.
          boolean twoWay = port.direction() == Direction.INOUT;
          if (port.net() > Netlist.ONE
              && (twoWay || port.name().equals(netlist.netName(port.net())))) {
            netTexts.put(port.net(), text);
          }
        });
    for (int net = 0; net < netlist.netCount(); net++) {
      boolean used =
          netlist.terminalCount(net) > 0
              || netlist.isDrivenByPort(net)
              || netlist.isSeenByPort(net);
      if (used && !netTexts.containsKey(net)) {
        netTexts.put(net, wire(plain(netlist.netName(net))));
      }
    }
  }

  private String wire(String name) {
    String text = Names.escape(UniqueNames.claim(name, taken::add));
    declarations.append("  wire " + text + ";\n");
    return text;
  }
}
