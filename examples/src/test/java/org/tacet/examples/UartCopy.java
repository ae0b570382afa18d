package org.tacet.examples;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The UART and its technology, copied so that a test may change them. */
record UartCopy(Path folder) {
  static UartCopy in(Path folder) throws IOException {
    for (String name :
        List.of(
            "tech/demo45.tacet",
            "tech/demo45.lib",
            "tech/demo45.lef",
            "uart/uart.tacet",
            "uart/uart.v",
            "uart/uart.def",
            "uart/uart.vcd.gz")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.copy(Examples.path(name), folder.resolve(name));
    }
    return new UartCopy(folder);
  }

  /** The bytes of each file in a folder, as text. */
  static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        contents.put(file.getFileName().toString(), Files.readString(file, ISO_8859_1));
      }
    }
    return contents;
  }

  Path spec() {
    return folder.resolve("uart/uart.tacet");
  }

  Path out() {
    return folder.resolve("out");
  }

  UartCopy replacingInSpec(String old, String replacement) throws IOException {
    String text = Files.readString(spec());
    assertTrue(text.contains(old), old);
    Files.writeString(spec(), text.replace(old, replacement));
    return this;
  }

  Json compile() throws IOException {
    return Tacet.compile(spec(), out());
  }
}
