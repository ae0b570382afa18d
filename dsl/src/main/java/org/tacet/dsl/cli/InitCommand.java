package org.tacet.dsl.cli;

import static org.tacet.dsl.generator.Text.count;
import static org.tacet.dsl.generator.Text.harmless;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.generator.Starter;
import org.tacet.dsl.generator.StarterSpec;
import org.tacet.engine.diagnostic.DesignCode;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.flow.Engine;
import org.tacet.engine.flow.OutputFile;
import org.tacet.engine.flow.OutputFolder;
import org.tacet.engine.flow.Survey;
import org.tacet.engine.format.TextInput;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.Technology;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "init",
    description = "Writes a first spec; finds the top module, the clocks and the resets.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class InitCommand implements Callable<Integer> {
  private final Console console;

  @Spec CommandSpec command;

  @Option(
      names = "--netlist",
      paramLabel = "FILE",
      arity = "1..*",
      description = "Gate-level Verilog.")
  List<Path> netlist = new ArrayList<>();

  @Option(
      names = "--layout",
      paramLabel = "FILE",
      description = "A placed DEF. Alone, it supplies the netlist too.")
  @Nullable Path layout;

  @Option(
      names = "--liberty",
      paramLabel = "FILE",
      arity = "1..*",
      required = true,
      description = "The cell libraries.")
  List<Path> liberty = new ArrayList<>();

  @Option(
      names = "--lef",
      paramLabel = "FILE",
      arity = "1..*",
      description = "Technology and cell LEF, which a layout needs.")
  List<Path> lef = new ArrayList<>();

  @Option(
      names = "--top",
      paramLabel = "MODULE",
      description = "The top module, if the netlist leaves a choice.")
  @Nullable String top;

  @Option(names = "--activity", paramLabel = "FILE", description = "A VCD of a typical run.")
  @Nullable Path activity;

  @Option(
      names = "--scope",
      paramLabel = "PATH",
      description = "The design's instance in the VCD, such as tb.dut.")
  @Nullable String scope;

  @Option(
      names = "--period",
      paramLabel = "TIME",
      converter = PeriodConverter.class,
      description = "Of every clock, as 2ns or 500MHz. Default: one that the design meets.")
  @Nullable Double periodPs;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "SPEC",
      description = "The file to write, which must not exist. Default: TOP.tacet.")
  @Nullable Path output;

  InitCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    checkOptions();
    Engine engine = new Engine();
    Survey survey =
        engine.survey(
            new Technology(located(liberty), located(lef), List.of(), null, null, null, null, null),
            located(netlist),
            layout == null ? null : located(layout),
            top == null ? null : new Located<>(top, Place.of(Path.of("--top"))));
    if (survey.diagnostics().stream().anyMatch(Diagnostic::isError)) {
      throw new InputException(survey.diagnostics());
    }
    if (survey.clocks().isEmpty()) {
      Place place = Place.of(netlist.isEmpty() ? Objects.requireNonNull(layout) : netlist.get(0));
      List<Diagnostic> all = new ArrayList<>(survey.diagnostics());
      all.add(
          Diagnostic.of(
                  DesignCode.NO_CLOCK, place, "'" + survey.top() + "' has no clocked register")
              .withRemedy(
                  "Check --top, that the Liberty files hold the design's flip-flops, and that"
                      + " something drives their clock pins."));
      throw new InputException(all);
    }
    Path file = output != null ? output : Path.of(survey.top().replaceAll("\\W", "_") + ".tacet");
    write(file, survey);
    String found = survey.top() + " with " + count(survey.clocks().size(), "clock");
    console.out().println(harmless("Wrote " + file + " for " + found));
    console.out().flush();
    // The check repeats the survey's warnings, and can point into the new spec.
    return CheckCommand.check(file, engine, console);
  }

  private void checkOptions() {
    require(!netlist.isEmpty() || layout != null, "give --netlist, --layout or both");
    require(layout == null || !lef.isEmpty(), "--layout needs --lef");
    require(scope == null || activity != null, "--scope needs --activity");
    if (output != null) {
      refuseExisting(output);
    }
    if (activity != null) {
      TextInput.open(located(activity)).close();
    }
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new ParameterException(command.commandLine(), otherwise);
    }
  }

  private void write(Path file, Survey survey) {
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of("."));
    // Paths are worked out from where the folder really is, so it must exist first.
    OutputFolder.write(folder, List.of(), List.of());
    refuseExisting(file);
    Starter starter =
        new Starter(
            survey,
            seenFrom(folder, liberty),
            seenFrom(folder, lef),
            seenFrom(folder, netlist),
            layout == null ? null : seenFrom(folder, layout),
            activity == null ? null : seenFrom(folder, activity),
            scope,
            periodPs);
    String name = String.valueOf(file.getFileName());
    String text = StarterSpec.text(starter);
    OutputFolder.write(folder, List.of(new OutputFile(name, out -> out.write(text))), List.of());
  }

  private static void refuseExisting(Path file) {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(
          Diagnostic.of(FileCode.UNWRITABLE, Place.of(file), "it exists, and init never overwrites")
              .withRemedy("Name another file with -o."));
    }
  }

  private static List<String> seenFrom(Path folder, List<Path> files) {
    return files.stream().map(file -> seenFrom(folder, file)).toList();
  }

  /** Relative, unless it was given as an absolute path to somewhere outside the spec's folder. */
  private static String seenFrom(Path folder, Path file) {
    Path written;
    try {
      Path base = folder.toRealPath();
      Path absolute = file.toAbsolutePath();
      Path real = absolute.resolveSibling(".").toRealPath().resolve(absolute.getFileName());
      written = file.isAbsolute() && !real.startsWith(base) ? file : base.relativize(real);
    } catch (IOException | IllegalArgumentException e) {
      written = file.toAbsolutePath();
    }
    return written.toString().replace(file.getFileSystem().getSeparator(), "/");
  }

  private static List<Located<Path>> located(List<Path> files) {
    return files.stream().map(InitCommand::located).toList();
  }

  private static Located<Path> located(Path file) {
    return new Located<>(file, Place.of(file));
  }
}
