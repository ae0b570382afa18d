package org.tacet.dsl;

import com.google.inject.Binder;
import com.google.inject.name.Names;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.documentation.impl.AbstractMultiLineCommentProvider;
import org.eclipse.xtext.linking.ILinkingDiagnosticMessageProvider;
import org.eclipse.xtext.naming.DefaultDeclarativeQualifiedNameProvider;
import org.eclipse.xtext.naming.IQualifiedNameProvider;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.eclipse.xtext.service.SingletonBinding;
import org.tacet.dsl.resource.SpecResource;
import org.tacet.dsl.scoping.TechnologyScopes;
import org.tacet.dsl.scoping.UnknownTechnologyMessages;
import org.tacet.dsl.syntax.ValueConverters;
import org.tacet.dsl.validation.SpecValidator;
import org.tacet.dsl.validation.TacetValidator;
import org.tacet.engine.Internal;

/** The services in which the language differs from Xtext's defaults. */
@Internal
public class TacetRuntimeModule extends AbstractTacetRuntimeModule {
  @Override
  public Class<? extends XtextResource> bindXtextResource() {
    return SpecResource.class;
  }

  @Override
  public Class<? extends IValueConverterService> bindIValueConverterService() {
    return ValueConverters.class;
  }

  @Override
  public Class<? extends IQualifiedNameProvider> bindIQualifiedNameProvider() {
    return DefaultDeclarativeQualifiedNameProvider.class;
  }

  @Override
  public Class<? extends IScopeProvider> bindIScopeProvider() {
    return TechnologyScopes.class;
  }

  public Class<? extends ILinkingDiagnosticMessageProvider> bindLinkingMessages() {
    return UnknownTechnologyMessages.class;
  }

  @Override
  @SingletonBinding(eager = true)
  public Class<? extends TacetValidator> bindTacetValidator() {
    return SpecValidator.class;
  }

  /** Only a comment that opens with two stars is documentation. */
  public void configureDocumentationComments(Binder binder) {
    binder
        .bind(String.class)
        .annotatedWith(Names.named(AbstractMultiLineCommentProvider.START_TAG))
        .toInstance("/\\*\\*(?!/)");
  }
}
