package org.tacet.engine.pulsing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.layout.Components;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.layout.Status;
import org.tacet.engine.library.Cell;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Scopes;
import org.tacet.engine.placement.Legaliser;

/** Finds each pulsed register a place as one wide cell, and then lines its parts up there. */
final class Abutment {
  private Abutment() {}

  /** Legalises a design in which the cells from {@code firstNew} on have only suggested places. */
  static void legalise(
      Netlist netlist, Layout layout, int firstNew, List<PulseGroup> registers, PulseJob job) {
    Map<String, Macro> blocks = new LinkedHashMap<>();
    registers.forEach(group -> blocks.computeIfAbsent(name(group), name -> block(name, group)));
    Netlist coarse = netlist.copy();
    Layout trial = layout.copy(layout.outlines().with(blocks.values()));
    for (PulseGroup group : registers) {
      parts(group).forEach(coarse::remove);
      int block =
          coarse.addInstance(
              Scopes.TOP,
              netlist.instanceName(group.pulser),
              Cell.blackBox(name(group), List.of(), group.order().request().place()));
      trial.suggest(
          block, Point.median(group.latches.intStream().mapToObj(layout::centre).toList()));
    }
    Legaliser.legalise(coarse, trial, firstNew, job.workshop().obstacles(), job.progress());
    Components found = trial.instances();
    netlist
        .instances()
        .filter(instance -> coarse.isLive(instance) && !found.macro(instance).isFiller())
        .forEach(
            instance ->
                layout.place(
                    instance,
                    netlist.cell(instance),
                    found.x(instance),
                    found.y(instance),
                    found.orientation(instance),
                    found.status(instance)));
    for (int k = 0; k < registers.size(); k++) {
      int block = netlist.instanceCount() + k;
      PulseGroup group = registers.get(k);
      group.latches.sort((a, b) -> Double.compare(layout.centre(a).x(), layout.centre(b).x()));
      int x = found.x(block);
      for (int part : parts(group)) {
        layout.place(
            part, netlist.cell(part), x, found.y(block), found.orientation(block), Status.FIXED);
        x += layout.floorplan().units(layout.instances().macro(part).width());
      }
    }
    Legaliser.legalise(
        netlist, layout, netlist.instanceCount(), job.workshop().obstacles(), job.progress());
  }

  /** From left to right, with the pulser in the middle. */
  private static IntList parts(PulseGroup group) {
    IntList parts = new IntArrayList(group.latches);
    parts.add(parts.size() / 2, group.pulser);
    return parts;
  }

  private static String name(PulseGroup group) {
    return "pulsed register of width " + widthUm(group);
  }

  private static double widthUm(PulseGroup group) {
    return group.latches.size() * group.kit().outline().width() + group.type.outline().width();
  }

  private static Macro block(String name, PulseGroup group) {
    Macro latch = group.kit().outline();
    return new Macro(
        name,
        "CORE",
        widthUm(group),
        latch.height(),
        latch.origin(),
        latch.symmetry(),
        latch.site(),
        Map.of(),
        latch.place());
  }
}
