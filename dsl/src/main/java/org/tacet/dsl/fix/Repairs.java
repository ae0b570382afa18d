package org.tacet.dsl.fix;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.tacet.dsl.ParsedSpec;
import org.tacet.dsl.diagnostic.SpecCode;
import org.tacet.dsl.model.Block;
import org.tacet.dsl.model.Pattern;
import org.tacet.dsl.model.Reference;
import org.tacet.dsl.resource.Span;
import org.tacet.dsl.resource.SpecResource;
import org.tacet.dsl.syntax.Names;
import org.tacet.engine.diagnostic.Diagnostic;

/** Turns a diagnostic's replacements into fixes. */
final class Repairs {
  private Repairs() {}

  static List<Fix> of(ParsedSpec spec, Diagnostic diagnostic) {
    SpecResource file = spec.file(diagnostic.place().file()).orElse(null);
    if (file == null || diagnostic.place().length() == 0) {
      return List.of();
    }
    Span span = file.text().span(diagnostic.place());
    String old = file.text().slice(span);
    // The language's own replacements are spec text; the engine's are names as the design has them.
    boolean isSpecText = diagnostic.code() instanceof SpecCode;
    EObject element = spec.at(diagnostic.place(), EObject.class).orElse(null);
    if (!isSpecText
        && !(element instanceof Reference
            || element instanceof Pattern
            || element instanceof Block)) {
      return List.of();
    }
    return diagnostic.replacements().stream()
        .map(
            text ->
                isSpecText ? text : old.startsWith("\"") ? Names.string(text) : Names.written(text))
        .map(
            text ->
                new Fix(
                    "Change " + old + " to " + text,
                    0,
                    0,
                    "",
                    List.of(new Edit(span, text)),
                    span,
                    diagnostic))
        .toList();
  }
}
