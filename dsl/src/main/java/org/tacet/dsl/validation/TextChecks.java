package org.tacet.dsl.validation;

import org.eclipse.xtext.validation.Check;
import org.tacet.dsl.diagnostic.SpecCode;
import org.tacet.dsl.model.Block;
import org.tacet.dsl.model.FilePath;
import org.tacet.dsl.model.Import;
import org.tacet.dsl.model.Pattern;
import org.tacet.dsl.model.Reference;
import org.tacet.dsl.resource.Imports;
import org.tacet.dsl.resource.Places;
import org.tacet.dsl.resource.SpecPaths;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;

/** Paths are well formed, imports can be read, and names are not empty. */
public class TextChecks extends Checks {
  @Check
  public void path(FilePath path) {
    try {
      if (path.eContainer() instanceof Import statement) {
        Imports.follow(statement);
      } else {
        SpecPaths.resolve(path);
      }
    } catch (InputException e) {
      report(e.diagnostic());
    }
  }

  @Check
  public void blockName(Block block) {
    refuseEmpty(block.getName(), Places.ofName(block));
  }

  @Check
  public void reference(Reference reference) {
    refuseEmpty(reference.getText(), Places.of(reference));
  }

  @Check
  public void pattern(Pattern pattern) {
    refuseEmpty(pattern.getText(), Places.of(pattern));
  }

  private void refuseEmpty(String name, Place place) {
    if (name.isBlank()) {
      report(Diagnostic.of(SpecCode.EMPTY_NAME, place, "the name is empty"));
    }
  }
}
