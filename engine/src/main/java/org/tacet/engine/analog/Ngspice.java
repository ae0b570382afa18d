package org.tacet.engine.analog;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.tacet.engine.format.TextInput;
import org.tacet.engine.format.spice.Waveforms;

/** The ngspice program. Each run has one thread and a temporary folder of its own. */
public record Ngspice(Path program) {
  /** Looks for it in the folders of a {@code PATH} variable. */
  public static Optional<Ngspice> find(String searchPath) {
    for (String folder : searchPath.split(File.pathSeparator, -1)) {
      for (String name : List.of("ngspice", "ngspice_con.exe")) {
        try {
          Path program = Path.of(folder, name);
          if (program.isAbsolute() && Files.isRegularFile(program) && Files.isExecutable(program)) {
            return Optional.of(new Ngspice(program));
          }
        } catch (InvalidPathException e) {
          break;
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Runs a deck with one transient analysis.
   *
   * @throws IOException with ngspice's own words, if it fails
   */
  public Waveforms run(String deck) throws IOException {
    Path folder = Files.createTempDirectory("tacet-spice");
    try {
      Files.writeString(folder.resolve("deck.sp"), deck);
      // It is read in place of the user's own start-up file, which could change the results.
      Files.writeString(folder.resolve(".spiceinit"), "set num_threads=1\nset filetype=binary\n");
      ProcessBuilder builder =
          new ProcessBuilder(program.toString(), "-b", "-r", "waves.raw", "deck.sp")
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(folder.resolve("log").toFile());
      builder.environment().remove("SPICE_ASCIIRAWFILE");
      if (finish(builder.start()) != 0 || !Files.exists(folder.resolve("waves.raw"))) {
        throw new IOException(complaint(folder.resolve("log")));
      }
      return new Waveforms(Files.readAllBytes(folder.resolve("waves.raw")));
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  private static int finish(Process process) throws IOException {
    try {
      process.getOutputStream().close();
      return process.waitFor();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      process.destroyForcibly();
    }
  }

  private static String complaint(Path log) throws IOException {
    return Files.readAllLines(log, StandardCharsets.ISO_8859_1).stream()
        .filter(line -> line.matches("(?i).*(error|can't|could not|unknown|too small).*"))
        .findFirst()
        .map(line -> "it said " + TextInput.quote(line.strip()))
        .orElse("it gave no reason");
  }
}
