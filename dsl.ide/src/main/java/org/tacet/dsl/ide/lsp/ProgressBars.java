package org.tacet.dsl.ide.lsp;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;

/** Shows each running analysis as work-done progress, which the user can cancel. */
final class ProgressBars {
  private final LanguageClient client;
  private final Map<Path, Bar> bars = new HashMap<>();
  private int made;

  /** Nothing may be sent until the client has made the token, so messages queue behind that. */
  private final class Bar {
    final Either<String, Integer> token = Either.forLeft("tacet-analysis-" + ++made);
    CompletableFuture<Void> sent = client.createProgress(new WorkDoneProgressCreateParams(token));

    void send(WorkDoneProgressNotification message) {
      sent =
          sent.thenRun(
              () -> client.notifyProgress(new ProgressParams(token, Either.forLeft(message))));
    }
  }

  ProgressBars(LanguageClient client) {
    this.client = client;
  }

  /** The number of stages is not known beforehand, so there is no overall percentage. */
  void show(Path file, String stage, int done, int total) {
    String message = total > 0 ? stage + " " + 100L * done / total + " %" : stage;
    Bar bar = bars.get(file);
    if (bar == null) {
      bar = new Bar();
      bars.put(file, bar);
      WorkDoneProgressBegin begin = new WorkDoneProgressBegin();
      begin.setTitle("Analysing " + file.getFileName());
      begin.setCancellable(true);
      begin.setMessage(message);
      bar.send(begin);
    } else {
      WorkDoneProgressReport report = new WorkDoneProgressReport();
      report.setCancellable(true);
      report.setMessage(message);
      bar.send(report);
    }
  }

  void end(Path file) {
    Bar bar = bars.remove(file);
    if (bar != null) {
      bar.send(new WorkDoneProgressEnd());
    }
  }

  Optional<Path> fileOf(Either<String, Integer> token) {
    return bars.entrySet().stream()
        .filter(bar -> bar.getValue().token.get().equals(token.get()))
        .map(Map.Entry::getKey)
        .findFirst();
  }
}
