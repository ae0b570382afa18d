package org.tacet.dsl.ide;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.fix.Edit;
import org.tacet.dsl.ide.Completion.Kind;
import org.tacet.dsl.model.ModelFactory;
import org.tacet.dsl.model.ModelPackage;
import org.tacet.dsl.model.PulsersBlock;
import org.tacet.dsl.model.TechnologyBlock;
import org.tacet.dsl.reference.GrammarReference;
import org.tacet.dsl.reference.Statement;
import org.tacet.dsl.resource.SpecText;
import org.tacet.dsl.syntax.Names;
import org.tacet.dsl.syntax.NextTokens;
import org.tacet.dsl.units.Dimension;
import org.tacet.dsl.units.Quantities;
import org.tacet.engine.flow.DesignIndex;

/** Works out what could be typed at a cursor, from the grammar and the text before it. */
final class Completer {
  private final View view;
  private final Typed typed;
  private final Map<String, Completion> found = new LinkedHashMap<>();

  private Completer(View view, Typed typed) {
    this.view = view;
    this.typed = typed;
  }

  static List<Completion> at(View view, int offset) {
    return Typed.at(view.text(), view.text().span(offset, offset).offset())
        .map(typed -> new Completer(view, typed).completions())
        .orElse(List.of());
  }

  private List<Completion> completions() {
    SpecText text = view.text();
    String before = text.content().substring(0, typed.span().offset());
    NextTokens next = NextTokens.after(before);
    NextTokens.Word last = next.last();
    boolean startsLine = before.substring(text.startOfLine(typed.span().start().line())).isBlank();
    if (last != null && !(startsLine && !next.starts().isEmpty())) {
      boolean needsUnit =
          next.blanks().contains(NextTokens.Blank.UNIT) && before.matches("(?s).*\\d\\s*");
      if (!needsUnit) {
        next.continuations().forEach(word -> continuation(word, last));
      }
      next.blanks().forEach(blank -> fill(blank, last));
    }
    if (startsLine || (found.isEmpty() && next.blanks().isEmpty())) {
      next.starts().stream()
          .flatMap(word -> GrammarReference.ofRule(word.rule()).stream())
          .forEach(statement -> keyword(statement.keywords(), statement));
    }
    return List.copyOf(found.values());
  }

  /** A keyword can also be read as a name, as in "gate auto when", which is never what is meant. */
  private void continuation(NextTokens.Word word, NextTokens.Word last) {
    boolean readsLastAsName = last.text().equals("auto") && !word.rule().equals(last.rule());
    if (!readsLastAsName) {
      keyword(
          word.text(),
          GrammarReference.ofRule(word.rule())
              .or(() -> GrammarReference.ofRule(last.rule()))
              .orElse(null));
    }
  }

  private void keyword(String words, @Nullable Statement statement) {
    if (!typed.isString() && words.startsWith(typed.start())) {
      found.putIfAbsent(
          words,
          new Completion(
              words,
              Kind.KEYWORD,
              statement == null ? "" : statement.syntax(),
              statement == null ? "" : statement.markdown(),
              new Edit(typed.span(), words)));
    }
  }

  private void fill(NextTokens.Blank blank, NextTokens.Word last) {
    switch (blank) {
      case UNIT ->
          units(
              last.text().equals("within")
                  ? Dimension.LENGTH
                  : Quantities.needOf(emptyElement(last.rule())).dimension());
      case PATH -> PathCompleter.at(view.file(), typed).forEach(this::add);
      case NAME -> names(last);
    }
  }

  private static EObject emptyElement(String rule) {
    return ModelFactory.eINSTANCE.create((EClass) ModelPackage.eINSTANCE.getEClassifier(rule));
  }

  private void units(Dimension dimension) {
    Stream<String> others =
        typed.start().isEmpty() ? Stream.empty() : dimension.units().stream().sorted();
    Stream.concat(dimension.usualUnits().stream(), others)
        .filter(unit -> !typed.isString() && lower(unit).startsWith(lower(typed.start())))
        .forEach(
            unit ->
                add(
                    new Completion(
                        unit, Kind.UNIT, dimension.inWords(), "", new Edit(typed.span(), unit))));
  }

  private void names(NextTokens.Word last) {
    if (last.text().equals("uses")) {
      view.spec().all(TechnologyBlock.class).stream()
          .map(TechnologyBlock::getName)
          .filter(name -> name != null && lower(name).contains(lower(typed.start())))
          .forEach(name -> name(name, Kind.TECHNOLOGY, "technology"));
    }
    if (last.text().equals("using") && last.rule().startsWith("Pulse")) {
      view.spec().all(PulsersBlock.class).stream()
          .map(PulsersBlock::getName)
          .filter(name -> name != null && lower(name).contains(lower(typed.start())))
          .forEach(name -> name(name, Kind.TECHNOLOGY, "pulsers"));
      return;
    }
    DesignIndex index = view.index();
    Optional<DesignIndex.Kind> kind =
        switch (last.text()) {
          case "when" -> Optional.of(DesignIndex.Kind.NET);
          case "reset" -> Optional.of(DesignIndex.Kind.INPUT);
          default -> DesignName.kindIn(emptyElement(last.rule()));
        };
    if (index != null && kind.isPresent()) {
      NameSearch.best(index, kind.get(), typed.start(), last.text().equals("input"))
          .forEach(entry -> name(entry.name(), kindOf(entry), entry.detail()));
    }
  }

  private static Kind kindOf(DesignIndex.Entry entry) {
    return switch (entry.kind()) {
      case INPUT -> Kind.PORT;
      case MODULE, MACRO -> Kind.CELL;
      default -> Kind.valueOf(entry.kind().name());
    };
  }

  private void name(String name, Kind kind, String detail) {
    String written = typed.isString() ? Names.string(name) : Names.written(name);
    add(new Completion(name, kind, detail, "", new Edit(typed.span(), written)));
  }

  private void add(Completion completion) {
    found.putIfAbsent(completion.label(), completion);
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
