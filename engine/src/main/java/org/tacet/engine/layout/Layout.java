package org.tacet.engine.layout;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Direction;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Port;

/**
 * A floorplan, and where everything is on it. The netlist's instances have the netlist's numbers;
 * ask that whether one is still live. The <i>extras</i> are the components that no netlist holds,
 * such as taps and fillers.
 */
public final class Layout implements Positions {
  private final Floorplan floorplan;
  private final CellOutlines outlines;
  private final Components instances;
  private final Components extras;
  private final List<String> extraNames = new ArrayList<>();
  private final Int2ObjectMap<List<Point>> portsByNet = new Int2ObjectOpenHashMap<>();

  private final Map<Point, String> portLayers = new HashMap<>();
  private final Int2ObjectMap<Wiring> wirings = new Int2ObjectOpenHashMap<>();

  /** By instance: its pins' centres within its outline. Instances of one cell share a list. */
  private final List<List<Point>> pinCentres = new ArrayList<>();

  private final Map<Cell, List<Point>> pinCentresByCell = new HashMap<>();

  /** A layout with nothing on it yet. */
  public Layout(Floorplan floorplan, CellOutlines outlines) {
    this.floorplan = floorplan;
    this.outlines = outlines;
    instances = new Components(floorplan.unitsPerMicron());
    extras = new Components(floorplan.unitsPerMicron());
  }

  /** A copy to edit while this one stays as it is. */
  public Layout copy() {
    return copy(outlines);
  }

  /** A copy that knows further outlines. */
  public Layout copy(CellOutlines more) {
    Layout copy = new Layout(floorplan, more);
    copy.instances.addAll(instances);
    copy.extras.addAll(extras);
    copy.extraNames.addAll(extraNames);
    copy.portsByNet.putAll(portsByNet);
    copy.portLayers.putAll(portLayers);
    copy.wirings.putAll(wirings);
    copy.pinCentres.addAll(pinCentres);
    return copy;
  }

  public Floorplan floorplan() {
    return floorplan;
  }

  public CellOutlines outlines() {
    return outlines;
  }

  public Components instances() {
    return instances;
  }

  public Components extras() {
    return extras;
  }

  public String extraName(int extra) {
    return extraNames.get(extra);
  }

  /** An instance's outline on the die. */
  public Rect box(int instance) {
    return instances.box(instance);
  }

  @Override
  public boolean isFixed(int instance) {
    return instance < instances.count() && instances.isFixed(instance);
  }

  /** Sets an instance of a cell that has an outline, in database units. */
  public void place(int instance, Cell cell, int x, int y, Orientation orientation, Status status) {
    Macro macro = Objects.requireNonNull(outlines.macro(cell.name()), cell.name());
    instances.set(instance, macro, x, y, orientation, status);
    while (pinCentres.size() <= instance) {
      pinCentres.add(List.of());
    }
    pinCentres.set(
        instance, pinCentresByCell.computeIfAbsent(cell, unused -> centres(cell, macro)));
  }

  private static List<Point> centres(Cell cell, Macro macro) {
    Point middle = new Point(macro.width() / 2, macro.height() / 2);
    return cell.pins().stream()
        .map(pin -> macro.pins().get(pin.name()))
        .map(pin -> pin == null ? middle : pin.centre())
        .toList();
  }

  /** Adds a component that is not in the netlist, and gives its number among the extras. */
  public int addExtra(
      String name, Macro macro, int x, int y, Orientation orientation, Status status) {
    extras.set(extraNames.size(), macro, x, y, orientation, status);
    extraNames.add(name);
    return extraNames.size() - 1;
  }

  /** Adds a port on a layer, if that is known. The inputs of a net come before its other ports. */
  public void addPort(Port port, Point position, @Nullable String layer) {
    List<Point> points = new ArrayList<>(ports(port.net()));
    points.add(port.direction() == Direction.OUTPUT ? points.size() : 0, position);
    portsByNet.put(port.net(), List.copyOf(points));
    if (layer != null) {
      portLayers.put(position, layer);
    }
  }

  /** The layer of the port at a point, if that is known. */
  public @Nullable String portLayer(Point position) {
    return portLayers.get(position);
  }

  /** Gives a net wires, in place of any that its file had. */
  public void wire(int net, Wiring wiring) {
    wirings.put(net, wiring);
  }

  public @Nullable Wiring wiring(int net) {
    return wirings.get(net);
  }

  /** The nets that have been given wires, in rising order. */
  public int[] wiredNets() {
    return wirings.keySet().intStream().sorted().toArray();
  }

  @Override
  public Point centre(int instance) {
    return instances.box(instance).centre();
  }

  /** Until an added instance has a site, all its pins are at its centre. */
  @Override
  public Point pin(int instance, int pin) {
    return instances.status(instance) == Status.SUGGESTED
        ? centre(instance)
        : instances.locate(instance, pinCentres.get(instance).get(pin));
  }

  /** Where a pin lies from the lower left corner of its cell, before that is turned. */
  public Point pinInOutline(int instance, int pin) {
    return pinCentres.get(instance).get(pin);
  }

  /** Whether most of a netlist's cells that can move have no position. */
  public boolean isMostlyUnplaced(Netlist netlist) {
    return 2 * netlist.instances().filter(k -> instances.status(k) == Status.UNPLACED).count()
        > netlist.instances().filter(k -> !instances.isFixed(k)).count();
  }

  @Override
  public List<Point> ports(int net) {
    return portsByNet.getOrDefault(net, List.of());
  }

  /** It needs a standard cell's outline with all its signal pins. */
  @Override
  public boolean canPlace(Cell cell) {
    Macro macro = outlines.macro(cell.name());
    return macro != null
        && macro.isStandardCell()
        && cell.pins().stream()
            .allMatch(p -> p.direction() == Direction.POWER || macro.pins().containsKey(p.name()));
  }

  @Override
  public void suggest(int instance, Point centre) {
    int x = floorplan.units(centre.x());
    instances.set(instance, null, x, floorplan.units(centre.y()), Orientation.N, Status.SUGGESTED);
  }

  /**
   * Puts each unplaced instance amid what it is connected to, so that wire loads can be estimated
   * and legalisation has somewhere to start from.
   */
  public void estimateUnplaced(Netlist netlist) {
    int[] unplaced =
        netlist.instances().filter(k -> instances.status(k) == Status.UNPLACED).toArray();
    Arrays.stream(unplaced).forEach(instance -> centreOn(instance, floorplan.die().centre()));
    int rounds = 10;
    for (int round = 0; round < rounds; round++) {
      for (int instance : unplaced) {
        List<Point> near = neighbours(netlist, instance);
        if (!near.isEmpty()) {
          double x = near.stream().mapToDouble(Point::x).sum() / near.size();
          centreOn(instance, new Point(x, near.stream().mapToDouble(Point::y).sum() / near.size()));
        }
      }
    }
  }

  private List<Point> neighbours(Netlist netlist, int instance) {
    // Larger nets, such as clocks and resets, reach everywhere and say little.
    int largestNet = 32;
    List<Point> near = new ArrayList<>();
    for (int pin = 0; pin < netlist.cell(instance).pins().size(); pin++) {
      int net = netlist.net(instance, pin);
      if (net > Netlist.ONE && netlist.terminalCount(net) <= largestNet) {
        near.addAll(ports(net));
        Arrays.stream(netlist.terminals(net))
            .map(netlist::instanceOf)
            .filter(other -> other != instance)
            .forEach(other -> near.add(centre(other)));
      }
    }
    return near;
  }

  private void centreOn(int instance, Point centre) {
    Macro macro = instances.macro(instance);
    int x = floorplan.units(centre.x() - macro.width() / 2);
    int y = floorplan.units(centre.y() - macro.height() / 2);
    instances.move(instance, x, y, Orientation.N, Status.UNPLACED);
  }
}
