package org.tacet.engine.format.rtl;

import static org.tacet.engine.format.rtl.JsonModule.bits;
import static org.tacet.engine.format.rtl.JsonModule.bitsTowards;
import static org.tacet.engine.format.rtl.JsonModule.type;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.tacet.engine.format.UniqueNames;

/** Puts each sizeable arithmetic operator into a module, so that mapping keeps its boundary. */
final class Operators {
  private static final String PREFIX = "tacet_op_";
  private static final int FEWEST_INPUT_BITS = 8;
  private static final int MOST_STEPS_TO_A_NAME = 32;

  /** Large even with one constant operand. */
  private static final Set<String> HEAVY = Set.of("$mul", "$div", "$mod");

  private static final Set<String> LIGHT =
      Set.of("$add", "$sub", "$lt", "$le", "$gt", "$ge", "$shl", "$shr", "$sshl", "$sshr");
  private static final Pattern POSITION = Pattern.compile("\\d+");

  private final JsonObject modules;
  private final Map<String, String> byShape = new HashMap<>();

  /** Takes the design's modules, to which it adds. */
  Operators(JsonObject modules) {
    this.modules = modules;
  }

  void extractFrom(JsonModule module) {
    Map<JsonElement, List<JsonObject>> readers = new HashMap<>();
    for (JsonObject cell : module.cells().values()) {
      bitsTowards(cell, "input")
          .forEach(bit -> readers.computeIfAbsent(bit, unused -> new ArrayList<>()).add(cell));
    }
    List<Map.Entry<String, JsonObject>> operators =
        module.cells().entrySet().stream()
            .filter(cell -> isSizeable(cell.getValue()))
            .sorted(Comparator.comparing(cell -> position(cell.getValue()), Arrays::compare))
            .toList();
    for (Map.Entry<String, JsonObject> operator : operators) {
      JsonObject cell = operator.getValue();
      String kind = type(cell).substring(1);
      module.rename(
          operator.getKey(),
          kind + destination(cell, module, readers).map(name -> "_" + name).orElse(""));
      wrap(cell, kind);
    }
  }

  private static boolean isSizeable(JsonObject cell) {
    if (!HEAVY.contains(type(cell)) && !LIGHT.contains(type(cell))) {
      return false;
    }
    int a = variables(cell, "A").size();
    int b = variables(cell, "B").size();
    return a + b >= FEWEST_INPUT_BITS && (HEAVY.contains(type(cell)) || Math.min(a, b) > 1);
  }

  private static List<JsonElement> variables(JsonObject cell, String port) {
    return bits(cell, port).stream().filter(bit -> !JsonModule.isConstant(bit)).distinct().toList();
  }

  /** The file's number, the line and the column. */
  private static long[] position(JsonObject cell) {
    return POSITION
        .matcher(JsonModule.attribute(cell, "src"))
        .results()
        .limit(3)
        .mapToLong(number -> Double.valueOf(number.group()).longValue())
        .toArray();
  }

  /** The nearest wire or register that the result goes to. Unlike a line, it survives edits. */
  private static Optional<String> destination(
      JsonObject operator, JsonModule module, Map<JsonElement, List<JsonObject>> readers) {
    Set<JsonObject> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<JsonObject> level = List.of(operator);
    for (int step = 0; step < MOST_STEPS_TO_A_NAME && !level.isEmpty(); step++) {
      List<JsonElement> results =
          level.stream().flatMap(cell -> bitsTowards(cell, "output")).toList();
      Optional<String> name =
          results.stream()
              .flatMap(bit -> module.nameOf(bit).stream())
              .map(JsonModule.Bit::wire)
              .min(Comparator.naturalOrder());
      if (name.isPresent()) {
        return name.map(text -> text.replaceAll("\\W+", "_").replaceFirst("(?<=.)_$", ""));
      }
      level =
          results.stream()
              .flatMap(bit -> readers.getOrDefault(bit, List.of()).stream())
              .filter(seen::add)
              .toList();
    }
    return Optional.empty();
  }

  /** Constants and repeated bits stay inside, where mapping can use them. */
  private void wrap(JsonObject cell, String kind) {
    JsonObject ports = new JsonObject();
    JsonObject outside = new JsonObject();
    JsonObject inside = new JsonObject();
    StringJoiner widths = new StringJoiner("x");
    int next = 2;
    for (String port : List.of("A", "B", "Y")) {
      JsonArray outer = new JsonArray();
      JsonArray own = new JsonArray();
      Map<JsonElement, JsonElement> inner = new HashMap<>();
      for (JsonElement bit : variables(cell, port)) {
        outer.add(bit);
        own.add(next);
        inner.put(bit, new JsonPrimitive(next++));
      }
      JsonArray connected = new JsonArray();
      bits(cell, port).forEach(bit -> connected.add(inner.getOrDefault(bit, bit)));
      inside.add(port, connected);
      if (!own.isEmpty()) {
        JsonObject declaration = object("bits", own);
        declaration.addProperty("direction", port.equals("Y") ? "output" : "input");
        ports.add(port, declaration);
        outside.add(port, outer);
        if (!port.equals("Y")) {
          widths.add(String.valueOf(own.size()));
        }
      }
    }
    JsonObject core = object("connections", inside);
    core.add("type", cell.get("type"));
    core.add("parameters", cell.remove("parameters"));
    JsonObject module = object("ports", ports);
    module.add("cells", object("$operator", core));
    String name =
        byShape.computeIfAbsent(
            module.toString(),
            shape -> UniqueNames.claim(PREFIX + kind + "_" + widths, free -> !modules.has(free)));
    modules.add(name, module);
    cell.addProperty("type", name);
    cell.add("connections", outside);
  }

  private static JsonObject object(String member, JsonElement value) {
    JsonObject object = new JsonObject();
    object.add(member, value);
    return object;
  }
}
