package org.tacet.dsl.lowering;

import static org.tacet.dsl.lowering.Parts.all;
import static org.tacet.dsl.lowering.Parts.name;
import static org.tacet.dsl.lowering.Parts.only;
import static org.tacet.dsl.lowering.Parts.quantity;
import static org.tacet.dsl.lowering.Parts.reference;
import static org.tacet.dsl.units.Quantities.value;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.tacet.dsl.model.DomainBlock;
import org.tacet.dsl.model.HoldRepairOff;
import org.tacet.dsl.model.IdleEnergy;
import org.tacet.dsl.model.MaxLoad;
import org.tacet.dsl.model.Pulse;
import org.tacet.dsl.model.PulseAuto;
import org.tacet.dsl.model.PulseDelay;
import org.tacet.dsl.model.PulseEnergy;
import org.tacet.dsl.model.PulseSlew;
import org.tacet.dsl.model.PulseWidth;
import org.tacet.dsl.model.PulsedLatch;
import org.tacet.dsl.model.Pulser;
import org.tacet.dsl.model.PulserCell;
import org.tacet.dsl.model.PulserEnable;
import org.tacet.dsl.model.PulserInput;
import org.tacet.dsl.model.PulserSize;
import org.tacet.dsl.model.PulsersBlock;
import org.tacet.dsl.model.Reference;
import org.tacet.dsl.model.Sample;
import org.tacet.dsl.resource.Imports;
import org.tacet.dsl.resource.Places;
import org.tacet.dsl.resource.SpecResource;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.PulseRules;
import org.tacet.engine.plan.PulserLibrary;

/** Lowers {@code pulsers} and {@code pulse}. */
final class PulseLowering {
  private PulseLowering() {}

  static PulseRules rules(SpecResource spec) {
    List<PulserLibrary> libraries =
        Imports.blocks(spec, PulsersBlock.class).stream().map(PulseLowering::library).toList();
    List<DomainBlock> domains = Imports.blocks(spec, DomainBlock.class);
    List<PulseRules.Request> requests = new ArrayList<>();
    for (int domain = 0; domain < domains.size(); domain++) {
      for (EObject statement : domains.get(domain).getStatements()) {
        if (statement instanceof Pulse pulse) {
          requests.add(
              new PulseRules.Request(
                  domain,
                  pulse.getPatterns().stream().map(Parts::pattern).toList(),
                  find(libraries, pulse.getLibrary()),
                  pulse.isAbutted(),
                  Places.of(pulse)));
        } else if (statement instanceof PulseAuto auto) {
          requests.add(
              new PulseRules.Request(
                  domain,
                  List.of(),
                  find(libraries, auto.getLibrary()),
                  auto.isAbutted(),
                  Places.of(auto)));
        }
      }
    }
    return new PulseRules(libraries, requests);
  }

  private static PulserLibrary find(List<PulserLibrary> libraries, Reference name) {
    return libraries.stream()
        .filter(library -> library.name().value().equals(name.getText()))
        .findFirst()
        .orElseThrow();
  }

  private static PulserLibrary library(PulsersBlock block) {
    return new PulserLibrary(
        name(block),
        reference(only(block, PulsedLatch.class).orElseThrow().getCell()),
        all(block, Pulser.class).map(PulseLowering::pulser).toList(),
        only(block, HoldRepairOff.class).isEmpty());
  }

  private static PulserLibrary.Pulser pulser(Pulser pulser) {
    Located<String> cell =
        only(pulser, PulserCell.class).map(named -> reference(named.getCell())).orElse(null);
    return new PulserLibrary.Pulser(
        reference(pulser.getTitle()),
        value(only(pulser, MaxLoad.class).orElseThrow().getValue()),
        curve(pulser, PulseWidth.class),
        cell,
        cell == null ? description(pulser) : null,
        only(pulser, PulserEnable.class)
            .map(
                enable ->
                    new PulserLibrary.Enable(
                        quantity(pulser, PulserEnable.class, PulserEnable::getSetup),
                        quantity(pulser, IdleEnergy.class, IdleEnergy::getValue)))
            .orElse(null));
  }

  private static PulserLibrary.Description description(Pulser pulser) {
    PulserSize size = only(pulser, PulserSize.class).orElseThrow();
    return new PulserLibrary.Description(
        curve(pulser, PulseDelay.class),
        curve(pulser, PulseEnergy.class),
        new Located<>(
            new PulserLibrary.Size(value(size.getWidth()), value(size.getHeight())),
            Places.of(size)),
        quantity(pulser, PulserInput.class, PulserInput::getValue),
        quantity(pulser, PulseSlew.class, PulseSlew::getValue));
  }

  private static PulserLibrary.Curve curve(Pulser pulser, Class<? extends EObject> kind) {
    EObject statement = only(pulser, kind).orElseThrow();
    return new PulserLibrary.Curve(
        all(statement, Sample.class)
            .map(
                sample ->
                    new PulserLibrary.Sample(
                        sample.getLoad() == null ? 0 : value(sample.getLoad()),
                        value(sample.getValue())))
            .toList(),
        Places.of(statement));
  }
}
