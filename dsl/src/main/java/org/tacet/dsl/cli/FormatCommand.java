package org.tacet.dsl.cli;

import static org.tacet.dsl.generator.Text.harmless;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.tacet.dsl.ParsedSpec;
import org.tacet.dsl.SpecLoader;
import org.tacet.dsl.format.SpecFormatter;
import org.tacet.dsl.format.StoredSpec;
import org.tacet.engine.diagnostic.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "format", description = "Lays specs out in place. Only white space changes.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class FormatCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The .tacet files.")
  List<Path> files;

  @Option(
      names = "--check",
      description = "Writes nothing, and exits with 1 if a file would change.")
  boolean checkOnly;

  FormatCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    boolean allWell = true;
    for (Path file : files) {
      try {
        allWell &= format(file);
      } catch (InputException wrong) {
        new DiagnosticPrinter(console.err()).print(wrong.diagnostics());
        allWell = false;
      }
    }
    return allWell ? ExitStatus.DONE : ExitStatus.WRONG_INPUT;
  }

  /** Whether the file is in shape afterwards. */
  private boolean format(Path file) {
    StoredSpec stored = StoredSpec.read(file);
    ParsedSpec parsed = new SpecLoader(console.environment()).parse(file, Map.of());
    if (parsed.root().hasSyntaxErrors()) {
      throw new InputException(parsed.errors());
    }
    String formatted = SpecFormatter.format(stored.text());
    if (formatted.equals(stored.text())) {
      return true;
    }
    if (!checkOnly) {
      stored.replaceWith(formatted);
    }
    console.out().println(harmless(file + (checkOnly ? ": not formatted" : ": formatted")));
    return !checkOnly;
  }
}
