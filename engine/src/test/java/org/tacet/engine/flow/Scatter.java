package org.tacet.engine.flow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Port;

/** Writes a DEF for a netlist of demo cells, with the cells strewn over the die. */
public final class Scatter {
  private static final int UNITS = 1000;
  private static final int ROW = 1400;
  private static final int SITE = 200;

  private final Netlist netlist;
  private final int rows;
  private final Map<String, Point> fixed = new HashMap<>();
  private Function<String, Point> places = name -> null;
  private String sections = "";

  public Scatter(Netlist netlist, double sideUm) {
    this.netlist = netlist;
    rows = (int) (sideUm * UNITS / ROW);
  }

  /** Fixes an instance by its lower left corner, in micrometres. */
  public Scatter fix(String instance, double x, double y) {
    fixed.put(instance, new Point(x, y));
    return this;
  }

  /** Takes a place for each instance's name, or null for a random one. */
  public Scatter at(Function<String, Point> chosen) {
    places = chosen;
    return this;
  }

  /** Adds whole sections, such as BLOCKAGES. */
  public Scatter with(String text) {
    sections = text;
    return this;
  }

  public String def() {
    int side = rows * ROW;
    StringBuilder def = new StringBuilder("VERSION 5.8 ;\nDESIGN " + netlist.name() + " ;\n");
    def.append("UNITS DISTANCE MICRONS 1000 ;\nDIEAREA ( 0 0 ) ( " + side + " " + side + " ) ;\n");
    for (int row = 0; row < rows; row++) {
      def.append("ROW r" + row + " core 0 " + row * ROW + (row % 2 == 0 ? " N" : " FS"));
      def.append(" DO " + side / SITE + " BY 1 STEP " + SITE + " 0 ;\n");
    }
    SplittableRandom random = new SplittableRandom(1);
    section(
        def,
        "COMPONENTS",
        netlist.instances().mapToObj(instance -> component(instance, random)).toList());
    List<Port> ports = netlist.ports();
    section(
        def,
        "PINS",
        IntStream.range(0, ports.size())
            .mapToObj(k -> pin(ports.get(k), (long) side * (k + 1) / (ports.size() + 1)))
            .toList());
    def.append(sections);
    section(
        def,
        "NETS",
        IntStream.range(2, netlist.netCount())
            .mapToObj(this::net)
            .filter(text -> text.contains("("))
            .toList());
    return def.append("END DESIGN\n").toString();
  }

  private static void section(StringBuilder def, String name, List<String> entries) {
    def.append(name + " " + entries.size() + " ;\n");
    entries.forEach(entry -> def.append("- ").append(entry).append(" ;\n"));
    def.append("END " + name + "\n");
  }

  private String component(int instance, SplittableRandom random) {
    String name = netlist.instanceName(instance);
    Point at = fixed.getOrDefault(name, places.apply(name));
    long x =
        at == null ? SITE * random.nextLong(rows * ROW / SITE - 40) : Math.round(at.x() * UNITS);
    long y = at == null ? ROW * random.nextLong(rows) : Math.round(at.y() * UNITS);
    return escaped(name)
        + " "
        + netlist.cell(instance).name()
        + (fixed.containsKey(name) ? " + FIXED ( " : " + PLACED ( ")
        + x
        + " "
        + y
        + (y / ROW % 2 == 0 ? " ) N" : " ) FS");
  }

  private String pin(Port port, long y) {
    return port.name()
        + " + NET "
        + netlist.netName(port.net())
        + " + DIRECTION "
        + port.direction()
        + " + LAYER metal3 ( 0 -35 ) ( 70 35 ) + PLACED ( 0 "
        + y
        + " ) N";
  }

  private String net(int net) {
    StringBuilder text = new StringBuilder(netlist.netName(net));
    if (netlist.isDrivenByPort(net) || netlist.isSeenByPort(net)) {
      netlist.ports().stream()
          .filter(port -> port.net() == net)
          .forEach(port -> text.append(" ( PIN " + port.name() + " )"));
    }
    for (int terminal : netlist.terminals(net)) {
      text.append(
          " ( "
              + escaped(netlist.instanceName(netlist.instanceOf(terminal)))
              + " "
              + netlist.pinOf(terminal).name()
              + " )");
    }
    return text.toString();
  }

  private static String escaped(String name) {
    return name.replaceAll("[\\[\\]]", "\\\\$0");
  }
}
