package org.tacet.dsl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each wrong spec under resources/errors gives exactly the messages in the .expected beside it. */
class ErrorMessagesTest {
  private static final Path FOLDER = Path.of("src/test/resources/errors");

  static List<Path> specs() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files.filter(file -> file.toString().endsWith(".tacet")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("specs")
  void givesTheExpectedMessages(Path spec) throws IOException {
    Outcome outcome = Outcome.ofTacet("check", spec);

    String expected = Files.readString(Path.of(spec.toString().replace(".tacet", ".expected")));
    assertEquals(expected, outcome.err().replace(FOLDER + File.separator, ""));
    assertEquals(ExitStatus.WRONG_INPUT, outcome.status());
  }
}
