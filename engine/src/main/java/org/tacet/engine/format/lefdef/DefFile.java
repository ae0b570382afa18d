package org.tacet.engine.format.lefdef;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.format.SourceText;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.Floorplan;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.layout.Orientation;
import org.tacet.engine.layout.Status;
import org.tacet.engine.library.Direction;
import org.tacet.engine.netlist.Netlist;

/** What a DEF file says, with the offsets at which it says it. Names are in the netlist's form. */
final class DefFile {
  /** A section that announces how many entries it has. */
  static final class Section {
    /** The offset of its keyword. */
    int start;

    int countStart;
    int countEnd;
    int announced;
    int entries;

    /** Where a further entry would go: after the last one. */
    int tail;
  }

  /** Where a component or a pin is, in database units. */
  record Position(Status status, int x, int y, Orientation orientation) {
    static final Position NOWHERE = new Position(Status.UNPLACED, 0, 0, Orientation.N);
  }

  /**
   * An entry of COMPONENTS.
   *
   * @param written its name as the file spells it
   * @param positionStart where its placement option is, or could go
   */
  record Component(
      String name,
      String written,
      Macro macro,
      Position position,
      int start,
      int macroStart,
      int macroEnd,
      int positionStart,
      int positionEnd,
      int end) {}

  /** An entry of PINS, whose net is spelt as in the file. */
  record TopPin(
      String written,
      String net,
      @Nullable Direction direction,
      boolean special,
      boolean supply,
      Position position,
      @Nullable String layer,
      int start) {}

  /**
   * An entry of NETS or SPECIALNETS. Its connections are parsed when they are needed.
   *
   * @param level the constant net that a supply stands for, or {@link Netlist#NONE}
   */
  record Net(String written, boolean special, int level, int start, int end) {
    boolean isSupply() {
      return level != Netlist.NONE;
    }
  }

  /**
   * A list of components in a scan chain.
   *
   * @param start the offset of the plus sign before its keyword
   */
  record ChainList(boolean ordered, int start, int keywordEnd, List<Mention> members) {}

  /**
   * Text that goes when the component that it names goes.
   *
   * @param entryOf the section that then has one entry less, if the text is a whole entry
   */
  record Mention(String component, int start, int end, @Nullable Section entryOf) {}

  final SourceText source;
  NameStyle style = NameStyle.USUAL;
  String design = "";
  int designOffset;

  /** For a file that Tacet made, the statement that asked for it. */
  @Nullable Place origin;

  int unitsPerMicron;
  @Nullable Rect die;
  final List<Floorplan.Row> rows = new ArrayList<>();
  final List<Floorplan.Blockage> blockages = new ArrayList<>();

  final List<Component> components = new ArrayList<>();
  final Object2IntMap<String> componentNumbers = new Object2IntOpenHashMap<>();
  final List<TopPin> pins = new ArrayList<>();
  final List<Net> nets = new ArrayList<>();
  final Map<String, Section> sections = new LinkedHashMap<>();
  final List<Mention> mentions = new ArrayList<>();
  final List<ChainList> chainLists = new ArrayList<>();
  final List<Mention> chainEnds = new ArrayList<>();

  /** The component properties that are defined. */
  final Set<String> properties = new HashSet<>();

  boolean hasPropertyDefinitions;

  /** Where further property definitions would go, or their section. */
  int propertiesOffset = -1;

  /** The offset of the closing {@code END DESIGN}. */
  int designEnd;

  DefFile(SourceText source) {
    this.source = source;
    componentNumbers.defaultReturnValue(-1);
  }

  /** The number of the component that a word names, or -1. */
  int component(String written) {
    return componentNumbers.getInt(style.read(written));
  }

  /** Without a DIEAREA, the die is what the rows cover. */
  Floorplan floorplan() {
    Rect box = die;
    if (box == null) {
      List<Point> corners = new ArrayList<>(List.of(new Point(0, 0)));
      for (Floorplan.Row row : rows) {
        double right = (row.x() + (double) row.count() * row.step()) / unitsPerMicron;
        corners.add(new Point(right, (double) row.y() / unitsPerMicron + row.site().height()));
      }
      box = Rect.around(corners);
    }
    return new Floorplan(
        unitsPerMicron, box, rows, blockages, origin == null ? source.place(designOffset) : origin);
  }
}
