package org.tacet.engine.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;

class OutputFolderTest {
  @TempDir Path root;

  @Test
  void writesUtf8WithOrdinaryPermissions() throws IOException {
    Path folder = root.resolve("new/out");
    OutputFolder.write(folder, List.of(file("a.v", "old")), List.of());
    OutputFolder.write(folder, List.of(file("a.v", "5 µW"), file("b", "")), List.of());

    assertEquals("5 µW", Files.readString(folder.resolve("a.v")));
    assertEquals(List.of("a.v", "b"), names(folder));
    assertEquals(
        Files.getPosixFilePermissions(Files.createFile(root.resolve("ordinary"))),
        Files.getPosixFilePermissions(folder.resolve("a.v")));
  }

  @Test
  void aFailureLeavesEveryFileAsItWas() throws IOException {
    Files.writeString(root.resolve("a.v"), "old");
    OutputFile failing =
        new OutputFile(
            "b",
            out -> {
              throw new IOException("No space left on device");
            });

    assertTrue(refusal(root, List.of(file("a.v", "new"), failing), List.of()).contains("space"));
    assertEquals("old", Files.readString(root.resolve("a.v")));
    assertEquals(List.of("a.v"), names(root));
  }

  @Test
  void neverReplacesAnInputHoweverItIsReached() throws IOException {
    Path inputs = Files.createDirectory(root.resolve("in"));
    Path input = Files.writeString(inputs.resolve("a.v"), "input");
    Path linkedFolder = Files.createSymbolicLink(root.resolve("link"), inputs);
    Path withLink = Files.createDirectory(root.resolve("out"));
    Files.createSymbolicLink(withLink.resolve("a.v"), input);

    for (Path folder : List.of(inputs, linkedFolder, withLink, withLink.resolve("../in"))) {
      String message = refusal(folder, List.of(file("b", ""), file("a.v", "")), List.of(input));
      assertTrue(message.contains("would replace the input"), message);
      assertEquals(List.of("a.v"), names(folder));
    }
    assertEquals("input", Files.readString(input));
  }

  @ParameterizedTest
  @ValueSource(strings = {"../a.v", "/a.v", "sub/a.v", "..\\a.v", "..", ".", "", "a\0"})
  void aNameCannotLeaveTheFolder(String name) throws IOException {
    refusal(root.resolve("out"), List.of(file(name, "")), List.of());
    assertEquals(List.of(), names(root));
  }

  @Test
  void saysWhatIsInTheWay() throws IOException {
    Path plainFile = Files.createFile(root.resolve("out"));
    Files.createDirectory(root.resolve("a.v"));

    assertTrue(refusal(plainFile, List.of(file("a.v", "")), List.of()).contains("in the way"));
    assertTrue(refusal(root, List.of(file("a.v", "")), List.of()).contains("a folder"));
  }

  private static OutputFile file(String name, String text) {
    return new OutputFile(name, out -> out.write(text));
  }

  private static String refusal(Path folder, List<OutputFile> files, List<Path> inputs) {
    InputException e =
        assertThrows(InputException.class, () -> OutputFolder.write(folder, files, inputs));
    assertEquals(FileCode.UNWRITABLE, e.diagnostic().code());
    return e.diagnostic().message();
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(path -> path.getFileName().toString()).sorted().toList();
    }
  }
}
