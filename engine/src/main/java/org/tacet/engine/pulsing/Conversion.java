package org.tacet.engine.pulsing;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.gating.Gating;
import org.tacet.engine.layout.Components;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Status;
import org.tacet.engine.library.Cell;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.network.NetworkGoals;
import org.tacet.engine.network.NetworkSynthesis;
import org.tacet.engine.network.Networks;
import org.tacet.engine.placement.Legaliser;
import org.tacet.engine.timing.RoutedClocks;
import org.tacet.engine.trial.LiveDesign;

/**
 * One attempt: turns the chosen flip-flops of a copy into latches, builds the trees, and mends
 * hold.
 */
final class Conversion {
  /** An inverter drives at most this share of what its library allows. */
  private static final double INVERTER_LOAD_SHARE = 0.5;

  private final PulseJob job;
  private final Layout layout;
  private final LiveDesign design;
  private final Netlist netlist;
  private final Int2IntMap inverters = new Int2IntLinkedOpenHashMap();
  private final IntList unseated = new IntArrayList();

  Conversion(LiveDesign start, Layout startLayout, PulseJob job) {
    this.job = job;
    layout =
        startLayout.copy(
            startLayout
                .outlines()
                .with(job.pulserTypes().stream().map(PulserType::outline).toList()));
    design = start.copy(start.netlist().copy(), layout);
    netlist = design.netlist();
  }

  /** The registers for which no pulser was found a place. */
  IntList unseated() {
    return unseated;
  }

  /** Null if some registers are {@link #unseated}. */
  @Nullable PulsedDesign run(IntPredicate chosen, IntPredicate mayBeGated) {
    int firstNew = netlist.instanceCount();
    Seating seating = new Seating(design, layout, job);
    job.orders()
        .forEach(
            order ->
                order
                    .registers()
                    .intStream()
                    .filter(register -> chosen.test(register) && !seating.reaches(order, register))
                    .forEach(unseated::add));
    if (!unseated.isEmpty()) {
      return null;
    }
    PulserGating gating = new PulserGating(design, job);
    Map<PulseGroup.Feed, IntList> feeds = new LinkedHashMap<>();
    for (Order order : job.orders()) {
      gating.gate(
          order,
          IntOpenHashSet.toSet(order.registers().intStream().filter(chosen.and(mayBeGated))));
      order
          .registers()
          .intStream()
          .filter(chosen)
          .forEach(
              register ->
                  feeds
                      .computeIfAbsent(gating.feed(order, register), unused -> new IntArrayList())
                      .add(register));
    }
    // Pulsers are priced while the design can still be measured, before any cell is recast.
    feeds.forEach(
        (feed, registers) -> {
          if (!feed.isGated() && feed.order().kit().canGate()) {
            gating.absorbGate(seating.cluster(feed, registers), mayBeGated);
          }
        });
    Map<PulseGroup.Feed, IntList> settled = new LinkedHashMap<>();
    feeds.forEach(
        (feed, registers) ->
            settled
                .computeIfAbsent(gating.settled(feed), unused -> new IntArrayList())
                .addAll(registers));
    List<PulseGroup> wanted = new ArrayList<>();
    settled.forEach(
        (feed, registers) -> {
          job.progress().report("Placing pulsers", wanted.size(), wanted.size() + 1);
          registers.forEach(register -> recast(register, feed.order().kit().latch()));
          wanted.addAll(seating.cluster(feed, registers));
        });
    gating.removeGates();
    unseated.addAll(seating.seat(wanted, firstNew));
    return unseated.isEmpty() ? clock(seating, gating.result(seating.groups())) : null;
  }

  private void recast(int register, Cell latch) {
    Cell old = netlist.cell(register);
    int data = netlist.net(register, old.dataPins()[0]);
    int clock = netlist.net(register, old.clockPin());
    int output = Netlist.NONE;
    IntList inverted = new IntArrayList();
    for (int pin : old.outputs()) {
      int net = netlist.net(register, pin);
      if (net != Netlist.NONE && Screening.isTrueOutput(old, pin)) {
        output = net;
      } else if (net != Netlist.NONE
          && (netlist.terminalCount(net) > 1 || netlist.isSeenByPort(net))) {
        inverted.add(net);
      }
    }
    List<Cell> cells = inverted.intStream().mapToObj(this::inverterFor).toList();
    Components placed = layout.instances();
    // The legaliser refills the sites of removed cells, so a removed twin stands for the old
    // outline.
    int twin = netlist.addInstance(netlist.scope(register), netlist.localName(register), old);
    layout.place(
        twin,
        old,
        placed.x(register),
        placed.y(register),
        placed.orientation(register),
        Status.PLACED);
    netlist.remove(twin);
    netlist.recast(register, latch);
    layout.place(
        register,
        latch,
        placed.x(register),
        placed.y(register),
        placed.orientation(register),
        Status.PLACED);
    Arrays.stream(latch.outputs()).forEach(pin -> netlist.connect(register, pin, Netlist.NONE));
    if (output == Netlist.NONE && !inverted.isEmpty()) {
      output = design.addNet(netlist.scope(register), "state");
    }
    design.connect(register, latch.dataPins()[0], data);
    design.connect(register, latch.clockPin(), clock);
    design.connect(register, latch.outputs()[0], output);
    for (int k = 0; k < inverted.size(); k++) {
      inverters.put(netlist.instanceCount(), register);
      design.addCellOn(
          inverted.getInt(k),
          netlist.scope(register),
          "inverted_output",
          cells.get(k),
          new int[] {output},
          layout.centre(twin));
    }
  }

  private Cell inverterFor(int net) {
    List<Cell> cells = job.workshop().menu().inverters();
    return cells.stream()
        .filter(
            cell ->
                design.loads().ff(net)
                    <= INVERTER_LOAD_SHARE * cell.pin(cell.outputs()[0]).maxLoadFf())
        .findFirst()
        .orElse(cells.get(cells.size() - 1));
  }

  private PulsedDesign clock(Seating seating, Gating gating) {
    List<PulseGroup> groups = List.copyOf(seating.groups());
    PulseNets nets = new PulseNets(netlist, job.workshop(), groups);
    List<NetworkGoals> goals =
        job.goals().stream().map(own -> nets.goals(own, design.environment().slewPs())).toList();
    Networks networks =
        NetworkSynthesis.build(
            design.afresh(RoutedClocks.NONE),
            layout,
            job.workshop(),
            goals,
            job.reference(),
            nets::describe,
            job.progress());
    IntSet left =
        IntOpenHashSet.toSet(
            groups.stream()
                .filter(group -> !group.kit().rules().repairsHold())
                .flatMapToInt(group -> group.latches.intStream()));
    Int2ObjectMap<IntList> delays = new Int2ObjectOpenHashMap<>();
    if (!groups.isEmpty()) {
      delays =
          DelayInsertion.repair(
              networks.design(),
              layout,
              job,
              instance -> netlist.cell(instance).isPulsed() && !left.contains(instance));
      // All cells are legal, so this only settles the fillers.
      Legaliser.legalise(
          netlist, layout, netlist.instanceCount(), job.workshop().obstacles(), job.progress());
    }
    seating.release();
    nets.wire(layout);
    groups.stream()
        .filter(group -> networks.lateRegisters().remove(group.pulser))
        .forEach(group -> networks.lateRegisters().addAll(group.latches));
    return new PulsedDesign(
        new Networks(
            networks.start(),
            networks.design().afresh(networks.routed()),
            networks.routed(),
            networks.domains(),
            networks.lateRegisters()),
        layout,
        gating,
        groups,
        inverters,
        delays);
  }
}
