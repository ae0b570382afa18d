package org.tacet.engine.format;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.format.liberty.LibertyReader;
import org.tacet.engine.format.vcd.SampledTrace;
import org.tacet.engine.format.vcd.VcdReader;
import org.tacet.engine.library.Cell;
import org.tacet.engine.plan.Located;

/** Reads every Liberty file and every trace of the reference data. */
@Tag("external")
class ReferenceLibrariesAndTracesTest {
  private static final Path DATA =
      Path.of(
          System.getProperty("tacet.shared", System.getProperty("tacet.root") + "/../shared"),
          "data");

  static List<Path> libraries() throws IOException {
    return files(DATA, ".lib.gz");
  }

  static List<Path> caseTraces() throws IOException {
    return files(DATA.resolve("cases"), ".vcd.gz");
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void findsEveryCellAndGateAndOnlyTristatesAndMemoriesAreOpaque(Path file) throws IOException {
    List<String> texts = List.of(text(file).split("(?m)^\\s*cell\\s*\\(", -1));
    List<Cell> cells = List.copyOf(LibertyReader.read(List.of(located(file))).cells());
    assertEquals(texts.size() - 1, cells.size());
    for (int k = 0; k < cells.size(); k++) {
      String text = texts.get(k + 1);
      Cell cell = cells.get(k);
      assertEquals(
          text.contains("clock_gating_integrated_cell"),
          cell.kind() == Cell.Kind.CLOCK_GATE,
          cell.name());
      assertEquals(
          text.contains("three_state") || text.contains("memory"),
          cell.kind() == Cell.Kind.OPAQUE,
          cell.name());
    }
  }

  @ParameterizedTest
  @MethodSource("caseTraces")
  void takesAStepForEachHalfCycle(Path file) throws IOException {
    List<String> clocks =
        JsonParser.parseString(Files.readString(file.resolveSibling("case.json")))
            .getAsJsonObject()
            .getAsJsonArray("clocks")
            .asList()
            .stream()
            .map(JsonElement::getAsString)
            .toList();
    SampledTrace trace = VcdReader.read(located(file), null, clocks, List.of(), List.of(), 1 << 20);
    assertEquals("tb.dut", trace.scope());
    assertEquals(text(file).lines().filter(line -> line.startsWith("#")).count(), trace.steps());
    assertEquals(trace.steps() / 2, BitSet.valueOf(trace.wave(clocks.get(0))).cardinality());
  }

  @Test
  void readsAGateLevelDump() {
    SampledTrace trace =
        VcdReader.read(
            located(DATA.resolve("gcd_sky130/gcd_sky130hd.vcd.gz")),
            null,
            List.of("clk"),
            List.of("reset", "req_msg[1]"),
            List.of("ctrl.state.out[1]", "TAP_0/VPWR"),
            1000);
    assertEquals("gcd_tb.gcd1", trace.scope());
    assertEquals(51, trace.steps());
    assertArrayEquals(new long[] {0b11}, trace.wave("reset"));
    assertNotEquals(0, trace.wave("ctrl.state.out[1]")[0]);
    assertNotNull(trace.wave("TAP_0/VPWR"));
  }

  private static List<Path> files(Path folder, String suffix) throws IOException {
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return all.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
    }
  }

  private static String text(Path file) throws IOException {
    try (InputStream bytes = new GZIPInputStream(Files.newInputStream(file))) {
      return new String(bytes.readAllBytes(), StandardCharsets.ISO_8859_1);
    }
  }

  private static Located<Path> located(Path file) {
    return new Located<>(file, Place.of(file));
  }
}
