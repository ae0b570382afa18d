package org.tacet.dsl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.Place;

class DiagnosticPrinterTest {
  @TempDir Path folder;

  @Test
  void underlinesInAGzippedFileAndAddsDetails() throws IOException {
    Path file = folder.resolve("top.v.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write("module top;\r\n\twire bad;\r\n".getBytes(UTF_8));
    }
    Diagnostic error = at(new Place(file, 2, 7, 3)).withDetails(List.of("a = 1"));

    assertEquals(
        List.of(
            file + ":2:7: error T102: wrong",
            "    2 |  wire bad;",
            "      |       ^~~",
            "  a = 1",
            "  remedy: Mend it."),
        printed(error));
  }

  @Test
  void clipsALongLineAroundEachPlace() throws IOException {
    String line = "a".repeat(5000) + "HERE" + "b".repeat(5000) + "THERE";
    Path file = Files.writeString(folder.resolve("long.v"), line);

    List<String> lines = printed(at(new Place(file, 1, 5001, 4)), at(new Place(file, 1, 10005, 5)));

    assertTrue(lines.get(1).matches(" +1 \\| \\.{3}a{40}HEREb{66}\\.{3}"), lines.get(1));
    assertEquals(lines.get(1).indexOf("HERE"), lines.get(2).indexOf("^~~~"));
    assertEquals(lines.get(5).indexOf("THERE"), lines.get(6).indexOf("^~~~~"));
  }

  @Test
  void controlCharactersNeverReachTheTerminal() throws IOException {
    String escape = "\033[2J\007";
    Path file = Files.writeString(folder.resolve("a.v"), escape + "x");
    Diagnostic error =
        Diagnostic.of(FileCode.SYNTAX, new Place(file, 1, 6, 1), escape + "\nforged line")
            .withDetails(List.of(escape));

    List<String> lines = printed(error);

    assertEquals(5, lines.size());
    assertTrue(String.join("", lines).chars().noneMatch(Character::isISOControl));
    assertEquals(lines.get(1).indexOf('x'), lines.get(2).indexOf('^'));
  }

  @Test
  void aPlaceThatCannotBeShownStillGetsItsMessage() throws IOException {
    Path file = Files.writeString(folder.resolve("short.v"), "one line\n");

    assertEquals(2, printed(at(new Place(file, 9, 9, 9))).size());
    assertEquals(2, printed(at(new Place(folder.resolve("absent"), 1, 1, 1))).size());
    assertEquals("    1 | one line", printed(at(Place.of(file, 1))).get(1));
  }

  private static Diagnostic at(Place place) {
    return Diagnostic.of(FileCode.SYNTAX, place, "wrong").withRemedy("Mend it.");
  }

  private static List<String> printed(Diagnostic... diagnostics) {
    StringWriter text = new StringWriter();
    new DiagnosticPrinter(new PrintWriter(text)).print(List.of(diagnostics));
    return text.toString().lines().toList();
  }
}
