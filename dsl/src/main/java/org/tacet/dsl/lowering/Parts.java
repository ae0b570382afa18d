package org.tacet.dsl.lowering;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.model.Block;
import org.tacet.dsl.model.FilePath;
import org.tacet.dsl.model.Pattern;
import org.tacet.dsl.model.Quantity;
import org.tacet.dsl.model.Reference;
import org.tacet.dsl.resource.Places;
import org.tacet.dsl.resource.SpecPaths;
import org.tacet.dsl.units.Quantities;
import org.tacet.engine.plan.Located;

/** Picks statements out of a block, and lowers the names, paths and quantities in them. */
final class Parts {
  private Parts() {}

  static <T> Stream<T> all(EObject block, Class<T> kind) {
    return block.eContents().stream().filter(kind::isInstance).map(kind::cast);
  }

  static <T> Optional<T> only(EObject block, Class<T> kind) {
    return all(block, kind).findFirst();
  }

  /** The value in the statement of a kind, or null if the block has none. */
  static <T> @Nullable Double quantity(EObject block, Class<T> kind, Function<T, Quantity> part) {
    return only(block, kind).map(part).map(Quantities::value).orElse(null);
  }

  /** The files of all the statements of a kind. */
  static <T> List<Located<Path>> files(
      EObject block, Class<T> kind, Function<T, List<FilePath>> part) {
    return all(block, kind).map(part).flatMap(List::stream).map(SpecPaths::resolve).toList();
  }

  /** The patterns of all the statements of a kind. */
  static <T> List<Located<String>> patterns(
      EObject block, Class<T> kind, Function<T, List<Pattern>> part) {
    return all(block, kind).map(part).flatMap(List::stream).map(Parts::pattern).toList();
  }

  static Located<String> pattern(Pattern pattern) {
    return new Located<>(pattern.getText(), Places.of(pattern));
  }

  static Located<String> reference(Reference reference) {
    return new Located<>(reference.getText(), Places.of(reference));
  }

  static Located<String> name(Block block) {
    return new Located<>(block.getName(), Places.ofName(block));
  }
}
