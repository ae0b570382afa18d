package org.tacet.dsl.validation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.validation.Check;
import org.tacet.dsl.diagnostic.SpecCode;
import org.tacet.dsl.model.Block;
import org.tacet.dsl.model.Clock;
import org.tacet.dsl.model.DesignBlock;
import org.tacet.dsl.model.DomainBlock;
import org.tacet.dsl.model.Import;
import org.tacet.dsl.model.Reference;
import org.tacet.dsl.model.Reset;
import org.tacet.dsl.model.Spec;
import org.tacet.dsl.model.TestEnable;
import org.tacet.dsl.resource.Imports;
import org.tacet.dsl.resource.Places;
import org.tacet.dsl.resource.SpecResource;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.Place;

/** The blocks of a spec and of its imports do not contradict each other. */
public class DeclarationChecks extends Checks {
  private static final String CLOCK = "a clock";

  /** What a statement makes of a net. */
  private record Role(Reference net, String inWords) {}

  @Check
  public void names(Spec spec) {
    Map<List<?>, Block> firsts = new HashMap<>();
    for (Block block : Imports.blocks(SpecResource.of(spec), Block.class)) {
      boolean design = block instanceof DesignBlock;
      Block first =
          firsts.putIfAbsent(List.of(block.eClass(), design ? "" : block.getName()), block);
      if (first != null && design) {
        clash(SpecCode.SEVERAL_DESIGNS, first, block, "there is already a design");
      } else if (first != null) {
        clash(
            SpecCode.DUPLICATE_NAME, first, block, "'" + block.getName() + "' is already declared");
      }
    }
  }

  @Check
  public void roles(Spec spec) {
    Map<String, Role> firsts = new HashMap<>();
    for (DomainBlock domain : Imports.blocks(SpecResource.of(spec), DomainBlock.class)) {
      for (Role role : roles(domain)) {
        Role first = firsts.putIfAbsent(role.net.getText().replace('.', '/'), role);
        String already = "'" + role.net.getText() + "' is already ";
        if (first != null && !first.inWords.equals(role.inWords)) {
          clash(SpecCode.CONFLICTING_ROLES, first.net, role.net, already + first.inWords);
        } else if (first != null
            && role.inWords.equals(CLOCK)
            && first.net.eContainer().eContainer() instanceof DomainBlock other
            && !other.equals(domain)) {
          String message = already + "the clock of '" + other.getName() + "'";
          clash(SpecCode.SHARED_CLOCK, first.net, role.net, message);
        }
      }
    }
  }

  private static List<Role> roles(DomainBlock domain) {
    List<Role> roles = new ArrayList<>();
    for (EObject statement : domain.getStatements()) {
      if (statement instanceof Clock clock) {
        roles.add(new Role(clock.getNet(), CLOCK));
      } else if (statement instanceof Reset reset) {
        String level = reset.isActiveHigh() ? "high" : "low";
        roles.add(new Role(reset.getPort(), "an active-" + level + " reset"));
      } else if (statement instanceof TestEnable enable) {
        roles.add(new Role(enable.getNet(), "a test enable"));
      }
    }
    return roles;
  }

  /**
   * Reports at the second of the two if it is in this file, else at the import that brings them
   * together. Where one import holds both, the error is that file's.
   */
  private void clash(SpecCode code, EObject first, EObject second, String message) {
    SpecResource here = SpecResource.of(getCurrentObject());
    String full = message + " (" + place(first).brief() + ")";
    if (here.equals(second.eResource())) {
      report(Diagnostic.of(code, place(second), full));
      return;
    }
    List<Import> bringers =
        here.statements(Import.class).stream().filter(i -> brings(i, second)).toList();
    if (bringers.stream().noneMatch(i -> brings(i, first) && !brings(i, getCurrentObject()))) {
      Place place = Places.of(bringers.get(0).getFile());
      report(Diagnostic.of(code, place, "in " + place(second).brief() + ", " + full));
    }
  }

  private static boolean brings(Import statement, EObject element) {
    Optional<List<SpecResource>> files = Imports.target(statement).map(Imports::closure);
    return files.orElse(List.of()).contains(SpecResource.of(element));
  }

  private static Place place(EObject element) {
    return element instanceof Block block ? Places.ofName(block) : Places.of(element);
  }
}
