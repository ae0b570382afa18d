package org.tacet.dsl.validation;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.validation.Check;
import org.tacet.dsl.diagnostic.SpecCode;
import org.tacet.dsl.model.Define;
import org.tacet.dsl.model.DesignBlock;
import org.tacet.dsl.model.Include;
import org.tacet.dsl.model.Layout;
import org.tacet.dsl.model.Netlist;
import org.tacet.dsl.model.Parameter;
import org.tacet.dsl.model.Reference;
import org.tacet.dsl.model.RtlFiles;
import org.tacet.dsl.resource.Places;
import org.tacet.engine.diagnostic.Diagnostic;

/** The statements about RTL belong to a design that has some, and set each name once. */
public class RtlChecks extends Checks {
  @Check
  public void sources(DesignBlock design) {
    EObject rtl =
        design.getStatements().stream().filter(RtlFiles.class::isInstance).findFirst().orElse(null);
    for (EObject statement : design.getStatements()) {
      boolean mapped = statement instanceof Netlist || statement instanceof Layout;
      boolean setting =
          statement instanceof Include
              || statement instanceof Define
              || statement instanceof Parameter;
      if (rtl != null && mapped) {
        String message = "the design is already given as RTL on line " + Places.of(rtl).line();
        report(Diagnostic.of(SpecCode.CONFLICTING_SOURCES, Places.of(statement), message));
      } else if (rtl == null && setting) {
        report(
            Diagnostic.of(
                    SpecCode.MISSING_STATEMENT,
                    Places.of(statement),
                    "this statement is for RTL, and the design has none")
                .withRemedy("Remove it, or add a statement like: rtl \"top.v\""));
      }
    }
  }

  @Check
  public void settings(DesignBlock design) {
    Map<String, Reference> macros = new HashMap<>();
    Map<String, Reference> parameters = new HashMap<>();
    for (EObject statement : design.getStatements()) {
      if (statement instanceof Define define) {
        allowOnce(define.getMacro(), macros);
      } else if (statement instanceof Parameter parameter) {
        allowOnce(parameter.getParameter(), parameters);
      }
    }
  }

  private void allowOnce(Reference name, Map<String, Reference> earlier) {
    Reference first = earlier.putIfAbsent(name.getText(), name);
    if (first != null) {
      String message =
          "'%s' is already set on line %s".formatted(name.getText(), Places.of(first).line());
      report(Diagnostic.of(SpecCode.REPEATED_STATEMENT, Places.of(name), message));
    }
  }
}
