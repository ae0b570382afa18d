package org.tacet.dsl.ide;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tacet.dsl.fix.Edit;
import org.tacet.dsl.fix.Fix;
import org.tacet.dsl.resource.Span;

/** Sets up an editor beside the UART's files. */
@Timeout(600)
abstract class EditorTest {
  final EditorServices services =
      new EditorServices(
          Map.of("PATH", System.getenv().getOrDefault("PATH", ""), "TACET_CACHE", "target/cache"));

  @TempDir Path folder;
  Path file;
  String text = "";

  @BeforeEach
  void copyDesign() throws IOException {
    file = Uart.copyTo(folder);
  }

  @AfterEach
  void closeEditor() {
    services.close();
  }

  /** Gives the document a text in which '¦' may mark the cursor, and gives the cursor's offset. */
  int type(String marked) {
    text = marked.replace("¦", "");
    services.update(file, text);
    return marked.indexOf('¦');
  }

  static void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      try {
        Thread.sleep(20);
      } catch (InterruptedException e) {
        throw new AssertionError("the awaited result never came", e);
      }
    }
  }

  void awaitAnalysis() {
    await(() -> !services.isAnalysing(file));
  }

  /** Waits for the first fix whose title starts in some way. */
  Fix awaitFix(String start) {
    Supplier<Optional<Fix>> found =
        () ->
            services.fixes(file).stream().filter(fix -> fix.title().startsWith(start)).findFirst();
    await(() -> found.get().isPresent() || !services.isAnalysing(file));
    return found
        .get()
        .orElseThrow(
            () -> new AssertionError(services.fixes(file) + " " + services.diagnostics(file)));
  }

  String applied(Fix fix) {
    return Edit.apply(fix.edits(), text);
  }

  List<String> codes() {
    return services.diagnostics(file).stream().map(each -> each.diagnostic().code().id()).toList();
  }

  String slice(Span span) {
    return text.substring(span.offset(), span.endOffset());
  }
}
