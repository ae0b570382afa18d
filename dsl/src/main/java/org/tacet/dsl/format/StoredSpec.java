package org.tacet.dsl.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.tacet.dsl.diagnostic.SpecCode;
import org.tacet.dsl.resource.Imports;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.plan.Located;

/** A spec file's exact text, with its line ends and byte-order mark, and how it is encoded. */
public record StoredSpec(Path file, Charset encoding, String text) {
  /**
   * Finds the encoding that gives both the file's bytes and the text that the compiler reads.
   *
   * @throws InputException if the file cannot be read, or could not be written back as it is
   */
  public static StoredSpec read(Path file) {
    String meant = Imports.read(new Located<>(file, Place.of(file)));
    byte[] bytes;
    try {
      bytes = Files.isRegularFile(file) ? Files.readAllBytes(file) : new byte[0];
    } catch (IOException e) {
      throw new InputException(SpecCode.UNREADABLE_SPEC, Place.of(file), e.toString());
    }
    for (Charset encoding : List.of(UTF_8, ISO_8859_1, UTF_16LE, UTF_16BE)) {
      String text = new String(bytes, encoding);
      if (Arrays.equals(bytes, text.getBytes(encoding))
          && text.replace("\uFEFF", "").replaceAll("\r\n?", "\n").equals(meant)) {
        return new StoredSpec(file, encoding, text);
      }
    }
    throw unwritable(
        file,
        "it is not a plain file in one of UTF-8, UTF-16 and Latin-1",
        "Unpack it if it is gzipped, and save it as UTF-8.");
  }

  /**
   * Replaces the file in one step. It keeps its permissions, and a symbolic link to it stays one.
   *
   * @throws InputException if that fails, which leaves the file as it was
   */
  public void replaceWith(String newText) {
    try {
      Path target = file.toRealPath();
      if (!Files.isWritable(target)) {
        throw new AccessDeniedException(target.toString());
      }
      Path staging = Files.createTempDirectory(target.getParent(), ".tacet-");
      Path staged = staging.resolve("spec");
      try {
        Files.copy(target, staged, COPY_ATTRIBUTES);
        Files.writeString(staged, newText, encoding);
        Files.move(staged, target, ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(staged);
        Files.deleteIfExists(staging);
      }
    } catch (IOException e) {
      throw unwritable(
          file,
          e instanceof AccessDeniedException ? "permission is denied" : "" + e.getMessage(),
          "The file and its folder must be writable, and the disk must have room.");
    }
  }

  private static InputException unwritable(Path file, String reason, String remedy) {
    return new InputException(
        Diagnostic.of(FileCode.UNWRITABLE, Place.of(file), "cannot rewrite the spec: " + reason)
            .withRemedy(remedy));
  }
}
