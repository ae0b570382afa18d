package org.tacet.dsl.ide;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a shell, with stand-ins for Maven and Java that record their calls. */
@Tag("external")
class LauncherTest {
  @TempDir Path folder;
  private Path root;
  private Path link;

  @BeforeEach
  void makeACheckout() throws IOException {
    root = Files.createDirectory(folder.resolve("a checkout"));
    for (String module : List.of("engine", "dsl", "dsl.ide")) {
      Files.createDirectories(root.resolve(module + "/src/main"));
      Files.createFile(root.resolve(module + "/pom.xml"));
    }
    Files.createFile(root.resolve("pom.xml"));
    Path launcher = Path.of(System.getProperty("tacet.root"), "tacet");
    Files.copy(launcher, root.resolve("tacet"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.createDirectory(folder.resolve("bin"));
    link = Files.createSymbolicLink(folder.resolve("bin/tacet"), Path.of("../a checkout/tacet"));
    program("java", "printf '%s\\n' \"$@\" \"LC_ALL=$LC_ALL\"; exit 3");
    program("mvn", "echo built >>builds; sleep 1; touch dsl.ide/target/tacet.jar");
  }

  @Test
  void passesArgumentsOptionsAndTheStatusOn() throws Exception {
    Process process = start("check", "my spec *.tacet");
    List<String> lines = text(process).lines().toList();

    assertEquals(3, process.waitFor());
    assertEquals(
        List.of("check", "my spec *.tacet", "LC_ALL=C.UTF-8"),
        lines.subList(lines.size() - 3, lines.size()));
    assertTrue(lines.containsAll(List.of("-Xmx9g", "-Dx=*")), lines.toString());
    assertFalse(lines.contains("-XX:MaxRAMPercentage=75"));
  }

  @Test
  void buildsOnceForTwoRunsAndAgainAfterAChange() throws Exception {
    Process first = start();
    Process second = start();
    assertEquals(List.of(3, 3), List.of(first.waitFor(), second.waitFor()));
    assertEquals(1, builds());

    Files.setLastModifiedTime(root.resolve("dsl.ide/target/run/built"), FileTime.fromMillis(0));
    Files.createSymbolicLink(root.resolve("dsl.ide/target/run/lock"), Path.of("" + first.pid()));
    assertEquals(3, start().waitFor(), "a dead process's lock holds nothing up");
    assertEquals(2, builds());
  }

  @Test
  void aFailedBuildShowsItsOutputAndRunsNothing() throws Exception {
    program("mvn", "echo 'does not compile'; exit 1");

    Process process = start();

    assertEquals("", text(process));
    assertTrue(new String(process.getErrorStream().readAllBytes(), UTF_8).contains("not compile"));
    assertEquals(4, process.waitFor());
  }

  private int builds() throws IOException {
    return Files.readAllLines(root.resolve("builds")).size();
  }

  private void program(String name, String body) throws IOException {
    Path file = Files.writeString(folder.resolve("bin/" + name), "#!/bin/sh\n" + body + "\n");
    assertTrue(file.toFile().setExecutable(true));
  }

  private Process start(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(link.toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    builder.environment().put("JAVA_HOME", folder.toString());
    builder.environment().put("LC_ALL", "C");
    builder.environment().put("TACET_JAVA_OPTS", "-Xmx9g -Dx=*");
    return builder.start();
  }

  private static String text(Process process) throws IOException {
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }
}
