package org.tacet.engine.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.plan.Located;

class TextInputTest {
  private static final String TEXT = "/* 5 µm, café */\nsecond line\n";
  private static final Place NAMED_AT = Place.of(Path.of("spec.tacet"), 7);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsEachEncodingWithOrWithoutMarkAndGzip(String encoding) throws IOException {
    for (String mark : new String[] {"", "\uFEFF"}) {
      byte[] bytes = (mark + TEXT).getBytes(Charset.forName(encoding));
      assertEquals(TEXT, read(bytes));
      assertEquals(TEXT, read(gzip(bytes)));
    }
  }

  @Test
  void takesStrayBytesAsLatin1() throws IOException {
    assertEquals(TEXT, read(TEXT.getBytes(ISO_8859_1)));
    assertEquals("café", read("café".getBytes(ISO_8859_1)));
  }

  @Test
  void keepsCharactersAndLineEndsWholeAcrossBuffers() throws IOException {
    assertEquals("€😀x\ny\n".repeat(70_000), read("€😀x\r\ny\r".repeat(70_000).getBytes(UTF_8)));
  }

  @Test
  void countsLinesAndColumnsAndLooksFarAhead() {
    try (TextInput input = TextInput.of(Path.of("a"), "a\r\n" + "b".repeat(300_000) + "c")) {
      assertEquals('c', input.peek(300_002));
      assertEquals(-1, input.peek(300_003));
      while (input.peek() != 'c') {
        input.read();
      }
      assertEquals(new Place(Path.of("a"), 2, 300_001, 0), input.place());
    }
  }

  @Test
  void blamesThePlaceThatNamedAnUnreadableFile() {
    for (Path path : new Path[] {folder, folder.resolve("missing.lib")}) {
      Diagnostic error = assertThrows(InputException.class, () -> read(path)).diagnostic();
      assertEquals(FileCode.UNREADABLE, error.code());
      assertEquals(NAMED_AT, error.place());
    }
  }

  @Test
  void namesAnArchiveThatItCannotUnpack() {
    byte[] zip = {'P', 'K', 3, 4, 0};
    assertTrue(assertThrows(InputException.class, () -> read(zip)).getMessage().contains("a zip"));
  }

  @Test
  void refusesGzipCutAnywhere() throws IOException {
    byte[] whole = gzip(TEXT.getBytes(UTF_8));
    for (int length = 2; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      InputException error = assertThrows(InputException.class, () -> read(cut));
      assertTrue(error.getMessage().contains("ends too early"), error.getMessage());
    }
  }

  private String read(byte[] bytes) throws IOException {
    return read(Files.write(folder.resolve("a file.txt"), bytes));
  }

  private static String read(Path path) {
    StringBuilder text = new StringBuilder();
    try (TextInput input = TextInput.open(new Located<>(path, NAMED_AT))) {
      for (int next = input.read(); next >= 0; next = input.read()) {
        text.append((char) next);
      }
    }
    return text.toString();
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
