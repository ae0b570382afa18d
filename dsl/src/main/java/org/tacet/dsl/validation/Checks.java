package org.tacet.dsl.validation;

import com.google.inject.Inject;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.validation.AbstractDeclarativeValidator;
import org.eclipse.xtext.validation.EValidatorRegistrar;
import org.tacet.dsl.diagnostic.Issues;
import org.tacet.dsl.resource.SpecResource;
import org.tacet.engine.diagnostic.Diagnostic;

/** A group of checks. They run only on files that parse, so no part of a statement is missing. */
abstract class Checks extends AbstractDeclarativeValidator {
  @Override
  @Inject
  public void register(EValidatorRegistrar unused) {
    // SpecValidator is registered, and calls each group.
  }

  /** Reports an error whose place is in the file under check. */
  final void report(Diagnostic error) {
    EObject element = getCurrentObject();
    int offset = SpecResource.of(element).offsetOf(error.place());
    acceptError(
        error.message(),
        element,
        offset,
        error.place().length(),
        error.code().id(),
        Issues.data(error));
  }

  /** Xtext would swallow some exceptions, and the spec would pass unchecked. */
  @Override
  protected void handleExceptionDuringValidation(Throwable fault) {
    throw new IllegalStateException(fault);
  }
}
