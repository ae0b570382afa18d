package org.tacet.engine.format.lefdef;

import java.util.Set;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.format.SourceText;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.CellOutlines;
import org.tacet.engine.layout.Floorplan;
import org.tacet.engine.layout.Orientation;
import org.tacet.engine.layout.Site;

/** Reads a DEF file's statements. It passes over what Tacet neither needs nor changes. */
final class DefParser {
  private static final Set<String> SECTIONS =
      Set.of(
          "VIAS",
          "STYLES",
          "NONDEFAULTRULES",
          "REGIONS",
          "COMPONENTS",
          "PINS",
          "PINPROPERTIES",
          "BLOCKAGES",
          "SLOTS",
          "FILLS",
          "SPECIALNETS",
          "NETS",
          "SCANCHAINS",
          "GROUPS",
          "IOTIMINGS",
          "CONSTRAINTS",
          "ASSERTIONS");
  private static final Set<String> HEADER =
      Set.of(
          "VERSION",
          "NAMESCASESENSITIVE",
          "DIVIDERCHAR",
          "BUSBITCHARS",
          "DESIGN",
          "TECHNOLOGY",
          "UNITS");
  private static final Set<String> PASSED =
      Set.of(
          "VERSION",
          "NAMESCASESENSITIVE",
          "TECHNOLOGY",
          "TRACKS",
          "GCELLGRID",
          "COMPONENTMASKSHIFT",
          "ARRAY",
          "FLOORPLAN",
          "CANPLACE",
          "CANNOTOCCUPY");

  private final DefFile file;
  private final CellOutlines outlines;
  private final Words words;
  private final DefEntries entries;

  private DefParser(SourceText source, CellOutlines outlines) {
    this.outlines = outlines;
    file = new DefFile(source);
    words = new Words(source, 0);
    entries = new DefEntries(file, words, outlines);
  }

  static DefFile parse(SourceText source, CellOutlines outlines) {
    DefParser parser = new DefParser(source, outlines);
    parser.design();
    return parser.file;
  }

  private void design() {
    while (!words.is("END")) {
      if (words.atEnd()) {
        throw words.expected("'END DESIGN'");
      } else if (words.is("HISTORY")) {
        words.skipTextThrough(";");
      } else if (words.is("BEGINEXT")) {
        words.skipTextThrough("ENDEXT");
      } else if (!words.accept(";")) {
        statement();
      }
    }
    file.designEnd = words.start();
    words.skip();
    words.expect("DESIGN");
    requireHeader(file.designEnd);
    if (!words.atEnd()) {
      throw words.expected("nothing after END DESIGN");
    }
  }

  private void requireHeader(int offset) {
    if (file.design.isEmpty() || file.unitsPerMicron == 0) {
      throw file.source.error(FileCode.SYNTAX, offset, "DESIGN and UNITS must come before this");
    }
    if (file.propertiesOffset < 0) {
      file.propertiesOffset = offset;
    }
  }

  private void statement() {
    int start = words.start();
    String keyword = words.keyword();
    if (SECTIONS.contains(keyword) || keyword.equals("DIEAREA") || keyword.equals("ROW")) {
      requireHeader(start);
    } else if (PASSED.contains(keyword) && !HEADER.contains(keyword) && file.propertiesOffset < 0) {
      file.propertiesOffset = start;
    }
    switch (keyword) {
      case "DIVIDERCHAR", "BUSBITCHARS" -> file.style = file.style.changedBy(keyword, words);
      case "DESIGN" -> {
        file.designOffset = words.start();
        file.design = file.style.read(words.unquoted());
        words.expect(";");
      }
      case "UNITS" -> units();
      case "PROPERTYDEFINITIONS" -> propertyDefinitions();
      case "DIEAREA" -> {
        file.die = Rect.around(Areas.points(words, file.unitsPerMicron, 2));
        words.expect(";");
      }
      case "ROW" -> row(start);
      default -> {
        if (SECTIONS.contains(keyword)) {
          section(keyword, start);
        } else if (PASSED.contains(keyword)) {
          words.skipStatement();
        } else {
          throw new Words(file.source, start).expected("a DEF statement");
        }
      }
    }
  }

  private void units() {
    words.expect("DISTANCE");
    words.expect("MICRONS");
    int start = words.start();
    file.unitsPerMicron = words.integer();
    if (file.unitsPerMicron <= 0) {
      throw file.source.error(
          FileCode.SYNTAX, start, "there must be at least one unit to a micron");
    }
    words.expect(";");
  }

  private void propertyDefinitions() {
    while (!words.is("END")) {
      if (words.accept("COMPONENT")) {
        file.properties.add(words.name());
      }
      words.skipStatement();
    }
    file.hasPropertyDefinitions = true;
    file.propertiesOffset = words.start();
    words.skip();
    words.expect("PROPERTYDEFINITIONS");
  }

  private void row(int start) {
    words.name();
    int siteOffset = words.start();
    String siteName = words.name();
    int x = words.integer();
    int y = words.integer();
    Orientation orientation = DefEntries.orientation(words);
    int across = 1;
    int up = 1;
    int stepX = 0;
    int stepY = 0;
    if (words.accept("DO")) {
      across = words.integer();
      words.expect("BY");
      up = words.integer();
      if (words.accept("STEP")) {
        stepX = words.integer();
        stepY = words.integer();
      }
    }
    if (!words.endsOption()) {
      throw words.expected("';'");
    }
    words.skipStatement();
    Site site = outlines.site(siteName);
    if (site == null) {
      throw new InputException(
          Diagnostic.of(
                  FileCode.INCONSISTENT,
                  file.source.place(siteOffset),
                  "no LEF file has the site '" + siteName + "'")
              .suggesting(siteName, outlines.siteNames()));
    }
    stepX = stepX > 0 ? stepX : (int) Math.round(site.width() * file.unitsPerMicron);
    stepY = stepY > 0 ? stepY : (int) Math.round(site.height() * file.unitsPerMicron);
    boolean fits =
        x + (long) across * stepX < Integer.MAX_VALUE / 2
            && y + (long) up * stepY < Integer.MAX_VALUE / 2
            && file.rows.size() + (long) up < 1 << 22;
    if (across < 0 || stepX <= 0 || stepY <= 0 || !fits) {
      throw file.source.error(FileCode.SYNTAX, start, "this row's extent is out of range");
    }
    for (int k = 0; k < up; k++) {
      file.rows.add(new Floorplan.Row(site, x, y + k * stepY, orientation, across, stepX));
    }
  }

  private void section(String name, int start) {
    DefFile.Section section = new DefFile.Section();
    if (file.sections.put(name, section) != null) {
      throw file.source.error(FileCode.SYNTAX, start, "this is a second " + name + " section");
    }
    section.start = start;
    section.countStart = words.start();
    section.announced = words.integer();
    section.countEnd = words.previousEnd();
    words.expect(";");
    while (!words.is("END")) {
      int entry = words.start();
      if (!words.accept("-")) {
        throw words.expected("'-' or 'END " + name + "'");
      }
      entries.read(name, section, entry);
      section.entries++;
    }
    section.tail = words.previousEnd();
    words.skip();
    words.expect(name);
  }
}
