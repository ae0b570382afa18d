package org.tacet.engine.format;

import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.tacet.engine.format.lefdef.DefDesign;
import org.tacet.engine.format.lefdef.DefReader;
import org.tacet.engine.format.lefdef.DefWriter;
import org.tacet.engine.format.lefdef.LefReader;
import org.tacet.engine.layout.CellOutlines;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.netlist.Netlist;

/** Outlines for {@link TinyCells}, on sites of 1 um by 10 um, and DEF in memory. */
public final class TinyLayouts {
  public static final String LEF =
      "SITE unit CLASS CORE ; SIZE 1 BY 10 ; END unit\n"
          + macro("INV", "CORE", 2, 10, "A", "Y")
          + macro("AND", "CORE", 3, 10, "A", "B", "Y")
          + macro("DFF", "CORE", 6, 20, "CK", "D", "Q", "QN")
          + macro("RAM", "BLOCK", 8, 15, "D[0]", "D[1]", "Q[0]", "Q[1]")
          + macro("DIODE", "CORE ANTENNACELL", 1, 10, "A")
          + macro("TAP", "CORE WELLTAP", 1, 10)
          + macro("FILL1", "CORE SPACER", 1, 10)
          + macro("FILL4", "CORE SPACER", 4, 10);

  public static final CellOutlines OUTLINES =
      LefReader.read(TextInput.of(Path.of("tiny.lef"), LEF));

  private TinyLayouts() {}

  private static String macro(String name, String kind, int width, int height, String... pins) {
    StringBuilder text = new StringBuilder();
    text.append(
        "MACRO %s CLASS %s ; SIZE %s BY %s ; SITE unit ;\n".formatted(name, kind, width, height));
    for (String pin : pins) {
      String direction = pin.startsWith("Y") || pin.startsWith("Q") ? "OUTPUT" : "INPUT";
      text.append(
          "PIN %s DIRECTION %s ; PORT LAYER m1 ; RECT 0 1 1 3 ; END END %s\n"
              .formatted(pin, direction, pin));
    }
    return text + "PIN VDD USE POWER ; END VDD\nPIN VSS USE GROUND ; END VSS\nEND " + name + "\n";
  }

  /** A design of alternating rows, with 10 units to a micron, around the given sections. */
  public static String def(int rows, int sites, String sections) {
    StringBuilder text = new StringBuilder("DESIGN t ;\nUNITS DISTANCE MICRONS 10 ;\n");
    for (int row = 0; row < rows; row++) {
      text.append("ROW r" + row + " unit 0 " + 100 * row + (row % 2 == 0 ? " N" : " FS"));
      text.append(" DO " + sites + " BY 1 STEP 10 0 ;\n");
    }
    return text + sections + "END DESIGN\n";
  }

  /** A section of the given entries. */
  public static String section(String name, String... entries) {
    String lines =
        Arrays.stream(entries).map(entry -> "- " + entry + " ;\n").collect(Collectors.joining());
    return name + " " + entries.length + " ;\n" + lines + "END " + name + "\n";
  }

  public static DefDesign read(String text) {
    return DefReader.read(
        TextInput.of(Path.of("t.def"), text), null, TinyCells.LIBRARY, OUTLINES, warning -> {});
  }

  public static String write(DefDesign design, Netlist edited, Layout layout) {
    StringWriter out = new StringWriter();
    try {
      DefWriter.write(design, edited, layout, Int2ObjectMaps.emptyMap(), out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }
}
