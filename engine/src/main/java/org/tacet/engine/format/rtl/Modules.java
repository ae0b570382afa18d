package org.tacet.engine.format.rtl;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tacet.engine.diagnostic.Place;

/** Where the RTL's text declares its modules. Yosys gives many messages without a line. */
final class Modules {
  private static final Pattern WORD = Pattern.compile("\\\\(\\S++)|[A-Za-z_][\\w$]*+");
  private static final Set<String> LIFETIMES = Set.of("static", "automatic");

  /** A module, with the offset at which it first mentions each word. */
  private record Body(Sources.Source source, int start, Map<String, Integer> words) {}

  private final Map<String, Body> bodies = new LinkedHashMap<>();

  Modules(Sources sources) {
    sources.all().forEach(this::scan);
  }

  Set<String> names() {
    return bodies.keySet();
  }

  /** The modules that no other mentions. */
  List<String> unused() {
    Set<String> mentioned = new HashSet<>();
    bodies.forEach(
        (name, body) ->
            body.words.keySet().stream()
                .filter(word -> !word.equals(name))
                .forEach(mentioned::add));
    return names().stream().filter(name -> !mentioned.contains(name)).toList();
  }

  /**
   * Where some names are first mentioned: in the module that one of them is, or in the only module
   * that has any. Else where such a module starts.
   */
  Optional<Place> place(List<String> names) {
    List<Body> named = names.stream().map(bodies::get).filter(Objects::nonNull).toList();
    List<Body> mentioning =
        bodies.values().stream()
            .filter(body -> names.stream().anyMatch(body.words::containsKey))
            .toList();
    for (Body body : named.isEmpty() && mentioning.size() == 1 ? mentioning : named) {
      for (String name : names) {
        if (body.words.containsKey(name)) {
          return Optional.of(body.source.place(body.words.get(name)));
        }
      }
    }
    return named.stream().findFirst().map(body -> body.source.place(body.start));
  }

  private void scan(Sources.Source source) {
    boolean nameIsNext = false;
    Body body = null;
    for (Matcher found = WORD.matcher(source.code()); found.find(); ) {
      String word = found.group(1) != null ? found.group(1) : found.group();
      if (found.group().equals("module") || found.group().equals("macromodule")) {
        nameIsNext = true;
      } else if (nameIsNext && !LIFETIMES.contains(word)) {
        nameIsNext = false;
        int start = found.start();
        body = new Body(source, start, new HashMap<>());
        bodies.putIfAbsent(word, body);
      } else if (found.group().equals("endmodule")) {
        body = null;
      } else if (body != null) {
        body.words.putIfAbsent(word, found.start());
      }
    }
  }
}
