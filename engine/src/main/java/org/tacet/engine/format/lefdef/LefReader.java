package org.tacet.engine.format.lefdef;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.format.SourceText;
import org.tacet.engine.format.TextInput;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.CellOutlines;
import org.tacet.engine.layout.LayerStack;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.layout.Site;
import org.tacet.engine.library.Direction;
import org.tacet.engine.plan.Located;

/** Reads sites, routing layers and cell outlines from LEF. Design rules are passed over. */
public final class LefReader {
  private static final Set<String> NAMED_BLOCKS = Set.of("VIARULE", "NONDEFAULTRULE", "ARRAY");
  private static final Set<String> BLOCKS =
      Set.of("UNITS", "PROPERTYDEFINITIONS", "SPACING", "IRDROP", "NOISETABLE", "CORRECTIONTABLE");
  private static final Pattern KEYWORD = Pattern.compile("[A-Z][A-Z0-9_]*");

  private final SourceText source;
  private final Words words;
  private NameStyle style = NameStyle.USUAL;
  private final List<Site> sites = new ArrayList<>();
  private final List<LayerStack.Layer> layers = new ArrayList<>();
  private final List<LayerStack.Via> vias = new ArrayList<>();
  private final List<Macro> macros = new ArrayList<>();

  private LefReader(SourceText source) {
    this.source = source;
    words = new Words(source, 0);
  }

  public static CellOutlines read(List<Located<Path>> files) {
    return readAll(files.stream().map(SourceText::read));
  }

  /** Reads a text that is already open. */
  public static CellOutlines read(TextInput input) {
    return readAll(Stream.of(SourceText.of(input)));
  }

  private static CellOutlines readAll(Stream<SourceText> sources) {
    List<Site> sites = new ArrayList<>();
    Map<String, LayerStack.Layer> layers = new LinkedHashMap<>();
    List<LayerStack.Via> vias = new ArrayList<>();
    List<Macro> macros = new ArrayList<>();
    sources.forEachOrdered(
        source -> {
          LefReader reader = new LefReader(source);
          reader.library();
          sites.addAll(reader.sites);
          reader.layers.forEach(layer -> layers.putIfAbsent(layer.name(), layer));
          vias.addAll(reader.vias);
          macros.addAll(reader.macros);
        });
    return new CellOutlines(sites, new LayerStack(List.copyOf(layers.values()), vias), macros);
  }

  private void library() {
    do {
      if (words.is("BEGINEXT")) {
        words.skipTextThrough("ENDEXT");
      } else if (words.accept("END")) {
        words.expect("LIBRARY");
      } else if (!words.accept(";")) {
        statement();
      }
    } while (!words.atEnd());
  }

  private void statement() {
    int start = words.start();
    String keyword = words.keyword();
    switch (keyword) {
      case "MACRO" -> macro(start);
      case "SITE" -> site(start);
      case "LAYER" -> layer();
      case "VIA" -> via();
      case "DIVIDERCHAR", "BUSBITCHARS" -> style = style.changedBy(keyword, words);
      default -> {
        if (NAMED_BLOCKS.contains(keyword)) {
          words.skipBlock(words.name());
        } else if (BLOCKS.contains(keyword)) {
          words.skipBlock(keyword);
        } else if (KEYWORD.matcher(keyword).matches() && !keyword.equals("DESIGN")) {
          words.skipStatement();
        } else {
          throw new Words(source, start).expected("a LEF statement");
        }
      }
    }
  }

  private void layer() {
    String name = words.name();
    boolean routing = false;
    boolean horizontal = false;
    while (!words.accept("END")) {
      if (words.accept("TYPE")) {
        routing = words.is("ROUTING");
      } else if (words.accept("DIRECTION")) {
        horizontal = words.is("HORIZONTAL");
      }
      words.skipStatement();
    }
    words.expect(name);
    if (routing) {
      layers.add(new LayerStack.Layer(name, horizontal));
    }
  }

  private void via() {
    String name = words.name();
    boolean isDefault = words.accept("DEFAULT");
    Set<String> on = new HashSet<>();
    while (!words.accept("END")) {
      if (words.accept("LAYER") || words.accept("LAYERS")) {
        while (!words.is(";")) {
          on.add(words.name());
        }
      } else if (words.accept("GENERATED") || words.accept("TOPOFSTACKONLY")) {
        continue;
      }
      words.skipStatement();
    }
    words.expect(name);
    vias.add(new LayerStack.Via(name, isDefault, on));
  }

  private void site(int start) {
    String name = words.name();
    boolean forPads = false;
    Point size = null;
    while (!words.accept("END")) {
      if (words.accept("CLASS")) {
        forPads = words.is("PAD");
      } else if (words.accept("SIZE")) {
        size = size();
      }
      words.skipStatement();
    }
    words.expect(name);
    if (size == null) {
      throw source.error(FileCode.SYNTAX, start, "site '" + name + "' has no SIZE");
    }
    sites.add(new Site(name, forPads, size.x(), size.y()));
  }

  private Point size() {
    int start = words.start();
    double width = words.number();
    words.expect("BY");
    double height = words.number();
    if (width < 0 || height < 0) {
      throw source.error(FileCode.SYNTAX, start, "a size cannot be negative");
    }
    return new Point(width, height);
  }

  /** A pin before its cell's origin and size are known. */
  private record Shapes(
      Direction direction, String use, List<Point> corners, List<String> layers) {}

  private void macro(int start) {
    String name = words.name();
    String kind = "CORE";
    String site = null;
    Point size = null;
    Point origin = new Point(0, 0);
    List<String> symmetry = List.of();
    Map<String, Shapes> shapes = new LinkedHashMap<>();
    while (!words.accept("END")) {
      if (words.accept("PIN")) {
        String pin = words.name();
        shapes.put(style.read(pin), pin(pin));
      } else if (words.accept("OBS") || words.accept("DENSITY")) {
        geometry(new ArrayList<>(), new ArrayList<>());
      } else if (words.accept("TIMING")) {
        words.skipBlock("TIMING");
      } else {
        switch (words.is(";") ? "" : words.keyword()) {
          case "CLASS" -> kind = String.join(" ", keywords());
          case "SYMMETRY" -> symmetry = keywords();
          case "SITE" -> site = words.name();
          case "SIZE" -> size = size();
          case "ORIGIN" -> origin = corners().stream().findFirst().orElse(origin);
          default -> {}
        }
        words.skipStatement();
      }
    }
    words.expect(name);
    if (size == null) {
      throw source.error(FileCode.SYNTAX, start, "macro '" + name + "' has no SIZE");
    }
    Map<String, Macro.MacroPin> pins = pins(shapes, kind, origin, size);
    macros.add(
        new Macro(
            name, kind, size.x(), size.y(), origin, symmetry, site, pins, source.place(start)));
  }

  private static Map<String, Macro.MacroPin> pins(
      Map<String, Shapes> shapes, String kind, Point origin, Point size) {
    Map<String, Macro.MacroPin> pins = new LinkedHashMap<>();
    shapes.forEach(
        (name, pin) -> {
          Point centre = new Point(size.x() / 2, size.y() / 2);
          if (!pin.corners().isEmpty()) {
            Point drawn = Rect.around(pin.corners()).centre();
            centre = new Point(drawn.x() + origin.x(), drawn.y() + origin.y());
          }
          boolean diode = kind.equals("CORE ANTENNACELL") && pin.direction() == Direction.INOUT;
          pins.put(
              name,
              new Macro.MacroPin(
                  diode ? Direction.INPUT : pin.direction(),
                  pin.use(),
                  centre,
                  pin.layers().stream().findFirst().orElse(null)));
        });
    return Collections.unmodifiableMap(pins);
  }

  private List<String> keywords() {
    List<String> found = new ArrayList<>();
    while (!words.is(";")) {
      found.add(words.keyword());
    }
    return List.copyOf(found);
  }

  private Shapes pin(String name) {
    Direction direction = Direction.INOUT;
    String use = "SIGNAL";
    List<Point> corners = new ArrayList<>();
    List<String> on = new ArrayList<>();
    while (!words.accept("END")) {
      if (words.accept("PORT")) {
        geometry(corners, on);
        continue;
      }
      if (words.accept("DIRECTION")) {
        direction = direction(words);
      } else if (words.accept("USE")) {
        use = words.keyword();
      }
      words.skipStatement();
    }
    words.expect(name);
    boolean supply = use.equals("POWER") || use.equals("GROUND");
    return new Shapes(supply ? Direction.POWER : direction, use, corners, on);
  }

  /** Takes the direction of a pin, as both LEF and DEF spell it. */
  static Direction direction(Words words) {
    if (words.accept("INPUT")) {
      return Direction.INPUT;
    }
    if (words.accept("OUTPUT")) {
      return Direction.OUTPUT;
    }
    if (words.accept("INOUT") || words.accept("FEEDTHRU")) {
      return Direction.INOUT;
    }
    throw words.expected("INPUT, OUTPUT, INOUT or FEEDTHRU");
  }

  private void geometry(List<Point> corners, List<String> on) {
    while (!words.accept("END")) {
      if (words.accept("LAYER")) {
        on.add(words.name());
      } else if (words.accept("RECT") || words.accept("POLYGON")) {
        words.accept("ITERATE");
        if (words.accept("MASK")) {
          words.skip();
        }
        words.accept("ITERATE");
        corners.addAll(corners());
      }
      words.skipStatement();
    }
  }

  private List<Point> corners() {
    List<Point> corners = new ArrayList<>();
    while (words.accept("(") || words.isNumber()) {
      double x = words.number();
      if (!words.isNumber()) {
        // The last number of a DENSITY rectangle is its value.
        break;
      }
      corners.add(new Point(x, words.number()));
      words.accept(")");
    }
    return corners;
  }
}
