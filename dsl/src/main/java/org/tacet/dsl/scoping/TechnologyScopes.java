package org.tacet.dsl.scoping;

import com.google.inject.Inject;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.naming.IQualifiedNameProvider;
import org.eclipse.xtext.scoping.IScope;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.eclipse.xtext.scoping.Scopes;
import org.tacet.dsl.model.TechnologyBlock;
import org.tacet.dsl.resource.Imports;
import org.tacet.dsl.resource.SpecResource;

/** A design sees the technologies of its own file and of all that the file imports. */
public final class TechnologyScopes implements IScopeProvider {
  private final IQualifiedNameProvider names;

  @Inject
  TechnologyScopes(IQualifiedNameProvider names) {
    this.names = names;
  }

  @Override
  public IScope getScope(EObject context, EReference reference) {
    return Scopes.scopeFor(visibleFrom(context), names, IScope.NULLSCOPE);
  }

  /** Half-typed files count too, since that is when an editor asks. */
  static List<TechnologyBlock> visibleFrom(EObject context) {
    return Imports.closure(SpecResource.of(context)).stream()
        .flatMap(spec -> spec.statements(TechnologyBlock.class).stream())
        .filter(technology -> technology.getName() != null)
        .toList();
  }
}
