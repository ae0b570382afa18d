package org.tacet.dsl.cli;

import static org.tacet.dsl.generator.Text.count;
import static org.tacet.dsl.generator.Text.harmless;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.tacet.dsl.SpecLoader;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.Severity;
import org.tacet.engine.flow.Engine;
import org.tacet.engine.plan.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Checks a spec against its design, and changes nothing.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "SPEC", description = "The .tacet file.")
  Path file;

  CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    return check(file, new Engine(console.environment()), console);
  }

  /** Prints the diagnostics, and gives the exit status. */
  static int check(Path file, Engine engine, Console console) {
    Plan plan = new SpecLoader(console.environment()).load(file).plan();
    List<Diagnostic> diagnostics;
    try (TerminalProgress progress = new TerminalProgress(console)) {
      diagnostics = engine.check(plan, progress);
    }
    new DiagnosticPrinter(console.err()).print(diagnostics);
    if (diagnostics.stream().anyMatch(Diagnostic::isError)) {
      return ExitStatus.WRONG_INPUT;
    }
    long warnings = diagnostics.stream().filter(d -> d.severity() == Severity.WARNING).count();
    String rest = warnings == 0 ? "" : ", " + count(warnings, "warning");
    console.out().println(harmless(file + ": no errors" + rest));
    return ExitStatus.DONE;
  }
}
