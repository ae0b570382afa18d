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
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TacetCommandTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("tacet.root"), "examples");

  private static final String SPEC =
      """
      technology demo { liberty "demo45.lib" }
      design uart uses demo { netlist "uart.v"  activity random { cycles 1000 } }
      domain core { clock clk  period 5 ns  reset rst_n active low  gate auto }
      """;

  @TempDir Path folder;
  private Path spec;
  private Path netlist;
  private Path liberty;
  private Path out;

  @BeforeEach
  void copyTheUart() throws IOException {
    netlist = Files.copy(EXAMPLES.resolve("uart/uart.v"), folder.resolve("uart.v"));
    liberty = Files.copy(EXAMPLES.resolve("tech/demo45.lib"), folder.resolve("demo45.lib"));
    spec = Files.writeString(folder.resolve("spec.tacet"), SPEC);
    out = folder.resolve("out");
  }

  @Test
  void compileWritesEveryFileAndASummary() throws IOException {
    Outcome outcome = ofTacet("compile", spec, "-o", out);

    assertEquals(ExitStatus.DONE, outcome.status(), outcome.err());
    assertTrue(outcome.out().matches("(?s)uart\n.*Power +[\\d.]+ .W +[\\d.]+ .W +-[\\d.]+ %.*"));
    assertFalse(outcome.err().contains("\r"), "no progress bar off a terminal");
    for (String name : List.of("uart.v", "uart.sdc", "report.json", "report.html")) {
      assertTrue(Files.readString(out.resolve(name)).contains("clk"), name);
    }
  }

  @Test
  void compileNeverReplacesAnInputOrASpec() throws IOException {
    String before = Files.readString(netlist);
    expect(1, "would replace the input", ofTacet("compile", spec, "-o", folder));
    assertEquals(before, Files.readString(netlist));

    Path imported = Files.createDirectory(out).resolve("report.html");
    Files.writeString(imported, "// A spec.");
    Files.writeString(spec, "import \"out/report.html\"\n" + SPEC);
    expect(1, "would replace the input", ofTacet("compile", spec, "-o", out));
    assertEquals("// A spec.", Files.readString(imported));
  }

  @Test
  void aTruncatedNetlistGivesItsLineAndNoOutput() throws IOException {
    Files.write(netlist, Files.readAllLines(netlist).subList(0, 40));

    Outcome outcome = ofTacet("compile", spec, "-o", out);

    expect(1, "error T102", outcome);
    assertTrue(outcome.err().startsWith(netlist + ":"), outcome.err());
    assertFalse(Files.exists(out));
  }

  @Test
  void checkPointsIntoTheSpec() throws IOException {
    assertEquals(new Outcome(0, spec + ": no errors\n", ""), ofTacet("check", spec));

    Files.writeString(spec, SPEC.replace("rst_n", "rts_n"));
    Outcome outcome = ofTacet("check", spec);
    expect(1, spec + ":3:45: error", outcome);
    expect(1, "did you mean 'rst_n'", outcome);
    expect(1, "no such file", ofTacet("check", folder.resolve("absent.tacet")));
  }

  @Test
  void aTerminalGetsABarThatIsWipedAtTheEnd() {
    Outcome outcome =
        Outcome.of(
            Map.of(),
            true,
            console -> {
              try (TerminalProgress progress = new TerminalProgress(console)) {
                progress.report("Proving", 3, 4);
              }
              return 0;
            });

    assertTrue(outcome.err().matches("(?s).*\rProving +75%.*\r +\r"), outcome.err());
  }

  @Test
  void initWritesASpecThatChecksCleanlyAndOnlyOnce() throws IOException {
    Path written = folder.resolve("new folder/first.tacet");
    Object[] arguments = {"init", "--netlist", netlist, "--liberty", liberty, "-o", written};

    Outcome outcome = ofTacet(arguments);

    assertEquals(ExitStatus.DONE, outcome.status(), outcome.err());
    String text = Files.readString(written);
    for (String line : List.of("design uart uses demo45", "clock clk", "reset rst_n active low")) {
      assertTrue(text.contains(line), text);
    }
    assertEquals(new Outcome(0, written + ": no errors\n", ""), ofTacet("check", written));
    expect(1, "never overwrites", ofTacet(arguments));
    assertEquals(text, Files.readString(written));
  }

  @Test
  void initTakesAPeriodAndATrace() throws IOException {
    Path written = folder.resolve("first.tacet");
    Path trace = Files.copy(EXAMPLES.resolve("uart/uart.vcd.gz"), folder.resolve("a \"b\".vcd"));

    Outcome outcome =
        ofTacet(
            "init",
            "--netlist=" + netlist,
            "--liberty=" + liberty,
            "--activity=" + trace,
            "--scope=tb.dut",
            "--period=200MHz",
            "--output=" + written);

    assertEquals(ExitStatus.DONE, outcome.status(), outcome.err());
    String text = Files.readString(written);
    assertTrue(text.contains("netlist \"uart.v\"\n"), text);
    assertTrue(text.contains("activity \"a \"\"b\"\".vcd\" scope \"tb.dut\"\n"), text);
    assertTrue(text.contains("period 5 ns\n"), text);
  }

  @Test
  void initWritesNothingForADesignWithoutAClock() throws IOException {
    Files.writeString(netlist, "module top(input a, output y); assign y = a; endmodule");

    expect(
        1,
        "no clocked register",
        ofTacet("init", "--netlist", netlist, "--liberty", liberty, "-o", out));
    assertFalse(Files.exists(out));
  }

  @Test
  void explainKnowsEachCodeOnce() {
    List<String> ids = ofTacet("explain").out().lines().map(line -> line.substring(0, 4)).toList();

    assertEquals(ids.stream().distinct().sorted().toList(), ids);
    assertTrue(ids.containsAll(List.of("T001", "T101")));
    assertTrue(ofTacet("explain", "t010").out().startsWith("T010 (error): Unit is missing\n"));
  }

  @Test
  void helpAndVersionGoToStandardOutput() {
    assertTrue(ofTacet("--version").out().matches("tacet \\d+\\.\\d+\\S*\n"));
    assertTrue(ofTacet("--help").out().contains("compile"));
    assertTrue(ofTacet("init", "--help").out().contains("--liberty"));
    expect(2, "Usage: tacet", ofTacet());
  }

  @ParameterizedTest
  @CsvSource({
    "compil a, tacet compile",
    "compile a, --output",
    "check, SPEC",
    "explain T999, no code 'T999'",
    "init --liberty a, --netlist",
    "init --liberty a --layout b, --lef",
    "init --liberty a --netlist b --scope c, --activity",
    "init --liberty a --netlist b --period 5, not a period"
  })
  void wrongUsageSaysWhatIsWrong(String line, String message) {
    expect(2, message, ofTacet((Object[]) line.split(" ", -1)));
  }

  @Test
  void ownFaultsGiveAMessageAndATraceOnlyOnRequest() {
    Throwable fault = new IllegalStateException("broken");
    Throwable memory = new IllegalStateException(new OutOfMemoryError());

    expect(4, "T091", Outcome.of(Map.of(), false, c -> TacetCommand.failed(c, fault)));
    expect(4, "-Xmx", Outcome.of(Map.of(), false, c -> TacetCommand.failed(c, memory)));
    Outcome traced =
        Outcome.of(Map.of("TACET_DEBUG", "1"), false, c -> TacetCommand.failed(c, fault));
    assertTrue(traced.err().contains("\tat "));
  }

  private static void expect(int status, String message, Outcome outcome) {
    assertEquals(status, outcome.status(), outcome.err());
    assertTrue(outcome.err().contains(message), outcome.err());
    assertFalse(outcome.err().contains("\tat "), outcome.err());
  }
}
