package org.tacet.dsl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkCommandTest {
  private static final String LIST =
      """
      0 0 900000 900000
      source clk 0 0 inv
      num sink 2
      a 800000 100000 20
      b 100000 700000 30
      num wirelib 1
      m5 0.0001 0.0002
      num buflib 1
      inv inv.subckt 1 5 5 400
      simulation vdd 1.0
      limit slew 100
      limit cap 2000
      num blockage 0
      """;

  @TempDir Path folder;

  private Outcome run(String list, String output) throws IOException {
    return Outcome.ofTacet(
        "network", Files.writeString(folder.resolve("list"), list), "-o", folder.resolve(output));
  }

  @Test
  void worksWithoutNgspiceAndSaysSo() throws IOException {
    Outcome outcome = run(LIST, "tree");
    assertEquals(0, outcome.status(), outcome.err());
    assertTrue(outcome.err().contains("warning T604"), outcome.err());
    assertTrue(outcome.out().contains("with estimated inverters"), outcome.out());
    assertTrue(Files.readString(folder.resolve("tree")).startsWith("sourcenode 0 clk\n"));
  }

  @Test
  void aMissedLimitGivesTheTreeTheReasonAndStatusThree() throws IOException {
    Outcome outcome = run(LIST.replace("cap 2000", "cap 100"), "tree");
    assertEquals(3, outcome.status());
    assertTrue(outcome.err().contains("list:12:11: warning T606"), outcome.err());
    assertTrue(Files.exists(folder.resolve("tree")));
  }

  @Test
  void aWrongListWritesNothing() throws IOException {
    Outcome outcome = run(LIST.replace("num sink 2", "num sink 3"), "tree");
    assertEquals(1, outcome.status());
    assertTrue(outcome.err().contains("list:6:"), outcome.err());
    assertFalse(Files.exists(folder.resolve("tree")));
  }

  @Test
  void theListIsNeverReplaced() throws IOException {
    assertEquals(1, run(LIST, "list").status());
    assertEquals(LIST, Files.readString(folder.resolve("list")));
  }

  @Test
  void anotherStyleIsWrongUsage() {
    assertEquals(2, Outcome.ofTacet("network", "list", "-o", "tree", "--style", "mesh").status());
  }
}
