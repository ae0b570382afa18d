package org.tacet.dsl.ide;

import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tacet.dsl.model.Block;
import org.tacet.dsl.model.DesignBlock;
import org.tacet.dsl.model.FilePath;
import org.tacet.dsl.resource.Places;
import org.tacet.dsl.resource.Span;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.flow.DesignIndex;

/** Finds where things are declared. */
final class Definitions {
  private static final int MOST_MATCHES = 100;

  private Definitions() {}

  static List<Span> at(View view, int offset) {
    return Spot.at(view.file(), offset).map(spot -> of(view, spot)).orElse(List.of());
  }

  private static List<Span> of(View view, Spot spot) {
    if (spot.element() instanceof FilePath path) {
      return NamedFiles.resolve(path).filter(Files::isRegularFile).stream()
          .map(file -> Span.of(Place.of(file)))
          .toList();
    }
    DesignIndex index = view.index();
    Block block = spot.block().orElse(null);
    if (block != null && !(block instanceof DesignBlock)) {
      return List.of(view.spec().span(Places.ofName(block)));
    }
    if (index == null) {
      return List.of();
    }
    Stream<Place> places =
        block != null
            ? index.placesOfTop().stream()
            : spot.designName().stream()
                .flatMap(name -> name.matches(index).stream())
                .limit(MOST_MATCHES)
                .flatMap(entry -> index.placesOf(entry).stream());
    // File by file, so that the Verilog lines come first and together.
    return places
        .distinct()
        .collect(Collectors.groupingBy(Place::file, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMap(List::stream)
        .map(Span::of)
        .toList();
  }
}
