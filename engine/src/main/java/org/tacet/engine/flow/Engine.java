package org.tacet.engine.flow;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Code;
import org.tacet.engine.diagnostic.DesignCode;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.LayoutCode;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.Plan;
import org.tacet.engine.plan.Technology;

/**
 * The way into the engine. It keeps the files that it has read until they change, so one instance
 * should serve all the runs on a design.
 */
public final class Engine {
  private final InputReader reader = new InputReader();

  /**
   * Checks a plan against its design, and proves and measures its hints. Errors are among the
   * results.
   */
  public List<Diagnostic> check(Plan plan, Progress progress) {
    Diagnostics diagnostics = new Diagnostics();
    try {
      return diagnostics.collecting(
          () -> {
            Setup setup = Setup.of(plan, reader, diagnostics, progress);
            if (setup.rules().stream().anyMatch(rules -> !rules.hints().isEmpty())) {
              new Run(setup, diagnostics, progress).tryHints();
            }
            return diagnostics.list();
          });
    } catch (InputException stop) {
      return stop.diagnostics();
    }
  }

  /**
   * Does all that a plan asks, and proves the result.
   *
   * @throws InputException if the plan or an input is wrong
   */
  public Compilation compile(Plan plan, Progress progress) {
    Diagnostics diagnostics = new Diagnostics();
    return diagnostics.collecting(
        () ->
            new Run(Setup.of(plan, reader, diagnostics, progress), diagnostics, progress)
                .compile());
  }

  /**
   * Finds what a first spec needs.
   *
   * @param top null for the one module that no other uses
   * @throws InputException if an input is wrong
   */
  public Survey survey(
      Technology technology,
      List<Located<Path>> netlist,
      @Nullable Located<Path> layout,
      @Nullable Located<String> top) {
    return Surveyor.survey(
        technology, reader.read(technology, netlist, layout, top, Progress.NONE));
  }

  /** Every kind of diagnostic that the engine can give. */
  public static List<Code> codes() {
    return Stream.<Code[]>of(FileCode.values(), LayoutCode.values(), DesignCode.values())
        .flatMap(Arrays::stream)
        .toList();
  }
}
