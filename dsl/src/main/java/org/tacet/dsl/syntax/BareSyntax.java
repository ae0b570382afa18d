package org.tacet.dsl.syntax;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.StringReader;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.IGrammarAccess;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.IParser;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.TacetRuntimeModule;
import org.tacet.dsl.TacetStandaloneSetupGenerated;
import org.tacet.dsl.model.ModelPackage;
import org.tacet.dsl.validation.TacetValidator;

/**
 * The grammar and its parser alone. They register no service with EMF, so they can run beside an
 * editor's set-up of the language without replacing it.
 */
public final class BareSyntax {
  private static final Injector SERVICES = new Setup().createInjectorAndDoEMFRegistration();

  private BareSyntax() {}

  public static Grammar grammar() {
    return SERVICES.getInstance(IGrammarAccess.class).getGrammar();
  }

  /** Neither links nor validates. */
  public static IParseResult parse(String text) {
    return SERVICES.getInstance(IParser.class).parse(new StringReader(text));
  }

  private static final class Setup extends TacetStandaloneSetupGenerated {
    @Override
    public Injector createInjector() {
      return Guice.createInjector(new WithoutValidator());
    }

    @Override
    public void register(Injector injector) {
      EPackage.Registry.INSTANCE.putIfAbsent(ModelPackage.eNS_URI, ModelPackage.eINSTANCE);
    }
  }

  /** A validator registers itself as it is made. Xtext calls the module's methods reflectively. */
  public static final class WithoutValidator extends TacetRuntimeModule {
    @Override
    @SuppressWarnings("NullAway") // To Xtext, null means no binding.
    public @Nullable Class<? extends TacetValidator> bindTacetValidator() {
      return null;
    }
  }
}
