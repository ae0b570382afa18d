package org.tacet.dsl.cli;

import static org.tacet.dsl.generator.Text.harmless;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.tacet.dsl.LoadedSpec;
import org.tacet.dsl.SpecLoader;
import org.tacet.dsl.generator.CompiledFiles;
import org.tacet.engine.flow.Compilation;
import org.tacet.engine.flow.Engine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "compile", description = "Runs a spec, and writes the new design and its reports.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompileCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "SPEC", description = "The .tacet file.")
  Path file;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      required = true,
      description = "The folder for the outputs; it is made if need be.")
  Path folder;

  CompileCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    LoadedSpec spec = new SpecLoader(console.environment()).load(file);
    Compilation result;
    try (TerminalProgress progress = new TerminalProgress(console)) {
      result = new Engine(console.environment()).compile(spec.plan(), progress);
    }
    new DiagnosticPrinter(console.err()).print(result.diagnostics());

    String names = String.join(", ", CompiledFiles.write(spec, result, folder));
    SummaryTable.print(result.report(), spec.plan().design().rtl() != null, console.out());
    console.out().println(harmless("Wrote " + names + " to " + folder));
    return result.budgetsMet() ? ExitStatus.DONE : ExitStatus.BUDGET_MISSED;
  }
}
