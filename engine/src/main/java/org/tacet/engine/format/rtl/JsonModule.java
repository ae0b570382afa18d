package org.tacet.engine.format.rtl;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tacet.engine.format.UniqueNames;

/** A module in Yosys's JSON. A bit is a number, or a string for a constant. */
final class JsonModule {
  /** Marks the wires that the RTL's processes store into. */
  static final String REGISTER = "tacet_register";

  /** A bit of a wire that the RTL names. The index is empty for a scalar. */
  record Bit(String wire, String index) {}

  private final JsonObject json;
  private final Map<JsonElement, Bit> names = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  JsonModule(JsonObject json) {
    this.json = json;
    taken.addAll(cells().keySet());
    taken.addAll(wires().keySet());
    wires().entrySet().stream()
        .filter(wire -> !wire.getKey().startsWith("$"))
        .sorted(Comparator.comparingInt(this::rank).thenComparing(Map.Entry::getKey))
        .forEach(wire -> name(wire.getKey(), wire.getValue()));
  }

  /** The objects in a member of an object, by name. */
  static Map<String, JsonObject> members(JsonObject owner, String member) {
    Map<String, JsonObject> members = new LinkedHashMap<>();
    if (owner.has(member)) {
      owner
          .getAsJsonObject(member)
          .asMap()
          .forEach((name, value) -> members.put(name, value.getAsJsonObject()));
    }
    return members;
  }

  /** Empty if the object lacks it. */
  static String attribute(JsonObject object, String name) {
    JsonObject attributes = object.getAsJsonObject("attributes");
    return attributes != null && attributes.has(name) ? attributes.get(name).getAsString() : "";
  }

  static String type(JsonObject cell) {
    return cell.get("type").getAsString();
  }

  static List<JsonElement> bits(JsonObject cell, String port) {
    JsonArray bits = cell.getAsJsonObject("connections").getAsJsonArray(port);
    return bits == null ? List.of() : bits.asList();
  }

  /** The bits on all the inputs, or on all the outputs, of a cell. */
  static Stream<JsonElement> bitsTowards(JsonObject cell, String direction) {
    JsonObject directions = cell.getAsJsonObject("port_directions");
    return directions == null
        ? Stream.empty()
        : directions.keySet().stream()
            .filter(port -> directions.get(port).getAsString().equals(direction))
            .flatMap(port -> bits(cell, port).stream());
  }

  static boolean isConstant(JsonElement bit) {
    return bit.getAsJsonPrimitive().isString();
  }

  Map<String, JsonObject> cells() {
    return members(json, "cells");
  }

  Map<String, JsonObject> wires() {
    return members(json, "netnames");
  }

  Map<String, JsonObject> ports() {
    return members(json, "ports");
  }

  /** The best of a bit's names, if the RTL gives it any. */
  Optional<Bit> nameOf(JsonElement bit) {
    return Optional.ofNullable(names.get(bit));
  }

  /** Gives a cell the wanted name, with a number if that is taken. */
  void rename(String cell, String wanted) {
    JsonObject cells = json.getAsJsonObject("cells");
    cells.add(UniqueNames.claim(wanted, taken::add), cells.remove(cell));
  }

  /** A register's own name comes first, then a word of a memory, and a port last. */
  private int rank(Map.Entry<String, JsonObject> wire) {
    if (!attribute(wire.getValue(), REGISTER).isEmpty()) {
      return 0;
    }
    return wire.getKey().endsWith("]")
        ? 1
        : json.getAsJsonObject("ports").has(wire.getKey()) ? 3 : 2;
  }

  private void name(String name, JsonObject wire) {
    JsonArray bits = wire.getAsJsonArray("bits");
    int offset = wire.has("offset") ? wire.get("offset").getAsInt() : 0;
    boolean ascending = wire.has("upto") && wire.get("upto").getAsInt() != 0;
    for (int k = 0; k < bits.size(); k++) {
      int index = offset + (ascending ? bits.size() - 1 - k : k);
      if (!isConstant(bits.get(k))) {
        names.putIfAbsent(bits.get(k), new Bit(name, bits.size() == 1 ? "" : "[" + index + "]"));
      }
    }
  }
}
