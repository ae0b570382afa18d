package org.tacet.engine.network;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.library.Cell;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.placement.FreeSites;
import org.tacet.engine.trial.LiveDesign;

/** Adds buffers to signals of a design whose clocks are wired. */
final class SpareCells {
  private final LiveDesign design;
  private final Layout layout;
  private final FreeSites sites;
  private final Cell buffer;

  SpareCells(LiveDesign design, Layout layout, Workshop workshop) {
    this.design = design;
    this.layout = layout;
    sites = workshop.freeSites(design.netlist(), layout, instance -> true);
    buffer = workshop.smallestBuffer();
  }

  /** Puts the smallest buffer before some pins of one net, and keeps it if a test then passes. */
  boolean tryBuffer(String role, IntList terminals, @Nullable Point near, BooleanSupplier test) {
    Netlist netlist = design.netlist();
    Macro macro = Objects.requireNonNull(layout.outlines().macro(buffer.name()));
    FreeSites.Berth berth = near == null ? null : sites.nearest(macro, near);
    if (berth == null) {
      return false;
    }
    LiveDesign.Mark mark = design.mark();
    int first = terminals.getInt(0);
    int net =
        design.addCell(
            netlist.scope(netlist.instanceOf(first)),
            role,
            buffer,
            new int[] {netlist.netOf(first)},
            near);
    berth.place(layout, netlist.drivingInstance(net), buffer);
    terminals.forEach(
        terminal ->
            design.connect(netlist.instanceOf(terminal), netlist.pinIndexOf(terminal), net));
    if (!test.getAsBoolean()) {
      design.rollback(mark);
      return false;
    }
    sites.take(berth);
    return true;
  }
}
