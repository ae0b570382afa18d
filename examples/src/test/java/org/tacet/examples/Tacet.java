package org.tacet.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.tacet.dsl.cli.Console;
import org.tacet.dsl.cli.TacetCommand;

/** One run of the command line, in this process. */
record Tacet(int status, String out, String err) {
  static Tacet run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        TacetCommand.run(
            new Console(new PrintWriter(out), new PrintWriter(err), environment(), false),
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Tacet(status, out.toString(), err.toString());
  }

  /** Enough to find Yosys, and a cache that goes with the build. */
  private static Map<String, String> environment() {
    Path cache = Path.of(System.getProperty("tacet.root"), "examples", "target", "cache");
    return Map.of(
        "PATH", System.getenv().getOrDefault("PATH", ""), "TACET_CACHE", cache.toString());
  }

  static Tacet succeeds(Object... arguments) {
    Tacet result = run(arguments);
    assertEquals(0, result.status(), result.err());
    return result;
  }

  /** Compiles a spec, which must succeed with a proof, and gives its report. */
  static Json compile(Path spec, Path out) throws IOException {
    succeeds("compile", spec, "-o", out);
    Json report = Json.of(Files.readString(out.resolve("report.json")));
    assertEquals("proved", report.at("proof.verdict").getAsString());
    return report;
  }

  /**
   * Writes a netlist of demo45 cells and a spec for it, and compiles into the same folder's {@code
   * out}.
   */
  static Json compileOnDemo45(Path folder, String verilog, String domains) throws IOException {
    Files.writeString(folder.resolve("top.v"), verilog);
    String spec =
        """
        import "%s"
        design top uses demo45 {
          netlist "top.v"
          activity random { cycles 500 input "in*" high 20 %% toggle 10 %% }
        }
        """
            .formatted(Examples.path("tech/demo45.tacet"));
    return compile(
        Files.writeString(folder.resolve("top.tacet"), spec + domains), folder.resolve("out"));
  }
}
