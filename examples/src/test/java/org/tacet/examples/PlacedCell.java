package org.tacet.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tacet.engine.geometry.Rect;

/** A component of a DEF on demo45, in nanometres, read with none of Tacet's readers. */
record PlacedCell(String name, boolean fixed, int x, int y, String orientation, int width) {
  static final int SITE = 200;
  static final int HEIGHT = 1400;

  private static final Pattern MACRO = Pattern.compile("(?s)MACRO (\\S+).*?SIZE (\\S+)");
  private static final Pattern COMPONENT =
      Pattern.compile("- (\\S+) (\\S+)[^;]*?(PLACED|FIXED) \\( (\\d+) (\\d+) \\) (\\w+)");

  static List<PlacedCell> of(Path def) throws IOException {
    Map<String, Integer> widths =
        MACRO
            .matcher(Files.readString(Examples.path("tech/demo45.lef")))
            .results()
            .collect(
                Collectors.toMap(
                    macro -> macro.group(1),
                    macro -> Math.round(1000 * Float.parseFloat(macro.group(2)))));
    String text = Files.readString(def);
    return COMPONENT
        .matcher(text.substring(text.indexOf("\nCOMPONENTS"), text.indexOf("END COMPONENTS")))
        .results()
        .filter(found -> widths.containsKey(found.group(2)))
        .map(
            found ->
                new PlacedCell(
                    found.group(1),
                    found.group(3).equals("FIXED"),
                    Integer.parseInt(found.group(4)),
                    Integer.parseInt(found.group(5)),
                    found.group(6),
                    widths.get(found.group(2))))
        .toList();
  }

  boolean isAdded() {
    return name.contains("tacet_");
  }

  Rect box() {
    return new Rect(x, y, x + width, y + HEIGHT);
  }
}
