package org.tacet.engine.format.liberty;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.format.TextInput;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Library;
import org.tacet.engine.plan.Located;

/** Reads Liberty files, holding the text of one cell at a time. Each file has its own units. */
public final class LibertyReader {
  private final List<Cell> cells = new ArrayList<>();
  private @Nullable CellFactory factory;
  private double timeUnitPs;

  private LibertyReader() {}

  public static Library read(List<Located<Path>> files) {
    LibertyReader reader = new LibertyReader();
    for (Located<Path> file : files) {
      try (TextInput input = TextInput.open(file)) {
        reader.readFile(input);
      }
    }
    return new Library(reader.cells, reader.timeUnitPs);
  }

  public static Library read(TextInput input) {
    LibertyReader reader = new LibertyReader();
    reader.readFile(input);
    return new Library(reader.cells, reader.timeUnitPs);
  }

  private void readFile(TextInput input) {
    GroupParser parser = new GroupParser(input);
    do {
      Group library = parser.openLibrary();
      factory = null;
      parser.readLibrary(library, cell -> cells.add(factoryFor(library).make(cell)));
      factoryFor(library).checkHeaderIsUnchanged();
      if (timeUnitPs == 0) {
        timeUnitPs = Units.of(library).ps();
      }
    } while (!parser.atEnd());
  }

  private CellFactory factoryFor(Group library) {
    if (factory == null) {
      factory = new CellFactory(library);
    }
    return factory;
  }
}
