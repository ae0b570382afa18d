package org.tacet.dsl.ide;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tacet.dsl.ParsedSpec;
import org.tacet.dsl.fix.Edit;
import org.tacet.dsl.model.Block;
import org.tacet.dsl.model.DesignBlock;
import org.tacet.dsl.resource.Imports;
import org.tacet.dsl.resource.Span;
import org.tacet.dsl.resource.SpecResource;
import org.tacet.dsl.syntax.Names;

/** Finds and renames the uses of a name, in all the open specs that a file is a part of. */
final class Uses {
  private final View view;
  private final List<ParsedSpec> specs;

  Uses(View view, List<ParsedSpec> specs) {
    this.view = view;
    this.specs = specs;
  }

  List<Span> at(int offset, boolean withDeclaration) {
    Optional<Object> wanted = Spot.at(view.file(), offset).flatMap(Uses::subject);
    Map<Object, Span> found = new LinkedHashMap<>();
    files()
        .flatMap(Spot::all)
        .filter(spot -> wanted.isPresent() && subject(spot).equals(wanted))
        .filter(spot -> withDeclaration || !spot.isDeclaration())
        .map(Spot::span)
        // Each open spec has its own copy of a shared file, perhaps with other line ends.
        .forEach(
            span -> found.putIfAbsent(List.of(Imports.identity(span.file()), span.start()), span));
    return List.copyOf(found.values());
  }

  Optional<Span> renamable(int offset) {
    return Spot.at(view.file(), offset)
        .filter(spot -> spot.block().filter(block -> !(block instanceof DesignBlock)).isPresent())
        .map(Spot::span);
  }

  List<Edit> rename(int offset, String typed) {
    if (renamable(offset).isEmpty()) {
      throw new IllegalArgumentException(
          "Only a technology, a domain or an obstacle can be renamed; other names are the design's.");
    }
    String name = typed.strip().replaceAll("^\"(.*)\"$", "$1");
    if (name.isBlank() || name.chars().anyMatch(Character::isISOControl)) {
      throw new IllegalArgumentException("A name must be one line of text.");
    }
    if (files().anyMatch(SpecResource::hasSyntaxErrors)) {
      throw new IllegalArgumentException("Mend the syntax errors first, or a use could be missed.");
    }
    Block block = Spot.at(view.file(), offset).flatMap(Spot::block).orElseThrow();
    boolean isTaken =
        files()
            .flatMap(file -> file.statements(Block.class).stream())
            .anyMatch(
                other -> other.eClass().equals(block.eClass()) && name.equals(other.getName()));
    if (isTaken && !name.equals(block.getName())) {
      throw new IllegalArgumentException("'" + name + "' is already declared.");
    }
    return at(offset, true).stream().map(span -> new Edit(span, Names.written(name))).toList();
  }

  private Stream<SpecResource> files() {
    return specs.stream().flatMap(spec -> spec.files().stream());
  }

  /** Equal for all spots that mean the same thing. */
  private static Optional<Object> subject(Spot spot) {
    return spot.block()
        .<Object>map(
            block ->
                List.of(
                    Imports.identity(SpecResource.of(block).file()),
                    block.eClass(),
                    String.valueOf(block.getName())))
        .or(() -> spot.designName().map(DesignName::canonical));
  }
}
