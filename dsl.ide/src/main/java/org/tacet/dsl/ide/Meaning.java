package org.tacet.dsl.ide;

import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.plan.Plan;

/**
 * Separates what a plan says from where its text stands. It walks the engine's records by
 * reflection, so that a statement added to the language cannot be left out of the comparison.
 */
final class Meaning {
  private static final Place NOWHERE = Place.of(Path.of(""));
  private static final Pattern BRIEF_PLACE = Pattern.compile("[^\\s'(]+:\\d+");

  private static final Map<Class<?>, RecordComponent[]> COMPONENTS = new ConcurrentHashMap<>();

  private final Plan plan;
  private final Plan placeless;
  private final List<Place> places = new ArrayList<>();

  Meaning(Plan plan) {
    this.plan = plan;
    placeless =
        (Plan)
            rebuilt(
                plan,
                value -> {
                  if (value instanceof Place place) {
                    places.add(place);
                    return NOWHERE;
                  }
                  return value;
                });
  }

  Plan plan() {
    return plan;
  }

  /** Equal for plans that differ only in their places. */
  Object key() {
    return placeless;
  }

  /** The same for a part of a plan. */
  static Object keyOf(Object part) {
    return rebuilt(part, value -> value instanceof Place ? NOWHERE : value);
  }

  /** A result for an earlier text of the same meaning, with the places that it has in this one. */
  <T extends Record> T adopt(T result, Meaning earlier, Class<T> type) {
    if (places.equals(earlier.places)) {
      return result;
    }
    Map<Object, Object> moves = new HashMap<>();
    Map<String, String> briefs = new HashMap<>();
    for (int k = 0; k < places.size(); k++) {
      moves.put(earlier.places.get(k), places.get(k));
      briefs.putIfAbsent(earlier.places.get(k).brief(), places.get(k).brief());
    }
    return type.cast(
        rebuilt(
            result,
            value ->
                value instanceof String text
                    ? withMovedLines(text, briefs)
                    : value instanceof Place ? moves.getOrDefault(value, value) : value));
  }

  private static String withMovedLines(String text, Map<String, String> briefs) {
    if (text.indexOf(':') < 0 || briefs.containsKey(text)) {
      return briefs.getOrDefault(text, text);
    }
    return BRIEF_PLACE
        .matcher(text)
        .replaceAll(old -> Matcher.quoteReplacement(briefs.getOrDefault(old.group(), old.group())));
  }

  /** Gives the same object back where nothing in it changes, which is most of a large report. */
  @SuppressWarnings("ReferenceEquality")
  private static Object rebuilt(Object value, UnaryOperator<Object> leaves) {
    if (value instanceof List<?> list) {
      List<Object> items = new ArrayList<>(list.size());
      boolean changed = false;
      for (Object item : list) {
        items.add(rebuilt(item, leaves));
        changed |= items.get(items.size() - 1) != item;
      }
      return changed ? List.copyOf(items) : value;
    }
    if (!(value instanceof Record) || value instanceof Place) {
      return leaves.apply(value);
    }
    try {
      RecordComponent[] components =
          COMPONENTS.computeIfAbsent(value.getClass(), Class::getRecordComponents);
      @Nullable Object[] parts = new Object[components.length];
      boolean changed = false;
      for (int k = 0; k < parts.length; k++) {
        Object part = components[k].getAccessor().invoke(value);
        parts[k] = part == null ? null : rebuilt(part, leaves);
        changed |= parts[k] != part;
      }
      if (!changed) {
        return value;
      }
      Class<?>[] types =
          Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
      return value.getClass().getConstructor(types).newInstance(parts);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot copy " + value.getClass(), e);
    }
  }
}
