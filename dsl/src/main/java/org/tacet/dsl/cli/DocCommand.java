package org.tacet.dsl.cli;

import static java.util.stream.Collectors.joining;
import static org.tacet.dsl.generator.Text.harmless;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.LoadedSpec;
import org.tacet.dsl.ParsedSpec;
import org.tacet.dsl.SpecLoader;
import org.tacet.dsl.generator.ClockingGuide;
import org.tacet.dsl.reference.ManualPages;
import org.tacet.engine.flow.Compilation;
import org.tacet.engine.flow.Engine;
import org.tacet.engine.flow.OutputFile;
import org.tacet.engine.flow.OutputFolder;
import org.tacet.engine.report.Crossing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "doc", description = "Describes a design's clocking, in HTML and Markdown.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class DocCommand implements Callable<Integer> {
  private final Console console;

  @Spec CommandSpec command;

  @Parameters(paramLabel = "SPEC", arity = "0..1", description = "The .tacet file.")
  @Nullable Path file;

  @Option(
      names = "--language",
      description =
          "In place of a spec: writes the language reference and the diagnostics catalogue.")
  boolean language;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      required = true,
      description = "The folder for the pages; it is made if need be.")
  Path folder;

  DocCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (language == (file != null)) {
      throw new ParameterException(command.commandLine(), "give either a SPEC or --language");
    }
    if (file != null) {
      return describe(file);
    }
    write(ManualPages.files(), List.of());
    return ExitStatus.DONE;
  }

  private int describe(Path specFile) {
    ParsedSpec parsed = new SpecLoader(console.environment()).parse(specFile, Map.of());
    LoadedSpec spec = SpecLoader.load(parsed);
    Compilation result;
    List<Crossing> crossings;
    try (TerminalProgress progress = new TerminalProgress(console)) {
      Engine engine = new Engine(console.environment());
      result = engine.compile(spec.plan(), progress);
      crossings = engine.crossings(spec.plan(), progress);
    }
    new DiagnosticPrinter(console.err()).print(result.diagnostics());
    write(
        new ClockingGuide(parsed, spec.plan(), result, crossings).files(),
        Stream.concat(result.inputs().stream(), spec.files().stream()).toList());
    return result.budgetsMet() ? ExitStatus.DONE : ExitStatus.BUDGET_MISSED;
  }

  private void write(List<OutputFile> pages, List<Path> inputs) {
    OutputFolder.write(folder, pages, inputs);
    String names = pages.stream().map(OutputFile::name).collect(joining(", "));
    console.out().println(harmless("Wrote " + names + " to " + folder));
  }
}
