package org.tacet.engine.format.rtl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder for Yosys to work in. */
record Scratch(Path folder) implements AutoCloseable {
  static Scratch create() throws IOException {
    Scratch scratch = new Scratch(Files.createTempDirectory("tacet-rtl-").toRealPath());
    // Yosys puts this path into a shell command and into ABC's script, without quoting it.
    if (!scratch.folder.toString().matches("[\\p{L}\\p{N}_/\\\\:.~+@-]+")) {
      scratch.close();
      throw new IOException(
          "Yosys cannot work under '"
              + scratch.folder.getParent()
              + "', whose name has spaces or signs");
    }
    return scratch;
  }

  void write(String name, String text) throws IOException {
    Files.write(folder.resolve(name), text.getBytes(UTF_8));
  }

  String read(String name) throws IOException {
    return new String(Files.readAllBytes(folder.resolve(name)), UTF_8);
  }

  @Override
  public void close() {
    delete(folder);
  }

  /** Removes a folder as far as it can. Links in it are not followed. */
  static void delete(Path folder) {
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    } catch (IOException | UncheckedIOException leftBehind) {
      // Litter is no reason to fail a run.
    }
  }
}
