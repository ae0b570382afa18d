package org.tacet.dsl.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tacet.engine.diagnostic.FileCode;

class SuggestCommandTest {
  private static final String DOMAIN =
      """
      // Größe
      domain core {
        clock clk
        period 5 ns
        reset rst_n active low
      }
      """;

  @TempDir Path folder;

  @Test
  void theListIsRankedAndItsFirstFixIsAppliedInTheFileThatHasTheDomain() throws IOException {
    Path domain = Files.writeString(folder.resolve("domain.tacet"), DOMAIN.replace("\n", "\r\n"));
    Path spec = design("import \"domain.tacet\"");

    Outcome outcome = Outcome.ofTacet("suggest", spec, "--json", "--apply");

    assertEquals(0, outcome.status(), outcome.err());
    List<JsonObject> fixes =
        JsonParser.parseString(outcome.out()).getAsJsonArray().asList().stream()
            .map(JsonElement::getAsJsonObject)
            .toList();
    List<Double> savings = fixes.stream().map(fix -> fix.get("saving_uw").getAsDouble()).toList();
    assertTrue(savings.get(0) > 0);
    assertEquals(savings.stream().sorted(Comparator.reverseOrder()).toList(), savings);
    JsonObject edit = fixes.get(0).getAsJsonObject("edit");
    assertEquals(
        List.of(5, 25), List.of(edit.get("line").getAsInt(), edit.get("column").getAsInt()));
    assertEquals(
        DOMAIN.replace("low", "low" + edit.get("text").getAsString()).replace("\n", "\r\n"),
        Files.readString(domain));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "ISO-8859-1, false"
  })
  void aRepairKeepsTheEncodingAndTheLineEnds(Charset encoding, boolean marked) throws IOException {
    String right = (marked ? "\uFEFF" : "") + "domain d { clock c period 5 ns }\r\n// Größe\n";
    Path spec = Files.writeString(folder.resolve("a.tacet"), right.replace("5 ns", "5"), encoding);

    Outcome listed = Outcome.ofTacet("suggest", spec);
    Outcome applied = Outcome.ofTacet("suggest", spec, "--apply");

    assertEquals(List.of(1, 0), List.of(listed.status(), applied.status()));
    assertTrue(
        listed.out().startsWith(" 1. Change 5 to 5 ns\n    a.tacet:1: 5 ns\n"), listed.out());
    assertArrayEquals(right.getBytes(encoding), Files.readAllBytes(spec));
  }

  @Test
  void aFileInAMixedEncodingIsLeftAlone() throws IOException {
    Path spec = Files.writeString(folder.resolve("a.tacet"), "domain d { clock c period 5 } // µ");
    Files.write(spec, new byte[] {(byte) 0xb5}, StandardOpenOption.APPEND);
    byte[] before = Files.readAllBytes(spec);

    Outcome outcome = Outcome.ofTacet("suggest", spec, "--apply");

    assertEquals(1, outcome.status());
    assertTrue(outcome.err().contains(FileCode.UNWRITABLE.id()), outcome.err());
    assertArrayEquals(before, Files.readAllBytes(spec));
  }

  private Path design(String more) throws IOException {
    String text =
        """
        import "%1$s/tech/demo45.tacet"
        design uart uses demo45 { netlist "%1$s/uart/uart.v" activity random { cycles 200 } }
        """;
    Path examples = Path.of(System.getProperty("tacet.root"), "examples");
    return Files.writeString(folder.resolve("uart.tacet"), text.formatted(examples) + more);
  }
}
