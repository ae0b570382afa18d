package org.tacet.engine.format.lefdef;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.PlacementCode;
import org.tacet.engine.layout.CellOutlines;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.layout.Site;
import org.tacet.engine.netlist.Netlist;

/** Writes the DEF of an empty, square floorplan whose rows a netlist fills to some degree. */
final class FloorplanText {
  /** Between the rows and the die's edge, where the pins are. */
  private static final int MARGIN_IN_ROWS = 2;

  /** So that even a tiny design has room for a gate or a buffer. */
  private static final int LEAST_ROWS = 8;

  private static final int[] USUAL_UNITS = {1000, 2000, 4000, 8000, 10_000, 20_000};

  private FloorplanText() {}

  /**
   * Takes a netlist whose cells all have outlines.
   *
   * @throws InputException if it has a macro, or no site suits its cells
   */
  static String of(Netlist netlist, CellOutlines outlines, double utilisation, Place place) {
    double area = 0;
    double widest = 0;
    double tallest = 0;
    Map<Site, Integer> uses = new LinkedHashMap<>();
    for (int instance : netlist.instances().toArray()) {
      Macro macro = Objects.requireNonNull(outlines.macro(netlist.cell(instance).name()));
      if (!macro.isStandardCell()) {
        throw new InputException(
            PlacementCode.NO_FLOORPLAN,
            place,
            "'"
                + netlist.instanceName(instance)
                + "' is a macro, and the design has no layout that places it");
      }
      area += macro.width() * macro.height();
      widest = Math.max(widest, macro.width());
      tallest = Math.max(tallest, macro.height());
      siteOf(macro, outlines).ifPresent(site -> uses.merge(site, 1, Integer::sum));
    }
    Site site =
        uses.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .orElseThrow(
                () ->
                    new InputException(
                        PlacementCode.NO_FLOORPLAN,
                        place,
                        "the LEF files have no site for the design's cells"))
            .getKey();
    double side = LEAST_ROWS * site.height();
    double coreArea = Math.max(area / utilisation, side * side);
    int rows =
        (int)
            Math.max(
                Math.ceil(tallest / site.height()), Math.rint(Math.sqrt(coreArea) / site.height()));
    int sites = (int) Math.ceil(Math.max(widest, coreArea / (rows * site.height())) / site.width());
    int units =
        Arrays.stream(USUAL_UNITS)
            .filter(each -> isWhole(each * site.width()) && isWhole(each * site.height()))
            .findFirst()
            .orElse(USUAL_UNITS[0]);
    long step = Math.round(units * site.width());
    long height = Math.round(units * site.height());
    // A design with many ports for its size needs a longer edge.
    long lacking =
        PinSlots.PITCH_IN_SITES * step * (netlist.ports().size() + 8L)
            - 2 * (sites * step + rows * height);
    long bottom = height * Math.max(MARGIN_IN_ROWS, lacking / (8 * height) + 1);
    long left = (bottom + step - 1) / step * step;

    StringBuilder text =
        new StringBuilder("VERSION 5.8 ;\nDIVIDERCHAR \"/\" ;\nBUSBITCHARS \"[]\" ;\n");
    text.append(
        "DESIGN "
            + NameStyle.USUAL.write(netlist.name())
            + " ;\nUNITS DISTANCE MICRONS "
            + units
            + " ;\n");
    text.append(
        "DIEAREA ( 0 0 ) ( "
            + (2 * left + sites * step)
            + " "
            + (2 * bottom + rows * height)
            + " ) ;\n");
    for (int row = 0; row < rows; row++) {
      text.append(
          "ROW ROW_" + row + " " + site.name() + " " + left + " " + (bottom + row * height));
      text.append((row % 2 == 0 ? " N" : " FS") + " DO " + sites + " BY 1 STEP " + step + " 0 ;\n");
    }
    return text.append("END DESIGN\n").toString();
  }

  private static Optional<Site> siteOf(Macro macro, CellOutlines outlines) {
    Site named = macro.site() == null ? null : outlines.site(macro.site());
    return Stream.concat(
            Stream.ofNullable(named),
            outlines.siteNames().stream().map(outlines::site).filter(Objects::nonNull))
        .filter(
            site ->
                !site.forPads()
                    && site.width() > 0
                    && Math.abs(site.height() - macro.height()) < 1e-6)
        .findFirst();
  }

  private static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) < 1e-6;
  }
}
