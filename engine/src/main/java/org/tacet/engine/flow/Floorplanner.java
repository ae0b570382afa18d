package org.tacet.engine.flow;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.LayoutCode;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.PlacementCode;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.format.lefdef.DefCompleter;
import org.tacet.engine.format.lefdef.DefDesign;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Status;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.placement.Problem;
import org.tacet.engine.placement.WirePlacer;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.Plan;

/** Gives a design that is to be placed a whole layout: rows, components, nets and placed ports. */
final class Floorplanner {
  /** The cells are spread this far to see where the ports belong. */
  private static final double ROUGHLY = 0.3;

  private final FileCache<Inputs> completed = new FileCache<>();

  /** Takes the design as read, without its layout unless that supplies the netlist. */
  Inputs complete(Inputs read, Plan plan, PlacementOptions options) {
    if (read.def() != null) {
      return read;
    }
    Located<Path> file = plan.design().layout();
    IntFunction<Place> places = read.verilog()::placeOfInstance;
    if (plan.technology().lef().isEmpty()) {
      throw new InputException(
          Diagnostic.of(
                  PlacementCode.NO_FLOORPLAN,
                  options.place(),
                  "placement needs the cells' outlines, and the technology names no LEF file")
              .withRemedy("Add a 'lef' line to the technology."));
    }
    return completed.get(
        Stream.ofNullable(file).toList(),
        file == null ? List.of(read, options.utilisation(), options.place()) : List.of(read),
        () ->
            read.with(
                file == null
                    ? DefCompleter.make(
                        read.netlist(),
                        places,
                        read.outlines(),
                        options.utilisation(),
                        options.place())
                    : DefCompleter.complete(file, read.netlist(), places, read.outlines())));
  }

  /** Checks the options, and places the ports that have no position. */
  static Inputs prepare(Inputs inputs, Plan plan, Diagnostics diagnostics, Progress progress) {
    PlacementOptions options = PlacementOptions.of(plan);
    DefDesign def = inputs.def();
    if (options == null || def == null) {
      return inputs;
    }
    boolean unplaced = inputs.awaitsPlacement(plan);
    options.check(plan.design(), unplaced, diagnostics);
    Netlist netlist = inputs.netlist();
    if (!def.layout().floorplan().fences().isEmpty()
        && netlist
            .instances()
            .anyMatch(k -> def.layout().instances().status(k) == Status.UNPLACED)) {
      throw new InputException(
          LayoutCode.CANNOT_PLACE,
          def.place(),
          "the layout has a fence, and cells without a position that may belong in it");
    }
    Problem problem =
        new Problem(
            netlist, def.layout(), netlist.instanceCount(), plan.obstacles(), instance -> false);
    double density = options.density(problem, null);
    if (DefCompleter.unplacedPorts(def).isEmpty()) {
      return inputs;
    }
    Layout rough = def.layout().copy();
    if (unplaced) {
      WirePlacer.spread(problem, density, ROUGHLY, progress);
      problem.write(rough);
    }
    return inputs.with(DefCompleter.placePorts(def, rough));
  }
}
