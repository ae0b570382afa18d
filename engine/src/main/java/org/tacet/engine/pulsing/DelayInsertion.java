package org.tacet.engine.pulsing;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.library.Cell;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.network.Workshop;
import org.tacet.engine.placement.FreeSites;
import org.tacet.engine.plan.Obstacle;
import org.tacet.engine.timing.Timer;
import org.tacet.engine.tree.Part;
import org.tacet.engine.trial.LiveDesign;

/**
 * Mends hold checks with delay cells on free sites. A cell goes where it serves several checks if
 * that takes less power than one at each; the rest get chains of their own.
 */
final class DelayInsertion {
  /** Kept in hand for what another timer may see differently. */
  private static final double MARGIN_PS = 4;

  private static final int LONGEST_CHAIN = 64;
  private static final int GATES_IN_CONE = 12;
  private static final int MOST_SHARED_PINS = 48;
  private static final double TYPICAL_SLEW_PS = 10;

  /** A pin from which a failing check is reached. */
  private record Way(int terminal, int end) {}

  private final LiveDesign design;
  private final Netlist netlist;
  private final Layout layout;
  private final Timer timer;
  private final FreeSites sites;
  private final Part small;
  private final Part slow;

  /** For each delay cell, the instances whose checks it serves. */
  private final Int2ObjectMap<IntList> served = new Int2ObjectLinkedOpenHashMap<>();

  private DelayInsertion(LiveDesign design, Layout layout, PulseJob job) {
    this.design = design;
    this.layout = layout;
    netlist = design.netlist();
    timer = design.timer();
    sites =
        new FreeSites(
            netlist,
            layout,
            Workshop.areas(
                job.workshop().obstacles(),
                Set.of(Obstacle.Blocked.BUFFERS, Obstacle.Blocked.CELLS)),
            instance -> true);
    List<Part> buffers = job.workshop().buffers();
    small =
        Collections.min(
            buffers,
            Comparator.<Part>comparingDouble(part -> part.cell().figures().area())
                .thenComparingDouble(part -> -delayPs(part)));
    slow =
        Collections.max(
            buffers,
            Comparator.comparingDouble(part -> delayPs(part) / part.cell().figures().area()));
  }

  /** Returns, for each cell that it adds, the instances that the cell serves. */
  static Int2ObjectMap<IntList> repair(
      LiveDesign design, Layout layout, PulseJob job, IntPredicate wanted) {
    DelayInsertion repair = new DelayInsertion(design, layout, job);
    Netlist netlist = design.netlist();
    design.timer().guard(design.timer(), job.marginPs());
    repair.share(repair.failing(wanted));
    // A chain takes load off its driver, which can undo a neighbour's margin.
    for (int pass = 0; pass < 2; pass++) {
      for (int end : repair.failing(wanted)) {
        int length = 0;
        while (length++ < LONGEST_CHAIN
            && repair.shortfallPs(end) > 0
            && repair.tryDelay(List.of(new Way(end, end)), repair.shortfallPs(end), () -> true)) {
          job.progress().report("Mending hold", netlist.instanceOf(end), netlist.instanceCount());
        }
      }
    }
    return repair.served;
  }

  private int[] failing(IntPredicate wanted) {
    return netlist
        .instances()
        .filter(instance -> wanted.test(instance) && timer.holdSlack(instance) < MARGIN_PS)
        .flatMap(
            instance ->
                Arrays.stream(netlist.cell(instance).inputs())
                    .map(pin -> netlist.terminal(instance, pin)))
        .filter(end -> shortfallPs(end) > 0)
        .toArray();
  }

  private double shortfallPs(int end) {
    return Math.max(
        0, MARGIN_PS - timer.holdSlack(netlist.instanceOf(end), netlist.pinIndexOf(end)));
  }

  private void share(int[] ends) {
    Int2ObjectMap<List<Way>> byNet = new Int2ObjectLinkedOpenHashMap<>();
    Int2DoubleMap uwPerPs = new Int2DoubleOpenHashMap();
    for (int end : ends) {
      uwPerPs.put(end, ownCellUw(netlist.netOf(end)) / delayPs(small));
      IntStream behind =
          design
              .topology()
              .cone(new int[] {netlist.netOf(end)}, GATES_IN_CONE)
              .intStream()
              .flatMap(
                  gate ->
                      Arrays.stream(netlist.cell(gate).inputs())
                          .map(pin -> netlist.terminal(gate, pin)));
      IntStream.concat(IntStream.of(end), behind)
          .filter(
              terminal ->
                  netlist.driver(netlist.netOf(terminal)) != Netlist.NONE
                      && !design.clocks().isClockNet(netlist.netOf(terminal)))
          .forEach(
              terminal ->
                  byNet
                      .computeIfAbsent(netlist.netOf(terminal), unused -> new ArrayList<>())
                      .add(new Way(terminal, end)));
    }
    for (List<Way> all :
        byNet.values().stream().sorted(Comparator.comparingInt(ways -> -ways.size())).toList()) {
      boolean paid = true;
      List<Way> ways = all;
      for (int length = 0; paid && length < LONGEST_CHAIN; length++) {
        ways = ways.stream().filter(way -> shortfallPs(way.end()) > 0).toList();
        int[] checks = ways.stream().mapToInt(Way::end).distinct().toArray();
        if (checks.length < 2
            || ways.stream().mapToInt(Way::terminal).distinct().count() > MOST_SHARED_PINS) {
          break;
        }
        DoubleSupplier costUw =
            () ->
                design.power().totalUw()
                    + Arrays.stream(checks)
                        .mapToDouble(end -> shortfallPs(end) * uwPerPs.get(end))
                        .sum();
        double beforeUw = costUw.getAsDouble();
        paid =
            tryDelay(
                ways,
                Arrays.stream(checks).mapToDouble(this::shortfallPs).average().orElseThrow(),
                () -> costUw.getAsDouble() < beforeUw);
      }
    }
  }

  private double ownCellUw(int net) {
    long[][] signals = new long[small.cell().signalCount()][];
    Arrays.fill(signals, design.waves().net(net));
    return design.power().imaginedUw(small.cell(), signals, design.environment().wireLoadFf(), 0);
  }

  /** Puts a cell before some pins of one net, and keeps it if setup holds and it is worth it. */
  private boolean tryDelay(List<Way> ways, double wantedPs, BooleanSupplier isWorthIt) {
    Cell cell = (wantedPs >= delayPs(slow) ? slow : small).cell();
    int[] terminals = ways.stream().mapToInt(Way::terminal).distinct().toArray();
    Point near =
        Point.median(
            Arrays.stream(terminals)
                .mapToObj(terminal -> layout.centre(netlist.instanceOf(terminal)))
                .toList());
    FreeSites.Berth berth =
        sites.nearest(Objects.requireNonNull(layout.outlines().macro(cell.name())), near);
    if (berth == null) {
      return false;
    }
    LiveDesign.Mark mark = design.mark();
    int scope =
        Arrays.stream(terminals)
            .map(terminal -> netlist.scope(netlist.instanceOf(terminal)))
            .reduce(netlist.scopes()::common)
            .orElseThrow();
    int net =
        design.addCell(scope, "hold_delay", cell, new int[] {netlist.netOf(terminals[0])}, near);
    int delay = netlist.drivingInstance(net);
    berth.place(layout, delay, cell);
    for (int terminal : terminals) {
      design.connect(netlist.instanceOf(terminal), netlist.pinIndexOf(terminal), net);
    }
    if (design.loads().ff(net) > cell.pin(cell.outputs()[0]).maxLoadFf()
        || !timer.keepsSetup()
        || !isWorthIt.getAsBoolean()) {
      design.rollback(mark);
      return false;
    }
    sites.take(berth);
    served.put(
        delay,
        IntArrayList.toList(
            ways.stream().mapToInt(way -> netlist.instanceOf(way.end())).distinct()));
    return true;
  }

  private static double delayPs(Part buffer) {
    return buffer.delayPs(TYPICAL_SLEW_PS, buffer.cell().pin(buffer.input()).capacitanceFf());
  }
}
