package org.tacet.dsl.ide.lsp;

import com.google.errorprone.annotations.FormatMethod;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import org.tacet.dsl.diagnostic.SpecCode;
import org.tacet.engine.diagnostic.DesignCode;

/** Times a server as a typist meets it. Run by {@code dsl.ide/benchmark}; it is no test. */
final class LatencyBenchmark {
  private static final int KEYSTROKES = 200;
  private static final int HINTS = 3;
  private static final long MS_BETWEEN_KEYS = 80;
  private static final int KEYS_BETWEEN_PAUSES = 25;

  /** Long enough for an analysis to start, which the next key then has to compete with. */
  private static final long PAUSE_MS = 1000;

  private final Client client;

  private LatencyBenchmark(Client client) {
    this.client = client;
  }

  /** Takes the launcher and a spec with one domain, whose gating statements it leaves out. */
  public static void main(String[] arguments) throws Exception {
    String bare = ReferenceSpec.bare(Path.of(arguments[1]));
    Path unsaved = Path.of("benchmark.tacet").toAbsolutePath();
    try (Client client = new Client(List.of(arguments[0], "lsp"), unsaved)) {
      new LatencyBenchmark(client).run(bare);
    }
    // The protocol library's threads would linger for a minute.
    System.exit(0);
  }

  private void run(String bare) throws InterruptedException {
    long opened = System.nanoTime();
    client.type(bare);
    client.awaitCode(SpecCode.SAVING_AVAILABLE.id());
    print("First fix after %.1f s", (System.nanoTime() - opened) / 1e9);
    measure("Request to fixes, analysis running", k -> client.fixesAt("clock "));
    measure("Key in a comment, analysis running", k -> client.type("// " + k + "\n" + bare));
    client.await(() -> client.hasEnded() || offeredHints().size() >= HINTS);
    List<String> hints = offeredHints();
    print("%d hints after %.1f s", hints.size(), (System.nanoTime() - opened) / 1e9);
    measure("Request to fixes, hints among them", k -> client.fixesAt("clock "));
    typeInDomain("no hints", bare, "");
    typeInDomain(hints.size() + " hints", bare, String.join("", hints));
    print(
        "%d cores, load average %.1f",
        Runtime.getRuntime().availableProcessors(),
        ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
  }

  private List<String> offeredHints() {
    return client.fixesAt("clock ").stream()
        .map(fix -> fix.getEdit().getChanges().get(client.document.getUri()).get(0).getNewText())
        .filter(text -> text.contains(" when "))
        .toList();
  }

  private void typeInDomain(String with, String bare, String hints) throws InterruptedException {
    String start = bare.substring(0, bare.lastIndexOf('}')) + hints + "\n  ";
    String line = "never gate \"some_register*\"";
    measure(
        "Key in a new line, " + with,
        k -> client.type(start + line.substring(0, 1 + k % line.length()) + "\n}\n"));
    measure(
        "Key to the design's diagnostic, " + with,
        k -> {
          client.type(start + "never gate \"no_such_register_" + k + "*\"\n}\n");
          client.awaitCode(DesignCode.NO_MATCH.id());
        });
  }

  private static void measure(String what, IntConsumer step) throws InterruptedException {
    double[] ms = new double[KEYSTROKES];
    for (int k = 0; k < ms.length; k++) {
      long start = System.nanoTime();
      step.accept(k);
      ms[k] = (System.nanoTime() - start) / 1e6;
      Thread.sleep(k % KEYS_BETWEEN_PAUSES == 0 ? PAUSE_MS : MS_BETWEEN_KEYS);
    }
    Arrays.sort(ms);
    print(
        "%-45s median %6.1f ms, 95th percentile %6.1f ms, worst %6.1f ms",
        what, ms[ms.length / 2], ms[ms.length * 95 / 100 - 1], ms[ms.length - 1]);
  }

  @FormatMethod
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
