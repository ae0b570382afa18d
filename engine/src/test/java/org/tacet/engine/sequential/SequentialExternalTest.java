package org.tacet.engine.sequential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tacet.engine.flow.Bench;
import org.tacet.engine.flow.Compilation;
import org.tacet.engine.format.Outside;
import org.tacet.engine.plan.GatingRules;

/** Asks ABC, through the reference judge's model of a netlist. */
@Tag("external")
class SequentialExternalTest {
  private static final String SCRIPT =
      """
      import sys
      from pathlib import Path
      sys.dont_write_bytecode = True
      sys.path.insert(0, sys.argv[1])
      import liberty, netlist, proof
      library = liberty.Library(Path(sys.argv[2]))
      pair = [netlist.Netlist(Path(side + ".v").resolve(), "top", library, Path(side).resolve())
              for side in ("before", "after")]
      print(proof.prove(*pair, {"clocks": ["clk", "clk2"], "resets": {"rst": 0}}, 60))
      """;

  @TempDir Path folder;

  private String verdict(String before, String after) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("before.v"), before);
    Files.writeString(folder.resolve("after.v"), after);
    Path judge = Outside.data("../judge").value().toAbsolutePath();
    return Outside.run(
            folder,
            "python3",
            "-c",
            SCRIPT,
            judge.toString(),
            Bench.LIBERTY.toAbsolutePath().toString())
        .strip();
  }

  @Test
  void abcProvesEachKindOfChange() throws IOException, InterruptedException {
    for (String body :
        List.of(
            SequentialGatingTest.MASKED,
            SequentialGatingTest.STAGES,
            SequentialGatingTest.ONE_HOT)) {
      Bench bench = SequentialGatingTest.bench(folder, body);
      Compilation compilation =
          (body.equals(SequentialGatingTest.ONE_HOT)
                  ? bench.using(GatingRules.Method.SEQUENTIAL)
                  : bench)
              .compile();
      assertEquals(
          "proved: same outputs from every power-up state",
          verdict(SequentialGatingTest.module(body), Bench.text(compilation, "top.v")));
    }
  }

  @Test
  void abcSeesAPlantedFault() throws IOException, InterruptedException {
    String right = SequentialGatingTest.module(SequentialGatingTest.MASKED);
    String wrong =
        right
            .replaceAll("(r\\d\\(.CK\\()clk", "$1gated")
            .replace("endmodule", "ICG_X1 g(.CK(clk), .E(valid), .GCK(gated));\nendmodule");
    assertTrue(verdict(right, wrong).startsWith("different"));
  }
}
