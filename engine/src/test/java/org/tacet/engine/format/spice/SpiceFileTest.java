package org.tacet.engine.format.spice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.SinkListCode;
import org.tacet.engine.plan.Located;

class SpiceFileTest {
  @TempDir Path folder;

  private SpiceFile read(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("cell.sp"), text);
    return SpiceFile.read(new Located<>(file, Place.of(file)));
  }

  @Test
  void joinsLinesAndDropsComments() throws IOException {
    SpiceFile file =
        read(
            "*# echo hello\n.SUBCKT inv a y\n\n+ vdd w=1u ; note\nm1 y a 0 0 n\n.ends\n.model N nmos\n.end\nrest");
    assertEquals(".SUBCKT inv a y vdd w=1u\nm1 y a 0 0 n\n.ends\n.model N nmos\n", file.text());
    assertEquals(List.of("a", "y", "vdd"), file.subcircuits().get(0).pins());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {".control", ".include other.sp", ".lib a b", "r1 a b 1", ".ends", ".subckt a b"})
  void refusesAllButWholeDefinitions(String line) {
    InputException error = assertThrows(InputException.class, () -> read("* title\n" + line));
    assertEquals(SinkListCode.SPICE_TEXT, error.diagnostic().code());
    assertEquals(2, error.diagnostic().place().line());
  }
}
