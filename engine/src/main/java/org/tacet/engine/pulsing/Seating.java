package org.tacet.engine.pulsing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tacet.engine.clustering.LoadClustering;
import org.tacet.engine.clustering.PinField;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.geometry.SpanningTree;
import org.tacet.engine.layout.Components;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.layout.Status;
import org.tacet.engine.library.Cell;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.placement.FreeSites;
import org.tacet.engine.placement.Legaliser;
import org.tacet.engine.synthesis.CellMenu;
import org.tacet.engine.trial.LiveDesign;
import org.tacet.engine.wiring.Route;
import org.tacet.engine.wiring.Router;

/**
 * Groups latches, sizes their pulsers and puts them on sites, so that each pulser keeps to its load
 * on the wire that is drawn. Seated cells are fixed until they are released, so that wire stays
 * true.
 */
final class Seating {
  private static final int ROUNDS = 6;

  /** Left for the way from a group's tree to its pulser's site. */
  private static final double SPARE_WIRE_IN_ROWS = 1.5;

  /** First groups may have this much too much wire, which tightening then takes out. */
  private static final double SLACK_WIRE_IN_ROWS = 3;

  private static final int NEAR_GROUPS = 8;

  private final LiveDesign design;
  private final Netlist netlist;
  private final Layout layout;
  private final PulseJob job;

  /** The sites that a pulser could have if the other cells made room. */
  private final FreeSites open;

  private final List<PulseGroup> groups = new ArrayList<>();
  private final IntSet moved = new IntOpenHashSet();

  Seating(LiveDesign design, Layout layout, PulseJob job) {
    this.design = design;
    this.layout = layout;
    this.job = job;
    netlist = design.netlist();
    open = new FreeSites(netlist, layout, job.closedAreas(), instance -> false);
  }

  List<PulseGroup> groups() {
    return groups;
  }

  /** Whether a pulser could stand near enough to a register. */
  boolean reaches(Order order, int register) {
    double ff =
        order.kit().pinFf() + job.ffPerUm() * reachUm(order.kit(), register) + spareFf(order.kit());
    return ff
        <= Math.min(
            order.kit().strongest(true).rule().maxLoadFf(),
            order.kit().strongest(false).rule().maxLoadFf());
  }

  /** Groups registers, where they are now. Each group's load is an estimate. */
  List<PulseGroup> cluster(PulseGroup.Feed feed, IntList registers) {
    return cluster(
        feed,
        registers,
        feed.limitFf()
            + SLACK_WIRE_IN_ROWS * feed.order().kit().outline().height() * job.ffPerUm());
  }

  private List<PulseGroup> cluster(PulseGroup.Feed feed, IntList registers, double limitFf) {
    Kit kit = feed.order().kit();
    double[] pinFf = new double[registers.size()];
    Arrays.fill(pinFf, kit.pinFf());
    List<Point> points =
        registers
            .intStream()
            .mapToObj(register -> layout.pin(register, netlist.cell(register).clockPin()))
            .toList();
    PinField field =
        new PinField(
            points,
            pinFf,
            registers.intStream().mapToDouble(register -> reachUm(kit, register)).toArray(),
            job.ffPerUm(),
            limitFf);
    boolean abutted = feed.order().request().abutted();
    double bitFf = kit.pinFf() + job.ffPerUm() * kit.outline().width();
    double restFf = spareFf(kit) + job.ffPerUm() * kit.strongest(feed.isGated()).outline().width();
    List<PulseGroup> made = new ArrayList<>();
    for (int[] members :
        abutted
            ? RegisterMerging.merge(
                design.topology(),
                registers,
                field,
                kit.outline().height(),
                Math.min(RegisterMerging.MOST_BITS, (int) ((feed.limitFf() - restFf) / bitFf)))
            : LoadClustering.cluster(field)) {
      PulseGroup group =
          new PulseGroup(feed, IntArrayList.toList(Arrays.stream(members).map(registers::getInt)));
      group.loadFf =
          abutted ? members.length * bitFf + restFf : field.loadFf(members) + spareFf(kit);
      made.add(group);
    }
    return made;
  }

  /**
   * Gives groups of latches their pulsers, and legalises them with the other cells from {@code
   * firstNew} on.
   *
   * @return the latches of the groups that could not be brought under their limits
   */
  IntList seat(List<PulseGroup> wanted, int firstNew) {
    List<PulseGroup> waiting = wanted;
    List<PulseGroup> over = List.of();
    for (int round = 0; round < ROUNDS && !waiting.isEmpty(); round++) {
      int first = round == 0 ? firstNew : netlist.instanceCount();
      waiting.forEach(this::addPulser);
      groups.addAll(waiting);
      List<PulseGroup> registers =
          waiting.stream().filter(group -> group.order().request().abutted()).toList();
      if (registers.isEmpty()) {
        Legaliser.legalise(netlist, layout, first, job.workshop().obstacles(), job.progress());
      } else {
        Abutment.legalise(netlist, layout, first, registers, job);
      }
      waiting.forEach(this::measure);
      tighten(waiting);
      setStatus(Status.FIXED);
      over = waiting.stream().filter(Seating::isOver).toList();
      waiting = round == ROUNDS - 1 ? List.of() : relieve(over);
    }
    return IntArrayList.toList(
        over.stream().filter(Seating::isOver).flatMapToInt(group -> group.latches.intStream()));
  }

  /** Lets the latches and pulsers be written as ordinary placed cells. */
  void release() {
    setStatus(Status.PLACED);
  }

  private void tighten(List<PulseGroup> seated) {
    Tightening tightening = new Tightening(netlist, layout, job);
    for (PulseGroup group : seated) {
      while (isOver(group)
          && !group.order().request().abutted()
          && tightening.moveOne(group, moved)) {
        measure(group);
      }
    }
  }

  private void setStatus(Status status) {
    Components cells = layout.instances();
    groups.stream()
        .flatMapToInt(
            group -> IntStream.concat(group.latches.intStream(), IntStream.of(group.pulser)))
        .forEach(
            cell ->
                cells.move(cell, cells.x(cell), cells.y(cell), cells.orientation(cell), status));
  }

  private static boolean isOver(PulseGroup group) {
    return group.loadFf > group.type.rule().maxLoadFf();
  }

  /** Returns the groups that need a new pulser. */
  private List<PulseGroup> relieve(List<PulseGroup> over) {
    List<PulseGroup> waiting = new ArrayList<>();
    Map<PulseGroup.Feed, IntList> evicted = new LinkedHashMap<>();
    for (PulseGroup group : over) {
      if (group.order().request().abutted()) {
        continue;
      }
      if (group.loadFf <= group.feed.limitFf()) {
        groups.remove(group);
        design.remove(group.pulser);
        waiting.add(group);
        continue;
      }
      while (isOver(group) && group.latches.size() > 1) {
        if (!handOver(group)) {
          int latch =
              Collections.min(
                  group.latches,
                  Comparator.comparingDouble(each -> loadFf(group, without(group.latches, each))));
          group.latches.rem(latch);
          evicted.computeIfAbsent(group.feed, unused -> new IntArrayList()).add(latch);
          measure(group);
        }
      }
      if (isOver(group)) {
        groups.remove(group);
        design.remove(group.pulser);
        waiting.add(group);
      }
    }
    evicted.forEach(
        (feed, latches) ->
            waiting.addAll(cluster(feed, latches, feed.limitFf() - spareFf(feed.order().kit()))));
    return waiting;
  }

  /** Moves one latch to a nearby pulser that has room for it. */
  private boolean handOver(PulseGroup from) {
    Point at = layout.centre(from.pulser);
    for (PulseGroup to :
        groups.stream()
            .filter(group -> group.feed.equals(from.feed) && group.pulser != from.pulser)
            .sorted(Comparator.comparingDouble(group -> layout.centre(group.pulser).distanceTo(at)))
            .limit(NEAR_GROUPS)
            .toList()) {
      for (int latch : from.latches.toIntArray()) {
        IntList more = new IntArrayList(to.latches);
        more.add(latch);
        if (loadFf(to, more) <= to.type.rule().maxLoadFf()) {
          from.latches.rem(latch);
          to.latches.add(latch);
          design.connect(latch, netlist.cell(latch).clockPin(), to.net);
          measure(from);
          measure(to);
          return true;
        }
      }
    }
    return false;
  }

  private static IntList without(IntList latches, int latch) {
    return IntArrayList.toList(latches.intStream().filter(other -> other != latch));
  }

  private void addPulser(PulseGroup group) {
    PulseGroup.Feed feed = group.feed;
    PulserType type = group.kit().size(feed.isGated(), design.environment().slewPs(), group.loadFf);
    int scope =
        group
            .latches
            .intStream()
            .map(netlist::scope)
            .reduce(netlist.scopes()::common)
            .orElseThrow();
    Point near = bestPlace(group.pins(layout), type.outline());
    int enable = feed.isGated() || !type.hasEnable() ? feed.enable() : one(scope, near);
    group.type = type;
    group.net =
        design.addCell(
            scope,
            "pulser",
            type.standIn(),
            Arrays.stream(type.cell().inputs())
                .map(pin -> pin == type.clock() ? feed.clock() : enable)
                .toArray(),
            near);
    group.pulser = netlist.drivingInstance(group.net);
    group.latches.forEach(
        latch -> design.connect(latch, netlist.cell(latch).clockPin(), group.net));
  }

  private int one(int scope, Point near) {
    Cell tie = job.workshop().menu().tie(true);
    return tie == null ? Netlist.ONE : design.addTie(scope, tie, CellMenu.tiePin(tie, true), near);
  }

  /** Halfway along a long edge of the tree, a pulser may be pushed some way without adding wire. */
  private Point bestPlace(List<Point> pins, Macro outline) {
    Route tree = Router.spanning(pins);
    Stream<Point> halfways =
        IntStream.range(1, tree.parent().length)
            .mapToObj(
                node ->
                    Rect.spanning(tree.points().get(node), tree.points().get(tree.parent()[node])))
            .sorted(Comparator.comparingDouble(box -> -box.width() - box.height()))
            .limit(2)
            .map(Rect::centre);
    return Stream.concat(halfways, pins.stream())
        .map(
            point -> {
              FreeSites.Berth berth = open.nearest(outline, point);
              return berth == null ? point : berth.centre();
            })
        .min(
            Comparator.comparingLong(
                point ->
                    Math.round(
                        SpanningTree.length(Stream.concat(Stream.of(point), pins.stream()).toList())
                            / outline.height())))
        .orElseThrow();
  }

  private void measure(PulseGroup group) {
    group.route = job.workshop().router().draw(ends(group, group.latches), 0);
    group.loadFf = loadFf(group, group.latches);
  }

  /**
   * On the drawn wire, or on the spanning tree if that is longer, as it may be for another router.
   */
  private double loadFf(PulseGroup group, IntList latches) {
    List<Point> ends = ends(group, latches);
    Router router = job.workshop().router();
    return latches.size() * group.kit().pinFf()
        + Math.max(
            router.parasitics(router.draw(ends, 0)).wireFf(),
            router.parasitics(Router.spanning(ends)).wireFf());
  }

  private List<Point> ends(PulseGroup group, IntList latches) {
    return Stream.concat(
            Stream.of(layout.pin(group.pulser, group.type.output())),
            latches
                .intStream()
                .mapToObj(latch -> layout.pin(latch, group.kit().latch().clockPin())))
        .toList();
  }

  private double spareFf(Kit kit) {
    return SPARE_WIRE_IN_ROWS * kit.outline().height() * job.ffPerUm();
  }

  /** The way out of an obstacle, or nearly nothing in the open. */
  private double reachUm(Kit kit, int register) {
    Point at = layout.centre(register);
    FreeSites.Berth berth = open.nearest(kit.strongest(false).outline(), at);
    return berth == null ? Double.POSITIVE_INFINITY : berth.centre().distanceTo(at);
  }
}
