package org.tacet.dsl.reference;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.tacet.dsl.diagnostic.SpecCode;
import org.tacet.engine.diagnostic.Code;
import org.tacet.engine.flow.Engine;

/** Every kind of diagnostic, the language's and the engine's. */
public final class Catalogue {
  private Catalogue() {}

  /** In order of their ids. */
  public static List<Code.Entry> entries() {
    return Stream.concat(Stream.of(SpecCode.values()), Engine.codes().stream())
        .map(Code::entry)
        .sorted(Comparator.comparing(Code.Entry::id))
        .toList();
  }
}
