package org.tacet.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tacet.engine.format.liberty.LibertyReader;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Library;
import org.tacet.engine.library.Table;
import org.tacet.engine.library.TimingArc;

class Demo45Test {
  private static final Library LIBRARY =
      LibertyReader.read(List.of(Examples.located("tech/demo45.lib")));

  @ParameterizedTest
  @CsvSource({
    "MUX2_X1, LOGIC",
    "TIELO_X1, LOGIC",
    "TBUF_X1, OPAQUE",
    "DFFRS_X1, FLIP_FLOP",
    "EDFF_X1, FLIP_FLOP",
    "DFF2_X1, FLIP_FLOP",
    "LATL_X1, LATCH",
    "ICGT_X4, CLOCK_GATE",
    "ICGN_X1, CLOCK_GATE"
  })
  void hasEveryKindOfCell(String name, Cell.Kind kind) {
    assertEquals(kind, LIBRARY.find(name).kind());
  }

  @Test
  void everyOutputHasADelayThatGrowsWithItsLoad() {
    for (Cell cell : LIBRARY.cells()) {
      for (int output : cell.outputs()) {
        List<TimingArc> arcs = cell.pin(output).arcs();
        assertEquals(cell.inputs().length == 0, arcs.isEmpty(), cell.name());
        for (TimingArc arc : arcs) {
          Table delay = arc.value(arc.rise() != null);
          assertTrue(0 < delay.at(30, 1) && delay.at(30, 1) < delay.at(30, 10), cell.name());
        }
      }
    }
  }

  @Test
  @Tag("external")
  void theCommittedFilesAreWhatTheGeneratorWrites(@TempDir Path folder) throws Exception {
    Examples.run(folder, "python3", "-B", Examples.path("tech/generate.py"), folder);
    for (String name : List.of("demo45.lib", "demo45.lef", "demo45.v")) {
      assertEquals(-1, Files.mismatch(folder.resolve(name), Examples.path("tech/" + name)), name);
    }
  }
}
