package org.tacet.engine.format.lefdef;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.CellOutlines;
import org.tacet.engine.layout.Floorplan;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.layout.Orientation;
import org.tacet.engine.layout.Status;
import org.tacet.engine.library.Direction;
import org.tacet.engine.netlist.Netlist;

/** Reads the entries of a DEF file's sections. */
final class DefEntries {
  private final DefFile file;
  private final Words words;
  private final CellOutlines outlines;

  DefEntries(DefFile file, Words words, CellOutlines outlines) {
    this.file = file;
    this.words = words;
    this.outlines = outlines;
  }

  /** Takes an entry, from after its hyphen to after its semicolon. */
  void read(String sectionName, DefFile.Section section, int start) {
    switch (sectionName) {
      case "COMPONENTS" -> component(start);
      case "PINS" -> pin(start);
      case "NETS", "SPECIALNETS" -> net(section, start, sectionName.equals("SPECIALNETS"));
      case "BLOCKAGES" -> blockage();
      case "REGIONS" -> region();
      case "GROUPS" -> group();
      case "SCANCHAINS" -> scanChain();
      case "PINPROPERTIES" -> {
        String owner = words.name();
        words.skipStatement();
        file.mentions.add(new DefFile.Mention(owner, start, words.previousEnd(), section));
      }
      default -> words.skipStatement();
    }
  }

  static Orientation orientation(Words words) {
    for (Orientation orientation : Orientation.values()) {
      if (words.accept(orientation.name())) {
        return orientation;
      }
    }
    throw words.expected("an orientation, such as N or FS");
  }

  private static boolean isPlacement(String keyword) {
    return keyword.equals("PLACED") || keyword.equals("FIXED") || keyword.equals("COVER");
  }

  private DefFile.Position position(String keyword) {
    words.expect("(");
    int x = words.integer();
    int y = words.integer();
    words.expect(")");
    return new DefFile.Position(Status.valueOf(keyword), x, y, orientation(words));
  }

  private void component(int start) {
    String written = words.name();
    int macroOffset = words.start();
    String macroName = words.name();
    int macroEnd = words.previousEnd();
    DefFile.Position position = DefFile.Position.NOWHERE;
    int positionStart = words.previousEnd();
    int positionEnd = positionStart;
    Floorplan.Blockage halo = null;
    while (!words.accept(";")) {
      int before = words.previousEnd();
      words.expect("+");
      String keyword = words.keyword();
      if (keyword.equals("HALO")) {
        halo = margins();
      } else if (isPlacement(keyword)) {
        position = position(keyword);
      }
      words.skipOption();
      if (isPlacement(keyword) || keyword.equals("UNPLACED")) {
        positionStart = before;
        positionEnd = words.previousEnd();
      }
    }
    Macro macro = macro(macroName, macroOffset);
    String name = file.style.read(written);
    if (file.componentNumbers.put(name, file.components.size()) >= 0) {
      throw file.source.error(
          FileCode.INCONSISTENT, start, "component '" + name + "' is listed twice");
    }
    file.components.add(
        new DefFile.Component(
            name,
            written,
            macro,
            position,
            start,
            macroOffset,
            macroEnd,
            positionStart,
            positionEnd,
            words.previousEnd()));
    if (halo != null && position.status() != Status.UNPLACED) {
      addHalo(macro, position, halo);
    }
  }

  private Macro macro(String name, int offset) {
    Macro macro = outlines.macro(name);
    if (macro == null) {
      throw new InputException(
          Diagnostic.of(
                  FileCode.INCONSISTENT,
                  file.source.place(offset),
                  "no LEF file has the macro '" + name + "'")
              .withRemedy("Add the cell's LEF file to the technology.")
              .suggesting(name, outlines.macros().stream().map(Macro::name).toList()));
    }
    return macro;
  }

  /** A halo's four widths, as the sides of a rectangle. */
  private Floorplan.Blockage margins() {
    Floorplan.Firmness firmness =
        words.accept("SOFT") ? Floorplan.Firmness.SOFT : Floorplan.Firmness.HARD;
    return new Floorplan.Blockage(new Rect(length(), length(), length(), length()), firmness);
  }

  private double length() {
    return words.number() / file.unitsPerMicron;
  }

  /** The margins belong to the macro's own sides, so they turn with it. */
  private void addHalo(Macro macro, DefFile.Position at, Floorplan.Blockage halo) {
    Rect margins = halo.area();
    double x = (double) at.x() / file.unitsPerMicron;
    double y = (double) at.y() / file.unitsPerMicron;
    List<Point> corners =
        Stream.of(
                new Point(-margins.left(), -margins.bottom()),
                new Point(macro.width() + margins.right(), macro.height() + margins.top()))
            .map(corner -> at.orientation().apply(corner, macro.width(), macro.height()))
            .map(corner -> new Point(x + corner.x(), y + corner.y()))
            .toList();
    // A standard cell would be pushed out of its own halo.
    Floorplan.Firmness firmness =
        macro.isStandardCell() ? Floorplan.Firmness.SOFT : halo.firmness();
    file.blockages.add(new Floorplan.Blockage(Rect.around(corners), firmness));
  }

  private void pin(int start) {
    String written = words.name();
    String net = written;
    Direction direction = null;
    boolean special = false;
    boolean supply = false;
    String layer = null;
    DefFile.Position position = DefFile.Position.NOWHERE;
    while (!words.accept(";")) {
      words.expect("+");
      String keyword = words.keyword();
      switch (keyword) {
        case "NET" -> net = words.name();
        case "DIRECTION" -> direction = LefReader.direction(words);
        case "SPECIAL" -> special = true;
        case "LAYER" -> layer = layer == null ? words.name() : layer;
        case "USE" -> supply = words.is("POWER") || words.is("GROUND");
        default -> {
          if (isPlacement(keyword) && position.status() == Status.UNPLACED) {
            position = position(keyword);
          }
        }
      }
      words.skipOption();
    }
    file.pins.add(
        new DefFile.TopPin(written, net, direction, special, supply, position, layer, start));
  }

  private void net(DefFile.Section section, int start, boolean special) {
    NetText text = NetText.parse(words);
    words.expect(";");
    int end = words.previousEnd();
    if (text.written().equals("MUSTJOIN") && text.connections().size() == 1) {
      file.mentions.add(
          new DefFile.Mention(text.connections().get(0).owner(), start, end, section));
      return;
    }
    int level =
        switch (text.use()) {
          case "POWER" -> Netlist.ONE;
          case "GROUND" -> Netlist.ZERO;
          default -> Netlist.NONE;
        };
    file.nets.add(new DefFile.Net(text.written(), special, level, start, end));
  }

  private void blockage() {
    boolean placement = words.accept("PLACEMENT");
    Floorplan.Firmness firmness = Floorplan.Firmness.HARD;
    List<Rect> areas = new ArrayList<>();
    while (!words.accept(";")) {
      int before = words.previousEnd();
      if (words.accept("+")) {
        String keyword = words.keyword();
        if (keyword.equals("COMPONENT")) {
          mention(file.mentions, before);
        } else if (keyword.equals("SOFT") || keyword.equals("PARTIAL")) {
          firmness = Floorplan.Firmness.SOFT;
        }
      } else if (words.accept("RECT")) {
        areas.add(Rect.around(Areas.points(words, file.unitsPerMicron, 2)));
      } else if (words.accept("POLYGON")) {
        areas.addAll(Areas.slabs(Areas.points(words, file.unitsPerMicron, 3)));
      } else if (words.is("-")) {
        throw words.expected("';'");
      } else {
        words.skip();
      }
    }
    for (Rect area : placement ? areas : List.<Rect>of()) {
      file.blockages.add(new Floorplan.Blockage(area, firmness));
    }
  }

  private void region() {
    words.name();
    List<Point> corners = Areas.points(words, file.unitsPerMicron, 2);
    boolean fence = false;
    while (!words.accept(";")) {
      words.expect("+");
      fence |= words.accept("TYPE") && words.is("FENCE");
      words.skipOption();
    }
    for (int k = 1; fence && k < corners.size(); k += 2) {
      Rect area = Rect.spanning(corners.get(k - 1), corners.get(k));
      file.blockages.add(new Floorplan.Blockage(area, Floorplan.Firmness.FENCE));
    }
  }

  private void group() {
    words.name();
    while (!words.endsOption()) {
      mention(file.mentions, words.previousEnd());
    }
    words.skipStatement();
  }

  private void scanChain() {
    words.name();
    while (!words.accept(";")) {
      int before = words.previousEnd();
      words.expect("+");
      String keyword = words.keyword();
      if (keyword.equals("START") || keyword.equals("STOP")) {
        mention(file.chainEnds, words.start());
      } else if (keyword.equals("FLOATING") || keyword.equals("ORDERED")) {
        DefFile.ChainList list =
            new DefFile.ChainList(
                keyword.equals("ORDERED"), before, words.previousEnd(), new ArrayList<>());
        while (!words.endsOption()) {
          mention(list.members(), words.previousEnd());
        }
        file.chainLists.add(list);
      }
      words.skipOption();
    }
  }

  /** Takes a component's name, and whatever follows it in brackets. */
  private void mention(List<DefFile.Mention> mentions, int from) {
    String component = words.name();
    while (words.accept("(")) {
      while (!words.accept(")")) {
        words.name();
      }
    }
    mentions.add(new DefFile.Mention(component, from, words.previousEnd(), null));
  }
}
