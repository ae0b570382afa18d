package org.tacet.dsl.scoping;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.diagnostics.DiagnosticMessage;
import org.eclipse.xtext.diagnostics.Severity;
import org.eclipse.xtext.linking.impl.LinkingDiagnosticMessageProvider;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.diagnostic.Issues;
import org.tacet.dsl.diagnostic.Phrases;
import org.tacet.dsl.diagnostic.SpecCode;
import org.tacet.dsl.model.Import;
import org.tacet.dsl.resource.Imports;
import org.tacet.dsl.resource.Places;
import org.tacet.dsl.resource.SpecResource;
import org.tacet.dsl.syntax.Names;
import org.tacet.engine.diagnostic.Diagnostic;

/** Words the error for a {@code uses} that leads nowhere. */
public final class UnknownTechnologyMessages extends LinkingDiagnosticMessageProvider {
  @Override
  public @Nullable DiagnosticMessage getUnresolvedProxyMessage(ILinkingDiagnosticContext link) {
    EObject design = link.getContext();
    if (Imports.closure(SpecResource.of(design)).stream()
        .anyMatch(UnknownTechnologyMessages::hasErrorThatHidesBlocks)) {
      return null;
    }
    String name = link.getLinkText();
    List<String> known =
        TechnologyScopes.visibleFrom(design).stream()
            .map(technology -> Names.written(technology.getName()))
            .distinct()
            .toList();
    Diagnostic error =
        Diagnostic.of(
                SpecCode.UNKNOWN_TECHNOLOGY,
                Places.of(design),
                "there is no technology '" + name + "'")
            .suggesting(name, known);
    if (!known.isEmpty()) {
      error =
          error.withRemedy(
              "Use " + Phrases.either(known) + ", or import the file that declares this one.");
    }
    return new DiagnosticMessage(
        error.message(), Severity.ERROR, error.code().id(), Issues.data(error));
  }

  private static boolean hasErrorThatHidesBlocks(SpecResource spec) {
    return spec.hasSyntaxErrors()
        || spec.statements(Import.class).stream().anyMatch(i -> Imports.target(i).isEmpty());
  }
}
