package org.tacet.dsl.ide;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.ParsedSpec;
import org.tacet.dsl.model.Import;
import org.tacet.dsl.resource.Imports;
import org.tacet.dsl.resource.Span;
import org.tacet.dsl.resource.SpecResource;
import org.tacet.dsl.resource.SpecText;
import org.tacet.engine.advice.Advice;
import org.tacet.engine.advice.MeasuredActivity;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.flow.DesignIndex;
import org.tacet.engine.report.Report;

/**
 * All that is known about one open file at one moment.
 *
 * @param spec the whole that it is a part of: its own, or that of an open spec which imports it
 * @param advice null while the spec has errors of its own, or no design
 * @param index null until the design's files have been read
 */
record View(
    ParsedSpec spec, SpecResource file, @Nullable Advice advice, @Nullable DesignIndex index) {
  SpecText text() {
    return file.text();
  }

  List<Diagnostic> diagnostics() {
    return advice == null ? spec.errors() : advice.diagnostics();
  }

  @Nullable Report report() {
    return advice == null ? null : advice.report();
  }

  @Nullable MeasuredActivity activity() {
    return advice == null ? null : advice.activity();
  }

  boolean isRoot() {
    return file.equals(spec.root());
  }

  boolean holds(Path path) {
    return spec.file(path).filter(file::equals).isPresent();
  }

  /** The path in this file that leads to another file, directly or through imports. */
  Optional<Span> wayTo(Path other) {
    return NamedFiles.in(file).stream()
        .filter(named -> named.file().equals(other) || leadsTo(named, other))
        .findFirst()
        .map(named -> file.span(named.path()));
  }

  private static boolean leadsTo(NamedFiles.Named named, Path other) {
    return named.path().eContainer() instanceof Import statement
        && Imports.target(statement).stream()
            .flatMap(imported -> Imports.closure(imported).stream())
            .anyMatch(
                spec ->
                    spec.file().equals(other)
                        || NamedFiles.in(spec).stream().anyMatch(n -> n.file().equals(other)));
  }
}
