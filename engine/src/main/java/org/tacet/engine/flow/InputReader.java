package org.tacet.engine.flow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.format.liberty.LibertyReader;
import org.tacet.engine.format.verilog.VerilogReader;
import org.tacet.engine.library.Library;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.Technology;

/** Reads a design's files, or takes them from the last run. */
final class InputReader {
  private static final String STAGE = "Reading";

  private final FileCache<Library> libraries = new FileCache<>();
  private final FileCache<Inputs> designs = new FileCache<>();

  Inputs read(
      Technology technology,
      List<Located<Path>> netlist,
      @Nullable Located<Path> layout,
      @Nullable Located<String> top,
      Progress progress) {
    progress.report(STAGE, 0, 2);
    Library library =
        libraries.get(
            technology.liberty(), List.of(), () -> LibertyReader.read(technology.liberty()));
    progress.report(STAGE, 1, 2);
    if (layout != null) {
      throw new InputException(FileCode.UNSUPPORTED, layout.place(), "layouts are not read");
    }
    return designs.get(
        netlist,
        List.of(library, top == null ? "" : top.value()),
        () -> {
          List<Diagnostic> warnings = new ArrayList<>();
          return new Inputs(
              library,
              VerilogReader.read(netlist, top, library, name -> null, warnings::add),
              warnings);
        });
  }
}
