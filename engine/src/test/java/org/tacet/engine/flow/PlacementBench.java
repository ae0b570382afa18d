package org.tacet.engine.flow;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.grouping.MatchingGrouper;
import org.tacet.engine.library.Cell;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.placement.Problem;
import org.tacet.engine.plan.DesignFiles;
import org.tacet.engine.plan.Domain;
import org.tacet.engine.plan.GatingRules;
import org.tacet.engine.plan.IsolationRules;
import org.tacet.engine.plan.NetworkRules;
import org.tacet.engine.plan.Obstacle;
import org.tacet.engine.plan.PlacementRules;
import org.tacet.engine.plan.Plan;
import org.tacet.engine.plan.PulserLibrary;
import org.tacet.engine.plan.Technology;
import org.tacet.engine.plan.Workload;
import org.tacet.engine.report.PlacementReport;
import org.tacet.engine.shaping.Aims;
import org.tacet.engine.shaping.ClockShaper;
import org.tacet.engine.shaping.PulsedSet;
import org.tacet.engine.shaping.Safeguard;

/** Places a netlist of demo cells from nothing, with or without the placer's safeguards. */
final class PlacementBench {
  private static final Place PLACE = Bench.at(0).place();

  /** Its pulses shrink from 130 ps to 110 ps at its limit. */
  private static final PulserLibrary.Pulser PULSER =
      new PulserLibrary.Pulser(
          Bench.at("large"),
          10,
          new PulserLibrary.Curve(
              List.of(new PulserLibrary.Sample(0, 130), new PulserLibrary.Sample(10, 110)), PLACE),
          null,
          null,
          null);

  private final Setup setup;
  private final Steps steps;
  private final Result first;

  PlacementBench(Path verilog, PlacementRules.Goal goal, boolean tree, List<Obstacle.Area> macros) {
    Technology technology =
        new Technology(
            List.of(Bench.at(Bench.LIBERTY)),
            List.of(Bench.at(Bench.ROOT.resolve("examples/tech/demo45.lef"))),
            List.of(),
            new Technology.Wire(Bench.at("metal3"), 3.5, 0.08),
            new Technology.Wire(Bench.at("metal5"), 1.5, 0.085),
            null,
            30.0,
            null);
    NetworkRules network =
        new NetworkRules(
            tree ? PLACE : null,
            NetworkRules.Style.TREE,
            NetworkRules.Merging.ACTIVITY,
            null,
            null,
            List.of(),
            List.of(),
            List.of());
    Domain domain =
        new Domain(
            Bench.at("core"),
            Bench.at("clk"),
            2000,
            List.of(),
            null,
            GatingRules.NONE,
            IsolationRules.NONE,
            network,
            new PlacementRules(PLACE, goal, null, null, Bench.at(40.0), null, Bench.at(100.0)));
    Plan plan =
        new Plan(
            technology,
            new DesignFiles(
                Bench.at("top"),
                List.of(Bench.at(verilog)),
                null,
                new Workload.RandomInputs(256, 1, List.of())),
            List.of(domain),
            macros.stream()
                .map(
                    area ->
                        new Obstacle(
                            Bench.at("macro"),
                            List.of(area),
                            EnumSet.allOf(Obstacle.Blocked.class)))
                .toList());
    setup =
        Setup.of(plan, new InputReader(), new MatchingGrouper(), new Diagnostics(), Progress.NONE);
    steps = new Steps(setup, new Diagnostics(), Progress.NONE);
    first = layOut(steps.edit(setup.rules(), List.of(), new Int2ObjectOpenHashMap<>(), 0));
  }

  private Result layOut(Optimisers.Edited edited) {
    return steps.layOut(edited, setup.networks().goals());
  }

  /** The die of a netlist's floorplan. */
  Rect die() {
    return first.layout().floorplan().die();
  }

  PlacementReport place(Set<Safeguard> heeded) {
    return new Placing(setup, PlacementOptions.of(setup.plan()), Progress.NONE, heeded)
        .improve(first, steps.input(), this::layOut)
        .placed()
        .report();
  }

  /** Places as if every register were to be pulsed. */
  PlacementReport.PulseGroups placePulsed(Set<Safeguard> heeded) {
    Netlist netlist = first.design().netlist();
    Cell latch =
        Bench.LIBRARY.cells().stream()
            .filter(cell -> cell.kind() == Cell.Kind.LATCH)
            .findFirst()
            .orElseThrow();
    PulsedSet all =
        new PulsedSet(
            IntArrayList.toList(netlist.registers()),
            latch.pin(latch.clockPin()).capacitanceFf(),
            PULSER);
    Problem problem =
        new Problem(netlist, first.layout(), netlist.instanceCount(), List.of(), instance -> false);
    Aims aims =
        new Aims(
            List.of(), null, false, 0.7, null, Double.POSITIVE_INFINITY, 0, List.of(all), heeded);
    return ClockShaper.place(first.design(), first.layout(), problem, aims, Progress.NONE)
        .pulseGroups();
  }
}
