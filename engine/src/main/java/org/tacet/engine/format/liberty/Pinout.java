package org.tacet.engine.format.liberty;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.format.TextInput;
import org.tacet.engine.library.Direction;

/** A cell's pins bit by bit, with buses and bundles taken apart, and the names that reach them. */
final class Pinout {
  private static final int WIDEST = 1 << 16;
  private static final String RANGE = "(\\d{1,9})(?::(\\d{1,9}))?";
  private static final Pattern SELECTION = Pattern.compile("(.+)\\[" + RANGE + "]");

  private final Pattern styledSelection;
  private final Map<String, DeclaredPin> declared = new LinkedHashMap<>();
  private final Map<String, List<DeclaredPin>> vectors = new HashMap<>();
  private final List<DeclaredPin> pins = new ArrayList<>();
  private final Map<String, Integer> indices = new HashMap<>();

  Pinout(Group cell, Group library, String busStyle) {
    styledSelection = selectionIn(busStyle);
    for (Group group : cell.groups("pin", "bus", "bundle")) {
      switch (group.kind()) {
        case "bus" ->
            group.names().forEach(name -> declareBus(name, group, type(group, cell, library)));
        case "bundle" -> declareBundle(group);
        default -> declarePins(group);
      }
      group.groups("pin").forEach(this::declarePins);
    }
    for (Group supply : cell.groups("pg_pin")) {
      declared.remove(supply.name());
      declare(supply.name(), null).describe(supply, Lane.ONLY);
    }
    for (DeclaredPin pin : declared.values()) {
      if (!pin.isInternal()) {
        indices.put(pin.name(), pins.size());
        pins.add(pin);
      }
    }
  }

  /** The signal pins and then the supplies; no internal ones. */
  List<DeclaredPin> pins() {
    return pins;
  }

  /** A pin's index among {@link #pins}, or -1 for an internal one. */
  int index(DeclaredPin pin) {
    return indices.getOrDefault(pin.name(), -1);
  }

  List<DeclaredPin> facing(Direction direction) {
    return pins.stream().filter(pin -> pin.direction() == direction).toList();
  }

  List<DeclaredPin> internalPins() {
    return declared.values().stream().filter(DeclaredPin::isInternal).toList();
  }

  /** The bits that a name stands for, from the left; none if it is unknown. */
  List<DeclaredPin> select(String name) {
    DeclaredPin single = declared.get(name);
    if (single != null) {
      return List.of(single);
    }
    List<DeclaredPin> bits = new ArrayList<>(vectors.getOrDefault(name, List.of()));
    Matcher range = bits.isEmpty() ? selection(name) : null;
    for (String bit : range == null ? List.<String>of() : bitNames(range)) {
      DeclaredPin pin = declared.get(bit);
      if (pin == null) {
        return List.of();
      }
      bits.add(pin);
    }
    return bits;
  }

  private void declareBus(String name, Group bus, Group type) {
    int last = (int) type.number("bit_width", 1) - 1;
    boolean down = type.isTrue("downto");
    int from = (int) type.number("bit_from", down ? type.number("bit_to", 0) + last : 0);
    int to = (int) type.number("bit_to", down || from > 0 ? Math.max(from - last, 0) : last);
    List<DeclaredPin> bits =
        bitNames(name, from, to).stream().map(bit -> declare(bit, name)).toList();
    if (bits.isEmpty()) {
      throw type.malformed("is wider than " + WIDEST + " bits");
    }
    vectors.put(name, bits);
    describe(bits, bus);
  }

  private void declareBundle(Group bundle) {
    List<DeclaredPin> members =
        bundle.required("members").words().stream().map(name -> declare(name, null)).toList();
    vectors.put(bundle.name(), members);
    describe(members, bundle);
  }

  private void declarePins(Group group) {
    List<String> names = Attribute.words(String.join(" ", group.names()));
    if (names.isEmpty()) {
      throw group.malformed("has no name");
    }
    for (String name : names) {
      List<DeclaredPin> bits = select(name);
      Matcher range = selection(name);
      if (bits.isEmpty() && range != null && range.group(3) != null) {
        bits = bitNames(range).stream().map(bit -> declare(bit, range.group(1))).toList();
        vectors.putIfAbsent(range.group(1), bits);
      }
      describe(bits.isEmpty() ? List.of(declare(name, null)) : bits, group);
    }
  }

  private DeclaredPin declare(String bit, @Nullable String bus) {
    return declared.computeIfAbsent(bit, unused -> new DeclaredPin(bit, bus));
  }

  private static void describe(List<DeclaredPin> bits, Group group) {
    for (int k = 0; k < bits.size(); k++) {
      bits.get(k).describe(group, new Lane(k, bits.size()));
    }
  }

  private static Group type(Group bus, Group cell, Group library) {
    Attribute name = bus.required("bus_type");
    return Stream.concat(cell.groups("type").stream(), library.groups("type").stream())
        .filter(type -> type.name().equals(name.text()))
        .findFirst()
        .orElseThrow(
            () -> name.malformed("names " + TextInput.quote(name.text()) + ", an unknown type"));
  }

  private @Nullable Matcher selection(String name) {
    Matcher parts = SELECTION.matcher(name);
    return parts.matches() || parts.usePattern(styledSelection).matches() ? parts : null;
  }

  private static Pattern selectionIn(String style) {
    int number = style.indexOf("%d");
    if (!style.startsWith("%s") || number < 0 || style.equals("%s[%d]")) {
      return SELECTION;
    }
    String before = Pattern.quote(style.substring(2, number));
    return Pattern.compile("(.+?)" + before + RANGE + Pattern.quote(style.substring(number + 2)));
  }

  private static List<String> bitNames(Matcher range) {
    int from = Integer.parseInt(range.group(2));
    int to = range.group(3) == null ? from : Integer.parseInt(range.group(3));
    return bitNames(range.group(1), from, to);
  }

  /** None if there would be too many. */
  private static List<String> bitNames(String bus, int from, int to) {
    long width = Math.abs((long) from - to) + 1;
    return IntStream.range(0, width > WIDEST ? 0 : (int) width)
        .mapToObj(k -> bus + "[" + (from < to ? from + k : from - k) + "]")
        .toList();
  }
}
