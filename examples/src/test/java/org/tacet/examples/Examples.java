package org.tacet.examples;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.format.Outside;
import org.tacet.engine.plan.Located;

/** Finds the examples' files, and runs other programs on them. */
final class Examples {
  private static final Path ROOT = Path.of(System.getProperty("tacet.root"), "examples");

  private Examples() {}

  static Path path(String name) {
    return ROOT.resolve(name);
  }

  static Located<Path> located(String name) {
    return new Located<>(path(name), Place.of(path(name)));
  }

  /** Runs a command in a folder, asserts that it succeeds, and returns all that it printed. */
  static String run(Path folder, Object... command) throws IOException, InterruptedException {
    return Outside.run(folder, Stream.of(command).map(String::valueOf).toArray(String[]::new));
  }

  /** Simulates a test bench of the examples on a design of demo45 cells, or on its RTL. */
  static void assertBenchPasses(Path folder, String bench, Path design)
      throws IOException, InterruptedException {
    run(
        folder,
        "iverilog",
        "-s",
        "tb",
        "-o",
        "bench",
        "-I",
        path(bench).getParent(),
        path(bench),
        design,
        path("tech/demo45.v"));
    assertTrue(run(folder, "vvp", "-n", "bench").contains("PASS"));
  }
}
