package org.tacet.dsl.ui.driver;

import static org.tacet.dsl.ui.driver.Ui.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.jobs.IJobChangeEvent;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.jobs.JobChangeAdapter;
import org.eclipse.jface.text.source.inlined.AbstractInlinedAnnotation;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.texteditor.ITextEditorActionDefinitionIds;

/** From the promise of a quick-fix to the compiled figures. */
final class PowerSteps {
  private static final String COMPILE = "org.tacet.dsl.ui.compile";
  private static final Pattern SAVING = Pattern.compile("saves ([\\d.]+) µW");
  private static final Pattern TOTAL = Pattern.compile("\"total\": *([\\d.eE+-]+)");

  private double promisedUw;

  void savingArrives(Editor editor) {
    editor.awaitProblem(IMarker.SEVERITY_INFO, "core: .*saves [\\d.]+ µW.*");
  }

  void applyBestFix(Editor editor) {
    savingArrives(editor);
    Ui.await("the analysis to end", () -> jobs("Analysing"), List::isEmpty);
    editor.putCursorAfter("domain core");
    Ui.command(ITextEditorActionDefinitionIds.QUICK_ASSIST);
    List<String> titles = Ui.await("several fixes", Ui::proposals, rows -> rows.size() > 2);
    List<Double> savings =
        titles.stream().flatMap(title -> figures(SAVING, title).stream()).toList();
    check(savings.size() > 2, "too few figures in " + titles);
    check(
        savings.equals(savings.stream().sorted(Comparator.reverseOrder()).toList()),
        "not ranked: " + titles);
    Ui.screenshot("fixes");

    promisedUw = figures(SAVING, titles.get(0)).get(0);
    Ui.choose(0);
    Ui.await("a gate statement", editor::text, text -> text.contains("\n  gate "));
    Ui.await(
        "the savings of the domain and of the statement",
        () ->
            editor.annotations().stream()
                .filter(AbstractInlinedAnnotation.class::isInstance)
                .count(),
        count -> count == 2);
  }

  void cancelCompile(Editor editor) throws Exception {
    CompletableFuture<IStatus> result = new CompletableFuture<>();
    JobChangeAdapter canceller =
        new JobChangeAdapter() {
          @Override
          public void running(IJobChangeEvent event) {
            if (event.getJob().getName().startsWith("Compiling")) {
              event.getJob().cancel();
            }
          }

          @Override
          public void done(IJobChangeEvent event) {
            if (event.getJob().getName().startsWith("Compiling")) {
              result.complete(event.getResult());
            }
          }
        };
    Job.getJobManager().addJobChangeListener(canceller);
    Ui.command(COMPILE);
    IStatus status = result.get(1, TimeUnit.MINUTES);
    Job.getJobManager().removeJobChangeListener(canceller);
    check(status.matches(IStatus.CANCEL), "the job ended with " + status);
    check(!Files.exists(location(report(editor))), "a cancelled run wrote its outputs");
    Ui.await("an estimate", PowerSteps::viewText, text -> text.contains("uart: estimated"));
  }

  void compile(Editor editor) throws IOException {
    Ui.command(COMPILE);
    Ui.await("the result", PowerSteps::viewText, text -> text.contains("uart: compiled to out"));
    Ui.await("the outputs in the workspace", () -> report(editor).exists(), exists -> exists);
    List<Double> totals = figures(TOTAL, Files.readString(location(report(editor))));
    double savedUw = totals.get(0) - totals.get(1);
    System.out.println("promised " + promisedUw + " uW, compiled " + savedUw + " uW");
    check(savedUw > 0 && isNear(promisedUw, savedUw, 0.1), promisedUw + " but " + savedUw);

    List<String> row = Ui.get(() -> Ui.cells(viewTable().get(0).getItem(0)));
    for (int side = 0; side < 2; side++) {
      double shown = Double.parseDouble(row.get(1 + side).replaceAll("[^\\d.]", ""));
      double shownUw = row.get(1 + side).endsWith("mW") ? shown * 1000 : shown;
      check(isNear(shownUw, totals.get(side), 0.01), "the view has " + row + ", not " + totals);
    }
    Ui.screenshot("power");
  }

  void failToCompile(Editor editor) {
    editor.replace("uart.v\"", "gone.v\"");
    editor.awaitProblem(IMarker.SEVERITY_ERROR, "\"gone.v\": .*");
    Ui.command(COMPILE);
    Ui.await(
        "the reason", PowerSteps::viewText, text -> text.matches("(?s)Compile failed.*gone.*"));
  }

  private static IFile report(Editor editor) {
    return editor.file().getParent().getFile(IPath.fromPortableString("out/bare/report.json"));
  }

  private static Path location(IFile file) {
    return file.getLocation().toPath();
  }

  private static List<Table> viewTable() {
    return Ui.widgets(Ui.window(), Table.class).stream()
        .filter(
            table -> table.getColumnCount() > 1 && table.getColumn(1).getText().equals("Before"))
        .toList();
  }

  private static String viewText() {
    return viewTable().stream()
        .flatMap(table -> Ui.widgets(table.getParent(), Label.class).stream())
        .map(Label::getText)
        .collect(Collectors.joining());
  }

  private static List<Job> jobs(String name) {
    return Arrays.stream(Job.getJobManager().find(null))
        .filter(job -> job.getName().startsWith(name))
        .toList();
  }

  private static List<Double> figures(Pattern pattern, String text) {
    Matcher matcher = pattern.matcher(text);
    return matcher.results().map(match -> Double.valueOf(match.group(1))).toList();
  }

  private static boolean isNear(double value, double reference, double share) {
    return Math.abs(value - reference) <= share * reference;
  }
}
