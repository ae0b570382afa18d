package org.tacet.engine.format.liberty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;

/** {@code kind (names) { ... }}. Of two attributes with one name, the last counts. */
final class Group {
  private final String kind;
  private final List<String> names;
  private final Place place;
  private final Map<String, Attribute> attributes = new HashMap<>();
  private final List<Group> children = new ArrayList<>();

  Group(String kind, List<String> names, Place place) {
    this.kind = kind;
    this.names = names;
    this.place = place;
  }

  String kind() {
    return kind;
  }

  List<String> names() {
    return names;
  }

  String name() {
    if (names.isEmpty() || names.get(0).isBlank()) {
      throw malformed("has no name");
    }
    return names.get(0).strip();
  }

  Place place() {
    return place;
  }

  void add(Attribute attribute) {
    attributes.put(attribute.name(), attribute);
  }

  void add(Group child) {
    children.add(child);
  }

  @Nullable Attribute attribute(String name) {
    return attributes.get(name);
  }

  boolean has(String name) {
    return attributes.containsKey(name);
  }

  Attribute required(String name) {
    Attribute attribute = attributes.get(name);
    if (attribute == null) {
      throw malformed("lacks '" + name + "'");
    }
    return attribute;
  }

  /** An attribute's text; empty where there is none. */
  String text(String name) {
    return has(name) ? required(name).text() : "";
  }

  double number(String name, double otherwise) {
    return has(name) ? required(name).number() : otherwise;
  }

  boolean isTrue(String name) {
    return text(name).equalsIgnoreCase("true");
  }

  /** The children of these kinds, in the file's order. */
  List<Group> groups(String... kinds) {
    List<String> wanted = Arrays.asList(kinds);
    List<Group> found = new ArrayList<>();
    for (Group child : children) {
      if (wanted.contains(child.kind)) {
        found.add(child);
      }
    }
    return found;
  }

  InputException malformed(String problem) {
    return new InputException(FileCode.SYNTAX, place, this + " " + problem);
  }

  @Override
  public String toString() {
    return kind + " (" + String.join(", ", names) + ")";
  }
}
