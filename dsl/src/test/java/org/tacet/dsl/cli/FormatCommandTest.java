package org.tacet.dsl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tacet.dsl.cli.Outcome.ofTacet;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatCommandTest {
  private static final String UNTIDY =
      "import \"absent\"\nobstacle o{ // é\nrect(1µm,1µm)(2um,2um)}";
  private static final String TIDY =
      "import \"absent\"\nobstacle o { // é\n  rect (1 µm, 1 µm) (2 um, 2 um)\n}\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"UTF-8,false", "UTF-8,true", "ISO-8859-1,false", "UTF-16LE,true", "UTF-16BE,false"})
  void keepsTheEncodingAndTheLineEnds(Charset encoding, boolean marked) throws IOException {
    String mark = marked ? "\uFEFF" : "";
    Path spec =
        Files.writeString(folder.resolve("a"), mark + UNTIDY.replace("\n", "\r\n"), encoding);

    assertEquals(new Outcome(0, spec + ": formatted\n", ""), ofTacet("format", spec));

    assertEquals(mark + TIDY.replace("\n", "\r\n"), Files.readString(spec, encoding));
    assertEquals(new Outcome(0, "", ""), ofTacet("format", "--check", spec));
  }

  @Test
  void checkWritesNothing() throws IOException {
    Path spec = Files.writeString(folder.resolve("a"), UNTIDY);

    assertEquals(
        new Outcome(1, spec + ": not formatted\n", ""), ofTacet("format", spec, "--check"));
    assertEquals(UNTIDY, Files.readString(spec));
  }

  @Test
  void aWrongFileStaysAsItIsAndStopsNoOther() throws IOException {
    Path broken = Files.writeString(folder.resolve("broken"), "domain  d {\n clok c }");
    Path packed = folder.resolve("packed");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      out.write(UNTIDY.getBytes(UTF_8));
    }
    byte[] packedBytes = Files.readAllBytes(packed);
    Path good = Files.writeString(folder.resolve("good"), UNTIDY);

    Outcome outcome = ofTacet("format", broken, packed, folder.resolve("none"), folder, good);

    assertEquals(1, outcome.status());
    assertTrue(
        outcome.err().matches("(?s).*broken:2:2: .*gzipped.*no such file.*a folder.*"),
        outcome.err());
    assertEquals("domain  d {\n clok c }", Files.readString(broken));
    assertArrayEquals(packedBytes, Files.readAllBytes(packed));
    assertEquals(TIDY, Files.readString(good));
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(3, left.count());
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void keepsALinkAndThePermissions() throws IOException {
    Path spec = Files.writeString(folder.resolve("a"), UNTIDY);
    Files.setPosixFilePermissions(spec, PosixFilePermissions.fromString("rw-rw----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), spec);

    assertEquals(0, ofTacet("format", link).status());

    assertTrue(Files.isSymbolicLink(link));
    assertEquals(TIDY, Files.readString(spec));
    assertEquals("rw-rw----", PosixFilePermissions.toString(Files.getPosixFilePermissions(spec)));
  }
}
