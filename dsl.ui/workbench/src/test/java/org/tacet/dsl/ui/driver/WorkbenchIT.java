package org.tacet.dsl.ui.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs the site's plug-in and the {@link Driver} in a workbench under Xvfb. */
@Tag("external")
class WorkbenchIT {
  private static final Path ROOT = Path.of(System.getProperty("tacet.root"));
  private static final Path TARGET = ROOT.resolve("dsl.ui/workbench/target");
  private static final Path LOG = TARGET.resolve("workbench.log");
  private static final int LIMIT_MINUTES = 10;

  @TestFactory
  Stream<DynamicTest> everyStepPasses(@TempDir Path folder) throws Exception {
    Path results = folder.resolve("results.properties");
    run(
        new Installation(folder.resolve("eclipse"), jars())
            .command(
                List.of(
                    "-XX:+UseSerialGC",
                    "-XX:TieredStopAtLevel=1",
                    "-Dtacet.examples=" + ROOT.resolve("examples"),
                    "-Dtacet.screenshots=" + TARGET.resolve("screenshots"),
                    "-Dtacet.results=" + results)));

    assertTrue(Files.exists(results), "the driver did not finish; see " + LOG);
    Properties outcomes = new Properties();
    try (Reader in = Files.newBufferedReader(results)) {
      outcomes.load(in);
    }
    return Stream.of(Step.values())
        .map(Step::name)
        .map(
            step ->
                dynamicTest(
                    step,
                    () ->
                        assertEquals(
                            Step.PASSED, outcomes.getProperty(step, "not reached"), step)));
  }

  private static List<Path> jars() throws IOException {
    List<Path> jars = new ArrayList<>();
    Pattern.compile(File.pathSeparator)
        .splitAsStream(Files.readString(TARGET.resolve("platform.classpath")).strip())
        .map(Path::of)
        .forEach(jars::add);
    try (Stream<Path> site = Files.list(ROOT.resolve("dsl.ui/site/target/repository/plugins"))) {
      site.forEach(jars::add);
    }
    jars.add(Path.of(System.getProperty("tacet.driver")));
    return jars;
  }

  private static void run(List<String> eclipse) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of("xvfb-run", "-a", "-s", "-screen 0 1200x800x24 -nolisten tcp"));
    command.addAll(eclipse);
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(LOG.toFile());
    builder.environment().put("GDK_BACKEND", "x11");
    builder.environment().put("NO_AT_BRIDGE", "1");
    Process process = builder.start();
    try {
      assertTrue(process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES), "Eclipse hangs; see " + LOG);
      assertEquals(0, process.exitValue(), "Eclipse failed; see " + LOG);
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
