package org.tacet.engine.flow;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.plan.Obstacle;
import org.tacet.engine.report.Drawing;
import org.tacet.engine.report.NetworkDrawing;
import org.tacet.engine.report.Report;
import org.tacet.engine.trial.LiveDesign;

/** What the report says and shows of the output layout. */
final class LayoutView {
  private final Setup setup;
  private final LiveDesign design;
  private final Netlist netlist;
  private final Layout layout;
  private final int inputInstances;

  LayoutView(Setup setup, LiveDesign design, Layout layout) {
    this.setup = setup;
    this.design = design;
    this.netlist = design.netlist();
    this.layout = layout;
    inputInstances = setup.inputs().netlist().instanceCount();
  }

  Report.LayoutSummary summary() {
    Layout input = Objects.requireNonNull(setup.inputs().def()).layout();
    DoubleSummaryStatistics moves =
        netlist
            .instances()
            .filter(instance -> instance < inputInstances)
            .mapToDouble(instance -> input.centre(instance).distanceTo(layout.centre(instance)))
            .filter(distance -> distance > 0)
            .summaryStatistics();
    int added = (int) netlist.instances().filter(instance -> instance >= inputInstances).count();
    int removed =
        (int)
            setup
                .inputs()
                .netlist()
                .instances()
                .filter(instance -> !netlist.isLive(instance))
                .count();
    return new Report.LayoutSummary(
        added, removed, (int) moves.getCount(), moves.getAverage(), Math.max(0, moves.getMax()));
  }

  Drawing drawing(List<NetworkDrawing> networks) {
    List<Drawing.Shape> shapes = new ArrayList<>();
    for (Obstacle obstacle : setup.plan().obstacles()) {
      obstacle
          .areas()
          .forEach(
              area ->
                  shapes.add(
                      new Drawing.Shape(
                          obstacle.name().value(),
                          Drawing.Role.OBSTACLE,
                          new Drawing.Box(area.left(), area.bottom(), area.right(), area.top()))));
    }
    layout
        .floorplan()
        .blockages()
        .forEach(
            blockage ->
                shapes.add(
                    new Drawing.Shape("blockage", Drawing.Role.OBSTACLE, box(blockage.area()))));
    netlist
        .instances()
        .forEach(
            instance ->
                shapes.add(
                    new Drawing.Shape(
                        netlist.instanceName(instance),
                        role(instance),
                        box(layout.box(instance)))));
    List<Drawing.Link> links = new ArrayList<>();
    IntStream.range(0, netlist.netCount())
        .filter(design.clocks()::isClockNet)
        .forEach(
            net -> {
              Point from = design.source(net);
              int gate = design.clocks().gateAbove(net);
              for (int sink : netlist.sinks(net)) {
                Point to = layout.centre(netlist.instanceOf(sink));
                if (from != null) {
                  links.add(
                      new Drawing.Link(
                          from.x(),
                          from.y(),
                          to.x(),
                          to.y(),
                          gate == Netlist.NONE ? null : netlist.instanceName(gate)));
                }
              }
            });
    return new Drawing(box(layout.floorplan().die()), shapes, links, networks);
  }

  private Drawing.Role role(int instance) {
    if (design.clocks().isGate(instance)) {
      return Drawing.Role.CLOCK_GATE;
    }
    if (!netlist.cell(instance).storage().isEmpty()) {
      return design.clocks().gateOf(instance) == Netlist.NONE
          ? Drawing.Role.UNGATED_REGISTER
          : Drawing.Role.GATED_REGISTER;
    }
    if (instance >= inputInstances) {
      return Drawing.Role.ADDED_LOGIC;
    }
    return layout.isFixed(instance) ? Drawing.Role.FIXED : Drawing.Role.LOGIC;
  }

  private static Drawing.Box box(Rect rect) {
    return new Drawing.Box(rect.left(), rect.bottom(), rect.right(), rect.top());
  }
}
