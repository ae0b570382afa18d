package org.tacet.dsl.ide;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.tacet.dsl.model.FilePath;
import org.tacet.dsl.model.Import;
import org.tacet.dsl.resource.SpecPaths;
import org.tacet.dsl.resource.SpecResource;
import org.tacet.engine.diagnostic.InputException;

/** Finds the files that a spec names, however unfinished it is. */
final class NamedFiles {
  /** A path in a spec, and the file that it stands for. */
  record Named(FilePath path, Path file) {
    boolean isImport() {
      return path.eContainer() instanceof Import;
    }
  }

  private NamedFiles() {}

  static List<Named> in(SpecResource spec) {
    return spec.getContents().stream().flatMap(root -> in(root).stream()).toList();
  }

  static List<Named> in(EObject element) {
    return EcoreUtil2.eAllOfType(element, FilePath.class).stream()
        .flatMap(path -> resolve(path).map(file -> new Named(path, file)).stream())
        .toList();
  }

  /** Nothing for a path that validation has an error for. */
  static Optional<Path> resolve(FilePath path) {
    try {
      return Optional.of(SpecPaths.resolve(path).value());
    } catch (InputException malformed) {
      return Optional.empty();
    }
  }
}
