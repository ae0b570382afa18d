package org.tacet.engine.format.lefdef;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.PlacementCode;
import org.tacet.engine.format.SourceText;
import org.tacet.engine.format.Splice;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.CellOutlines;
import org.tacet.engine.layout.Floorplan;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Positions;
import org.tacet.engine.layout.Status;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Port;
import org.tacet.engine.plan.Located;

/** Makes the layout of a netlist that is to be placed, from a floorplan or from nothing. */
public final class DefCompleter {
  private DefCompleter() {}

  /** Reads a layout beside a netlist, and adds, unplaced, what it lacks of that. */
  public static DefDesign complete(
      Located<Path> file,
      Netlist netlist,
      IntFunction<Place> placeOfInstance,
      CellOutlines outlines) {
    requireOutlines(netlist, placeOfInstance, outlines);
    return complete(
        DefParser.parse(SourceText.read(file), outlines), netlist, placeOfInstance, outlines);
  }

  /**
   * Makes a floorplan with everything unplaced.
   *
   * @param place where diagnostics about it point
   */
  public static DefDesign make(
      Netlist netlist,
      IntFunction<Place> placeOfInstance,
      CellOutlines outlines,
      double utilisation,
      Place place) {
    requireOutlines(netlist, placeOfInstance, outlines);
    String text = FloorplanText.of(netlist, outlines, utilisation, place);
    DefFile file = DefParser.parse(new SourceText(Path.of("floorplan"), text), outlines);
    file.origin = place;
    return complete(file, netlist, placeOfInstance, outlines);
  }

  private static void requireOutlines(
      Netlist netlist, IntFunction<Place> placeOfInstance, CellOutlines outlines) {
    for (int instance : netlist.instances().toArray()) {
      String cell = netlist.cell(instance).name();
      if (outlines.macro(cell) == null) {
        throw new InputException(
            PlacementCode.NO_FLOORPLAN,
            placeOfInstance.apply(instance),
            "no LEF file has the outline of '" + cell + "'");
      }
    }
  }

  private static DefDesign complete(
      DefFile file, Netlist netlist, IntFunction<Place> placeOfInstance, CellOutlines outlines) {
    List<Splice> missing = MissingEntries.of(file, netlist);
    try {
      return DefReader.bind(spliced(file, missing, outlines), netlist, placeOfInstance, outlines);
    } catch (InputException wrong) {
      // Without the new line breaks, the same error has the line that it has in the user's file.
      List<Splice> flat =
          missing.stream()
              .map(each -> new Splice(each.start(), each.end(), each.text().replace('\n', ' ')))
              .toList();
      DefReader.bind(spliced(file, flat, outlines), netlist, placeOfInstance, outlines);
      throw wrong;
    }
  }

  /** The ports whose pins have no position. */
  public static List<Port> unplacedPorts(DefDesign design) {
    Map<String, DefFile.TopPin> pins = design.binding().portPins;
    return design.netlist().ports().stream()
        .filter(
            port ->
                pins.containsKey(port.name())
                    && pins.get(port.name()).position().status() == Status.UNPLACED)
        .toList();
  }

  /** Puts those pins on the die's edge, each as near as can be to the cells on its net. */
  public static DefDesign placePorts(DefDesign design, Positions cells) {
    DefFile file = design.binding().file;
    Netlist netlist = design.netlist();
    Layout layout = design.layout();
    Floorplan floorplan = layout.floorplan();
    PinSlots slots =
        new PinSlots(
            floorplan,
            layout.outlines().stack(),
            file.pins.stream()
                .map(DefFile.TopPin::position)
                .filter(at -> at.status() != Status.UNPLACED)
                .map(at -> new Point(floorplan.micrometres(at.x()), floorplan.micrometres(at.y())))
                .toList());
    List<Splice> splices = new ArrayList<>();
    for (Port port : unplacedPorts(design)) {
      DefFile.TopPin pin = Objects.requireNonNull(design.binding().portPins.get(port.name()));
      List<Point> ends =
          Arrays.stream(netlist.terminals(port.net()))
              .mapToObj(terminal -> cells.centre(netlist.instanceOf(terminal)))
              .toList();
      Words words = new Words(file.source, pin.start());
      int end = pin.start();
      for (; !words.is(";"); end = words.previousEnd()) {
        words.name();
      }
      splices.add(
          new Splice(
              end,
              end,
              slots.take(
                  ends.isEmpty() ? floorplan.die() : Rect.around(ends), pin.layer() != null)));
    }
    splices.sort(Splice.ORDER);
    return DefReader.bind(
        spliced(file, splices, layout.outlines()),
        netlist,
        design::placeOfInstance,
        layout.outlines());
  }

  private static DefFile spliced(DefFile file, List<Splice> splices, CellOutlines outlines) {
    if (splices.isEmpty()) {
      return file;
    }
    String old = file.source.text();
    StringWriter text = new StringWriter();
    try {
      Splice.write(old, 0, old.length(), splices, text);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    DefFile changed =
        DefParser.parse(new SourceText(file.source.place(0).file(), text.toString()), outlines);
    changed.origin = file.origin;
    return changed;
  }
}
