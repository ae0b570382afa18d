package org.tacet.dsl.validation;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.validation.Check;
import org.tacet.dsl.diagnostic.SpecCode;
import org.tacet.dsl.model.MaxLoad;
import org.tacet.dsl.model.Pulse;
import org.tacet.dsl.model.PulseAuto;
import org.tacet.dsl.model.PulseWidth;
import org.tacet.dsl.model.Pulser;
import org.tacet.dsl.model.PulserCell;
import org.tacet.dsl.model.PulserEnable;
import org.tacet.dsl.model.PulsersBlock;
import org.tacet.dsl.model.Reference;
import org.tacet.dsl.model.Sample;
import org.tacet.dsl.resource.Imports;
import org.tacet.dsl.resource.Places;
import org.tacet.dsl.resource.SpecResource;
import org.tacet.dsl.syntax.Names;
import org.tacet.engine.diagnostic.Diagnostic;

/** Pulser libraries are there, and say nothing twice. */
public class PulserChecks extends Checks {
  @Check
  public void pulse(Pulse pulse) {
    requireLibrary(pulse.getLibrary());
  }

  @Check
  public void pulseAuto(PulseAuto auto) {
    requireLibrary(auto.getLibrary());
  }

  @Check
  public void names(PulsersBlock block) {
    Set<String> names = new HashSet<>();
    for (Pulser pulser : EcoreUtil2.typeSelect(block.getStatements(), Pulser.class)) {
      Reference name = pulser.getTitle();
      if (!names.add(name.getText())) {
        report(
            Diagnostic.of(
                SpecCode.DUPLICATE_NAME,
                Places.of(name),
                "'" + name.getText() + "' is already declared"));
      }
    }
  }

  @Check
  public void libraryCell(Pulser pulser) {
    if (pulser.getStatements().stream().noneMatch(PulserCell.class::isInstance)) {
      return;
    }
    for (EObject statement : pulser.getStatements()) {
      boolean belongs =
          statement instanceof PulserCell
              || statement instanceof MaxLoad
              || statement instanceof PulseWidth
              || (statement instanceof PulserEnable enable && enable.getSetup() == null);
      if (!belongs) {
        report(
            Diagnostic.of(
                    SpecCode.REPEATED_STATEMENT,
                    Places.of(statement),
                    "the library already gives this figure for the pulser's cell")
                .withRemedy("Remove the figure, or the 'cell' statement."));
      }
    }
  }

  @Check
  public void sample(Sample sample) {
    if (sample.getLoad() == null && sample.eContainer().eContents().size() > 1) {
      report(
          Diagnostic.of(
                  SpecCode.MISSING_STATEMENT,
                  Places.of(sample),
                  "each of several values needs its load")
              .withRemedy("Add one like: at 10 fF"));
    }
  }

  private void requireLibrary(Reference name) {
    List<SpecResource> files = Imports.closure(SpecResource.of(name));
    List<String> known =
        Imports.blocks(SpecResource.of(name), PulsersBlock.class).stream()
            .map(PulsersBlock::getName)
            .toList();
    if (!known.contains(name.getText())
        && files.stream().noneMatch(SpecResource::hasSyntaxErrors)) {
      report(
          Diagnostic.of(
                  SpecCode.UNKNOWN_PULSERS,
                  Places.of(name),
                  "there are no pulsers '" + name.getText() + "'")
              .suggesting(name.getText(), known.stream().map(Names::written).toList()));
    }
  }
}
