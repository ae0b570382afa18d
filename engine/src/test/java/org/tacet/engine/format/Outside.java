package org.tacet.engine.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.format.liberty.LibertyReader;
import org.tacet.engine.library.Library;
import org.tacet.engine.plan.Located;

/** The reference data and the other programs that tests tagged "external" use. */
public final class Outside {
  private static final Map<String, Library> LIBRARIES = new HashMap<>();

  private Outside() {}

  /** A path within the reference data. */
  public static Located<Path> data(String path) {
    Path shared =
        Path.of(
            System.getProperty("tacet.shared", System.getProperty("tacet.root") + "/../shared"));
    Path file = shared.resolve("data").resolve(path);
    return new Located<>(file, Place.of(file));
  }

  /** The reference files in a folder, at any depth, whose names match a regular expression. */
  public static List<Located<Path>> find(String folder, String names) throws IOException {
    try (Stream<Path> files = Files.walk(data(folder).value())) {
      List<Located<Path>> found =
          files
              .filter(file -> file.getFileName().toString().matches(names))
              .sorted()
              .map(file -> new Located<>(file, Place.of(file)))
              .toList();
      assertFalse(found.isEmpty(), "no " + names + " in " + folder);
      return found;
    }
  }

  /** The folder of the technology whose cells a netlist or a layout names. */
  public static String technologyOf(String text) {
    return text.contains("sky130_") ? "sky130hd" : text.contains("ASAP7") ? "asap7" : "nangate45";
  }

  public static Library library(String technology) throws IOException {
    List<Located<Path>> files = find(technology, "(?!.*_(fast|slow)).*\\.lib\\.gz");
    return LIBRARIES.computeIfAbsent(technology, unused -> LibertyReader.read(files));
  }

  public static String text(Located<Path> file) {
    StringBuilder text = new StringBuilder();
    try (TextInput input = TextInput.open(file)) {
      for (int c = input.read(); c >= 0; c = input.read()) {
        text.append((char) c);
      }
    }
    return text.toString();
  }

  /** Runs a program, which must succeed, and gives what it printed. */
  public static String run(Path folder, String... command)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }
}
