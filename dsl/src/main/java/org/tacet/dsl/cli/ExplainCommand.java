package org.tacet.dsl.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.reference.Catalogue;
import org.tacet.engine.diagnostic.Code;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "explain", description = "Says what a diagnostic means and how to mend it.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExplainCommand implements Callable<Integer> {
  private final PrintWriter out;

  @Spec CommandSpec command;

  @Parameters(
      paramLabel = "CODE",
      arity = "0..1",
      description = "A code such as T010. Without one, all are listed.")
  @Nullable String id;

  ExplainCommand(Console console) {
    out = console.out();
  }

  @Override
  public Integer call() {
    List<Code.Entry> catalogue = Catalogue.entries();
    if (id == null) {
      catalogue.forEach(e -> out.printf("%s  %-7s  %s%n", e.id(), severity(e), e.title()));
      return ExitStatus.DONE;
    }
    for (Code.Entry entry : catalogue) {
      if (entry.id().equalsIgnoreCase(id)) {
        out.printf("%s (%s): %s%n%n", entry.id(), severity(entry), entry.title());
        out.printf("%s%n%nRemedy: %s%n", entry.meaning(), entry.remedy());
        return ExitStatus.DONE;
      }
    }
    throw new ParameterException(
        command.commandLine(), "there is no code '" + id + "'; 'tacet explain' lists them all");
  }

  private static String severity(Code.Entry entry) {
    return entry.severity().name().toLowerCase(Locale.ROOT);
  }
}
