package org.tacet.dsl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tacet.dsl.cli.Outcome.ofTacet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocCommandTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("tacet.root"), "examples");
  private static final String TECHNOLOGY = "import \"${EXAMPLES}/tech/demo45.tacet\"\n";

  @TempDir Path folder;

  @Test
  void describesTheUart() throws IOException {
    String page =
        documented(
            """
            /** A <b>UART</b>. */
            design uart uses demo45 {
              layout "${EXAMPLES}/uart/uart.def"
              activity "${EXAMPLES}/uart/uart.vcd.gz"
            }
            domain core {
              clock clk  period 5 ns  reset rst_n active low
              /** Rarely | written. */
              gate "baud/divisor*" when set_divisor
              gate auto using enables
              never gate "sync/*"
              max gate fanout 6
            }
            /** Quiet. */
            obstacle "pll<i>" { rect (0 um, 0 um) (2.5 um, 9 um)  blocks cells, buffers }
            """);

    assertHas(page, "A &lt;b&gt;UART&lt;/b&gt;.");
    assertHas(page, "| Rarely \\| written. | 2 | 8 | ");
    assertHas(page, "| Registers on one gate | 6 | ");
    assertHas(page, "| pll&lt;i&gt; | (0, 0) to (2.5, 9) | buffers, cells | Quiet. |");
    assertTrue(
        Pattern.compile("\\(inputs\\) \\| core \\| `sync/\\S+` → `sync/\\S+` ")
            .matcher(page)
            .find(),
        page);
    assertEquals(
        saving(page, "\\| core \\|"),
        saving(page, "baud/divisor") + saving(page, "gate auto"),
        0.2);
    assertHas(Files.readString(folder.resolve("out/floorplan.svg")), ">pll&lt;i&gt;</text>");
    String html = Files.readString(folder.resolve("out/clocking.html"));
    assertFalse(html.contains("<b>") || html.contains("<i>") || html.contains(EXAMPLES.toString()));
  }

  @Test
  void listsCrossingsAndDrawsNothingWithoutALayout() throws IOException {
    Files.writeString(
        folder.resolve("top.v"),
        """
        module top(input a, input b, input d, output x, output y);
          DFF_X1 source(.CK(a), .D(d), .Q(n0));
          DFF_X1 s1(.CK(b), .D(n0), .Q(n1));
          DFF_X1 s2(.CK(b), .D(n1), .Q(x));
          DFF_X1 \\<bare>|* (.CK(b), .D(n0), .Q(y));
        endmodule
        """);

    String page =
        documented(
            """
            design top uses demo45 { netlist "top.v" }
            domain fast { clock a  frequency 300 MHz }
            domain slow { clock b  period 10 ns }
            """);

    assertHas(page, "| fast | slow | `s1` → `s2` | <code>&lt;bare&gt;\\|\\*</code> |");
    assertHas(page, "| 300.0 MHz |");
    assertFalse(page.contains("Floorplan") || Files.exists(folder.resolve("out/floorplan.svg")));
  }

  @Test
  void writesNothingForAWrongSpecOrWrongUsage() throws IOException {
    Path spec = Files.writeString(folder.resolve("a.tacet"), "domain d {");
    Path out = folder.resolve("out");

    assertEquals(
        List.of(1, 2, 2),
        List.of(
            ofTacet("doc", spec, "-o", out).status(),
            ofTacet("doc", "-o", out).status(),
            ofTacet("doc", spec, "--language", "-o", out).status()));
    assertFalse(Files.exists(out));
  }

  @Test
  void writesTheLanguagesOwnPages() throws IOException {
    assertEquals(0, ofTacet("doc", "--language", "-o", folder).status());

    assertHas(
        Files.readString(folder.resolve("reference.md")), "| `reset PORT active (high \\| low)` |");
    assertHas(Files.readString(folder.resolve("diagnostics.md")), "| T004 | error |");
  }

  /** Gives the Markdown. */
  private String documented(String text) throws IOException {
    Path spec = Files.writeString(folder.resolve("a.tacet"), TECHNOLOGY + text);
    String[] words = {"doc", spec.toString(), "-o", folder.resolve("out").toString()};
    Outcome outcome =
        Outcome.of(
            Map.of("EXAMPLES", EXAMPLES.toString()),
            false,
            console -> TacetCommand.run(console, words));
    assertEquals(0, outcome.status(), outcome.err());
    return Files.readString(folder.resolve("out/clocking.md"));
  }

  private static double saving(String page, String row) {
    Matcher figure = Pattern.compile(row + ".* ([\\d.]+) µW \\|\n").matcher(page);
    assertTrue(figure.find(), page);
    return Double.parseDouble(figure.group(1));
  }

  private static void assertHas(String page, String part) {
    assertTrue(page.contains(part), () -> part + " is not in:\n" + page);
  }
}
