package org.tacet.engine.placement;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tacet.engine.analytic.Bins;
import org.tacet.engine.analytic.Cells;
import org.tacet.engine.analytic.GlobalPlacer;
import org.tacet.engine.analytic.Nets;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.Components;
import org.tacet.engine.layout.Floorplan;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.layout.Orientation;
import org.tacet.engine.layout.Status;
import org.tacet.engine.library.Direction;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.plan.Obstacle;

/**
 * A design as a placer sees it: the cells that may move, as nodes, and the sites that are free for
 * them. Fixed cells, macros, taps, fenced cells and components outside the netlist stay.
 */
public final class Problem implements GlobalPlacer.Room {
  /** Density is measured and limited in squares of this many rows. */
  private static final int TILE_IN_ROWS = 8;

  final Netlist netlist;
  final int firstAdded;
  private final Layout start;
  private final List<Obstacle> obstacles;
  private final Cells cells;
  private final int[] instances;
  private final int[] nodes;
  private final List<Rect> free = new ArrayList<>();
  private final Rect box;
  private final double rowHeight;

  /**
   * Takes a layout in which every instance has an outline, and changes neither it nor the netlist.
   *
   * @param firstAdded the instances from here on are Tacet's own
   * @param held further instances that stay
   */
  public Problem(
      Netlist netlist, Layout layout, int firstAdded, List<Obstacle> obstacles, IntPredicate held) {
    this.netlist = netlist;
    this.firstAdded = firstAdded;
    this.obstacles = obstacles;
    start = layout;
    List<Rect> fences = layout.floorplan().fences();
    instances =
        IntStream.concat(
                IntStream.of(Netlist.NONE),
                netlist.instances().filter(k -> isLoose(layout, k, fences) && !held.test(k)))
            .toArray();
    nodes = new int[netlist.instanceCount()];
    cells = new Cells(instances.length);
    for (int node = 1; node < instances.length; node++) {
      nodes[instances[node]] = node;
      Macro macro = layout.instances().macro(instances[node]);
      cells.width[node] = macro.width();
      cells.height[node] = macro.height();
    }
    read(layout);
    SiteGrid grid = grid(layout);
    grid.lanes.forEach(this::addFreeStretches);
    List<Point> corners = new ArrayList<>();
    for (Rect stretch : free) {
      corners.add(new Point(stretch.left(), stretch.bottom()));
      corners.add(new Point(stretch.right(), stretch.top()));
    }
    box = free.isEmpty() ? layout.floorplan().die() : Rect.around(corners);
    rowHeight = free.stream().mapToDouble(Rect::height).min().orElse(1);
  }

  private static boolean isLoose(Layout layout, int instance, List<Rect> fences) {
    Components all = layout.instances();
    Macro macro = all.macro(instance);
    if (all.isFixed(instance) || !macro.isStandardCell() || macro.isFiller()) {
      return false;
    }
    Point centre = layout.centre(instance);
    return all.status(instance) == Status.UNPLACED
        || (!macro.isTap() && fences.stream().noneMatch(Rect.spanning(centre, centre)::overlaps));
  }

  /** The rows, with all that stays as walls. */
  SiteGrid grid(Layout layout) {
    SiteGrid grid = new SiteGrid(layout.floorplan());
    grid.block(obstacles);
    layout.floorplan().fences().forEach(fence -> grid.block(fence, true));
    netlist
        .instances()
        .filter(instance -> nodes[instance] == Cells.ORIGIN)
        .forEach(instance -> grid.wallUnder(layout.instances(), instance));
    IntStream.range(0, layout.extras().count()).forEach(k -> grid.wallUnder(layout.extras(), k));
    return grid;
  }

  private void addFreeStretches(Lane lane) {
    Floorplan plan = start.floorplan();
    for (int from = lane.walls.nextClearBit(0); from < lane.count; ) {
      int wall = lane.walls.nextSetBit(from);
      int to = wall < 0 ? lane.count : Math.min(wall, lane.count);
      free.add(
          new Rect(
              plan.micrometres(lane.x(from)),
              plan.micrometres(lane.y),
              plan.micrometres(lane.x(to)),
              plan.micrometres((double) lane.y + lane.height)));
      from = lane.walls.nextClearBit(to);
    }
  }

  public Cells cells() {
    return cells;
  }

  /** An instance's node; the origin if it stays. */
  public int node(int instance) {
    return nodes[instance];
  }

  int instance(int node) {
    return instances[node];
  }

  @Override
  public Rect box() {
    return box;
  }

  @Override
  public void addFreeArea(Bins bins) {
    free.forEach(each -> bins.add(each.left(), each.bottom(), each.right(), each.top(), 1));
  }

  /** The share of the free sites that the movable cells need. */
  public double utilisation() {
    return cells.count() == 1
        ? 0
        : cells.area() / free.stream().mapToDouble(each -> each.width() * each.height()).sum();
  }

  /** The free area in squares of a few rows. */
  Bins tiles() {
    double side = TILE_IN_ROWS * rowHeight;
    Bins tiles =
        new Bins(
            box, (int) Math.max(1, box.width() / side), (int) Math.max(1, box.height() / side));
    addFreeArea(tiles);
    return tiles;
  }

  /** The share of the free area that is covered in the square of the median cell, by area. */
  public double density(Layout layout) {
    Bins room = tiles();
    Bins used = room.blank();
    for (int node = 1; node < instances.length; node++) {
      Rect at = layout.box(instances[node]);
      used.add(at.left(), at.bottom(), at.right(), at.top(), 1);
    }
    double[] shares = new double[used.amounts.length];
    Arrays.setAll(shares, k -> Math.min(1, used.amounts[k] / Math.max(1e-9, room.amounts[k])));
    int[] order = IntStream.range(0, shares.length).toArray();
    IntArrays.stableSort(order, (a, b) -> Double.compare(shares[a], shares[b]));
    double left = Arrays.stream(used.amounts).sum() / 2;
    for (int tile : order) {
      left -= used.amounts[tile];
      if (left <= 0) {
        return shares[tile];
      }
    }
    return 0;
  }

  /** Adds a cell's pin to the net that is being built. */
  public void addPin(Nets.Builder nets, int terminal) {
    int instance = netlist.instanceOf(terminal);
    int pin = netlist.pinIndexOf(terminal);
    int node = nodes[instance];
    if (node == Cells.ORIGIN) {
      Point at = start.pin(instance, pin);
      nets.pin(node, at.x(), at.y());
    } else {
      Point at = start.pinInOutline(instance, pin);
      nets.pin(node, at.x() - cells.width[node] / 2, at.y() - cells.height[node] / 2);
    }
  }

  /** The nets that have a weight and something to join. */
  public Nets.Builder nets(IntToDoubleFunction weights) {
    Nets.Builder nets = new Nets.Builder(cells);
    for (int net = Netlist.ONE + 1; net < netlist.netCount(); net++) {
      int[] terminals = netlist.terminals(net);
      List<Point> ports = start.ports(net);
      if (terminals.length > 0
          && terminals.length + ports.size() > 1
          && netlist.pinOf(terminals[0]).direction() != Direction.POWER
          && weights.applyAsDouble(net) > 0) {
        Arrays.stream(terminals).forEach(terminal -> addPin(nets, terminal));
        ports.forEach(port -> nets.pin(Cells.ORIGIN, port.x(), port.y()));
        nets.close(weights.applyAsDouble(net));
      }
    }
    return nets;
  }

  /** Puts the nodes where a layout has them. */
  public void read(Layout layout) {
    for (int node = 1; node < instances.length; node++) {
      Point centre = layout.centre(instances[node]);
      cells.x[node] = centre.x();
      cells.y[node] = centre.y();
    }
  }

  /** Forgets where the nodes were. */
  public void gather() {
    Arrays.fill(cells.x, 1, cells.count(), box.centre().x());
    Arrays.fill(cells.y, 1, cells.count(), box.centre().y());
  }

  /** Puts a layout's cells where the nodes are, legal or not. */
  public void write(Layout layout) {
    Floorplan plan = layout.floorplan();
    for (int node = 1; node < instances.length; node++) {
      layout
          .instances()
          .move(
              instances[node],
              plan.units(cells.x[node] - cells.width[node] / 2),
              plan.units(cells.y[node] - cells.height[node] / 2),
              Orientation.N,
              Status.UNPLACED);
    }
  }

  /** Puts a layout's cells on the legal sites nearest to the nodes, and the nodes there too. */
  public void legalise(Layout layout, Progress progress) {
    write(layout);
    Legaliser.legaliseCells(
        netlist, layout, firstAdded, obstacles, node -> nodes[node] == Cells.ORIGIN, progress);
    read(layout);
  }
}
