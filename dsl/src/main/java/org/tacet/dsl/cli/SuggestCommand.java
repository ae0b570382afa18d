package org.tacet.dsl.cli;

import static org.tacet.dsl.generator.Text.harmless;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.tacet.dsl.ParsedSpec;
import org.tacet.dsl.SpecLoader;
import org.tacet.dsl.fix.Edit;
import org.tacet.dsl.fix.Fix;
import org.tacet.dsl.fix.Fixes;
import org.tacet.dsl.fix.SpecFile;
import org.tacet.engine.advice.Advice;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.flow.Engine;
import org.tacet.engine.plan.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "suggest", description = "Lists a spec's quick-fixes, largest saving first.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SuggestCommand implements Callable<Integer> {
  private static final MathContext DIGITS = new MathContext(7);

  private final Console console;

  @Parameters(paramLabel = "SPEC", description = "The .tacet file.")
  Path file;

  @Option(names = "--json", description = "Prints the list as a JSON array.")
  boolean json;

  @Option(names = "--apply", description = "Makes the first fix, in the file that it concerns.")
  boolean apply;

  SuggestCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    ParsedSpec spec = new SpecLoader(console.environment()).parse(file, Map.of());
    Advice advice = spec.errors().isEmpty() ? advise(SpecLoader.load(spec).plan()) : null;
    List<Diagnostic> diagnostics = advice == null ? spec.errors() : advice.diagnostics();
    new DiagnosticPrinter(console.err()).print(diagnostics);
    List<Fix> fixes = Fixes.of(spec, diagnostics, advice);
    if (json) {
      printJson(fixes);
    } else {
      printList(fixes);
    }
    if (apply && !fixes.isEmpty()) {
      apply(spec, fixes.get(0));
      return ExitStatus.DONE;
    }
    return diagnostics.stream().anyMatch(Diagnostic::isError)
        ? ExitStatus.WRONG_INPUT
        : ExitStatus.DONE;
  }

  private Advice advise(Plan plan) {
    try (TerminalProgress progress = new TerminalProgress(console)) {
      return new Engine(console.environment()).advise(plan, progress, partial -> {});
    }
  }

  private void apply(ParsedSpec spec, Fix fix) {
    Path target = fix.edits().get(0).span().file();
    SpecFile.edit(target, spec.file(target).orElseThrow().text().content(), fix.edits());
    (json ? console.err() : console.out())
        .println(harmless("Applied to " + target + ": " + fix.title()));
  }

  private void printList(List<Fix> fixes) {
    PrintWriter out = console.out();
    for (int k = 0; k < fixes.size(); k++) {
      out.println(String.format(Locale.ROOT, "%2d. %s", k + 1, harmless(fixes.get(k).title())));
      for (Edit edit : fixes.get(k).edits()) {
        int line = edit.span().start().line() + (edit.text().startsWith("\n") ? 2 : 1);
        out.print(harmless("    " + Place.of(edit.span().file(), line).brief() + ":"));
        edit.text().strip().lines().forEach(text -> out.print(" " + harmless(uncommented(text))));
        out.println(edit.text().isEmpty() ? " (removed)" : "");
      }
    }
    if (fixes.isEmpty()) {
      out.println("Nothing to suggest.");
    }
    fixes.stream()
        .map(Fix::activity)
        .filter(activity -> !activity.isEmpty())
        .findFirst()
        .ifPresent(
            activity -> {
              out.println("Each saving is against the spec as it stands, so they do not add up.");
              out.println(harmless("Activity: " + activity));
            });
  }

  private static String uncommented(String line) {
    return line.replaceFirst("  // .*", "").strip();
  }

  private void printJson(List<Fix> fixes) {
    JsonArray all = new JsonArray();
    for (Fix fix : fixes) {
      JsonObject entry = new JsonObject();
      entry.addProperty("title", fix.title());
      entry.addProperty("saving_uw", new BigDecimal(fix.savingUw(), DIGITS).doubleValue());
      entry.addProperty(
          "saving_percent", new BigDecimal(fix.savingPercent(), DIGITS).doubleValue());
      entry.addProperty("activity", fix.activity().isEmpty() ? null : fix.activity());
      entry.addProperty("mends", fix.mends() == null ? null : fix.mends().code().id());
      entry.add("edit", json(fix.edits().get(0)));
      all.add(entry);
    }
    Gson gson =
        new GsonBuilder().serializeNulls().disableHtmlEscaping().setPrettyPrinting().create();
    console.out().println(gson.toJson(all));
  }

  private static JsonObject json(Edit edit) {
    JsonObject object = new JsonObject();
    object.addProperty("file", edit.span().file().toString());
    object.addProperty("line", edit.span().start().line() + 1);
    object.addProperty("column", edit.span().start().column() + 1);
    object.addProperty("end_line", edit.span().end().line() + 1);
    object.addProperty("end_column", edit.span().end().column() + 1);
    object.addProperty("text", edit.text());
    return object;
  }
}
