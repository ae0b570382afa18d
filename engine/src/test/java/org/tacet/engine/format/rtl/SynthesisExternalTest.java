package org.tacet.engine.format.rtl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tacet.engine.format.rtl.RtlBench.at;
import static org.tacet.engine.format.rtl.RtlBench.brief;
import static org.tacet.engine.format.rtl.RtlBench.setting;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.format.Outside;
import org.tacet.engine.format.liberty.LibertyReader;
import org.tacet.engine.plan.Located;

@Tag("external")
class SynthesisExternalTest {
  private static final String COUNTER =
      """
      `include "step.vh"
      module top #(parameter W = 2) (input clk, output reg [W-1:0] n);
        always @(posedge clk) n <= n + `STEP;
      endmodule
      """;

  private static final String STORAGE =
      """
      module top(input clk, input rn, input s, input en, input [1:0] d, output [9:0] y);
        reg plain, falling, cleared, set, both, open_high, open_low;
        reg [0:1] words [0:1];
        always @(posedge clk) if (en) plain <= d[0];
        always @(negedge clk) falling <= d[1];
        always @(posedge clk or negedge rn) if (!rn) cleared <= 0; else cleared <= d[0];
        always @(posedge clk or posedge s) if (s) set <= 1; else set <= d[1];
        always @(posedge clk or negedge rn or posedge s)
          if (!rn) both <= 0; else if (s) both <= 1; else both <= ^d;
        always @* if (en) open_high = d[0];
        always @* if (!en) open_low = d[1];
        always @(posedge clk) words[en] <= d;
        assign y = {plain, falling, cleared, set, both, open_high, open_low, words[d[0]], 1'b1};
      endmodule
      """;

  @TempDir Path folder;
  private RtlBench bench;

  @BeforeEach
  void start() {
    bench = new RtlBench(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"demo45", "nangate45", "sky130hd", "asap7"})
  void everyKindOfStorageBehavesAsInTheRtl(String technology) throws Exception {
    List<Located<Path>> liberty =
        technology.equals("demo45")
            ? List.of(at(RtlBench.DEMO45))
            : Outside.find(technology, "(?!.*_(fast|slow)).*\\.lib\\.gz");
    // Yosys cannot make a model of a memory.
    liberty = liberty.stream().filter(file -> !file.value().toString().contains("ram")).toList();
    bench.library = LibertyReader.read(liberty);
    String netlist = bench.with("top.v", STORAGE).run().verilog();

    assertTrue(
        netlist.contains(" open_low_reg ") && netlist.contains("\\words_reg[1][0] "), netlist);
    StringBuilder models = new StringBuilder();
    for (Located<Path> file : liberty) {
      models
          .append("read_liberty -overwrite -ignore_miss_func -ignore_miss_data_latch ")
          .append(file.value())
          .append("; ");
    }
    bench.write("netlist.v", netlist.replace("module top(", "module mapped("));
    Outside.run(
        folder,
        "yosys",
        "-q",
        "-p",
        models + "read_verilog netlist.v; hierarchy -top mapped; write_verilog -noattr models.v");
    // One input changes at a time. Set and reset never overlap, where RTL is not like any cell.
    bench.write(
        "bench.v",
        """
        module bench;
          reg [5:0] in = 6'b000010, next;
          wire [9:0] want, got;
          integer step;
          top rtl(in[0], in[1], in[2], in[3], in[5:4], want);
          mapped gates(in[0], in[1], in[2], in[3], in[5:4], got);
          initial begin
            for (step = 0; step < 4000; step = step + 1) begin
              next = in ^ 1 << {$random} % 6;
              if (next[1] || !next[2]) in = next;
              #1 if (step >= 500 && (^want === 1'bx || got !== want)) $fatal(1, "%b %b", want, got);
            end
          end
        endmodule
        """);
    Outside.run(folder, "iverilog", "-s", "bench", "-o", "bench", "bench.v", "top.v", "models.v");
    Outside.run(folder, "vvp", "-n", "bench");
  }

  @Test
  void keepsOperatorsAndTheHierarchyAndComputesTheSame() throws Exception {
    bench.with(
        "top.sv",
        """
        package sizes; localparam int W = 5; endpackage
        module part #(parameter N = 1) (input logic [N-1:0] a, b, output logic [N-1:0] y);
          always_comb y = a - b;
        endmodule
        module top(input logic signed [sizes::W-1:0] a, b, input logic [8:0] c,
                   output logic signed [11:0] sum, output logic less, output [13:0] d, output [8:0] e, f);
          assign sum = a * b + $signed(c), less = a < b, e = c * 9'd11, f = c + 1'b1;
          part #(5) narrow (a, b, d[4:0]);
          part #(9) wide (c, {a, b[3:0]}, d[13:5]);
        endmodule
        """);
    String netlist = bench.run().verilog();

    assertEquals(
        List.of("add_sum", "lt_less", "mul_e", "mul_sum", "sub_y", "sub_y"),
        Pattern.compile("(?m)^  tacet_op_\\w+ (\\w+)")
            .matcher(netlist)
            .results()
            .map(found -> found.group(1))
            .sorted()
            .toList());
    assertTrue(netlist.contains("  part narrow (") && netlist.contains("  part_1 wide ("), netlist);
    bench.write("netlist.v", netlist);
    Outside.run(
        folder,
        "yosys",
        "-q",
        "-p",
        "read_verilog -sv top.sv; prep -flatten -top top; design -stash rtl; read_liberty -ignore_miss_func "
            + RtlBench.DEMO45
            + "; read_verilog netlist.v; prep -flatten -top top; design -copy-from rtl -as rtl top;"
            + " miter -equiv -flatten -make_assert rtl top miter; sat -verify -prove-asserts miter");
  }

  @Test
  void oddNamesStayNamesAndChangeNoByte() throws IOException {
    bench.with("top.v", COUNTER).write("step.vh", "`define STEP 1");
    String plain = bench.run().verilog();

    String odd = "-p x; tee -o mark 'a' \"b\" $(c) #\n!d";
    RtlBench other = new RtlBench(folder.resolve(odd));
    other.write(odd + "/step.vh", "\uFEFF`define STEP 1");
    other.folders.add(at(other.folder.resolve(odd)));
    Path packed = other.folder.resolve(odd + ".v.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      out.write(COUNTER.replace("\n", "\r\n").getBytes(UTF_8));
    }
    other.files.add(at(packed));
    assertEquals(plain, other.run().verilog());
  }

  @Test
  void oddValuesReachTheRtlUnchanged() throws IOException {
    bench.top = "-a;b'";
    bench.with(
        "top.v",
        """
        module \\-a;b' #(parameter \\-p; = 0, S = "", N = 0) (output y);
          assign y = \\-p; == 8'hfe && S == "x\\"; !ls \\\\" && N < 0 && `TEXT == "; !ls # -D" `MORE;
        endmodule
        """);
    bench.parameters.addAll(
        List.of(setting("-p;", "8'hFE"), setting("S", "x\"; !ls \\"), setting("N", "-3")));
    bench.defines.addAll(List.of(setting("TEXT", "\"; !ls # -D\""), setting("MORE", "")));

    String netlist = bench.run().verilog();
    assertTrue(netlist.contains("module \\-a;b' (y)") && netlist.contains("TIEHI_X1"), netlist);
  }

  @Test
  void theCacheFollowsIncludesParametersCellsAndYosys() throws IOException {
    Path runs = folder.resolve("runs");
    String wrapper =
        "#!/bin/sh\n[ $1 = -V ] && echo %s || echo >>'" + runs + "'\nexec yosys \"$@\"\n";
    Path program = bench.write("wrapper", wrapper.formatted("one"));
    assertTrue(program.toFile().setExecutable(true));
    bench.environment.put("TACET_YOSYS", program.toString());
    bench.with("top.v", COUNTER).write("step.vh", "`define STEP 1");
    String first = bench.run().verilog();
    assertEquals(first, bench.run().verilog());
    assertEquals(2, Files.size(runs), "two scripts, once");

    Set<String> keys = new HashSet<>(Set.of(bench.prepare().key()));
    bench.write("step.vh", "`define STEP 3");
    assertTrue(keys.add(bench.prepare().key()));
    bench.write("wrapper", wrapper.formatted("two"));
    assertTrue(keys.add(bench.prepare().key()));
    bench.parameters.add(setting("W", "3"));
    assertTrue(keys.add(bench.prepare().key()));
    bench.allowed = cell -> !cell.name().matches("XN?OR.*|DFF_X1");
    String avoiding = bench.run().verilog();
    assertTrue(
        avoiding.contains("n_reg[2]") && !avoiding.matches("(?s).*(XN?OR|DFF_X1).*"), avoiding);
  }

  @Test
  void keepsLibraryCellsBlackBoxesAndRoms() throws IOException {
    bench.write("rom.hex", "1 2 3 0");
    bench.with(
        "top.v",
        """
        (* blackbox *) module macro(input [1:0] a, output [1:0] y); endmodule
        module top(input clk, input [1:0] a, output [1:0] y, output gated, inout pad);
          reg [1:0] rom [0:3];
          initial $readmemh("rom.hex", rom);
          macro m (.a(rom[a]), .y(y));
          ICG_X1 gate (.CK(clk), .E(a[0]), .GCK(gated));
        `ifdef NEVER
        `include "absent.vh"
        `endif
        endmodule
        """);
    Synthesis.Result result = bench.run();

    assertEquals(List.of(), result.warnings());
    for (String wanted : List.of("ICG_X1 gate", "module macro(", "XOR2_X1")) {
      assertTrue(result.verilog().contains(wanted), result.verilog());
    }
    assertFalse(result.verilog().contains("module ICG"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          assign y = ;                           | T502 | syntax error
          nowhere u (a);                         | T502 | Module 'nowhere' referenced in module 'top'
          INV_X1 u (.Z(y));                      | T502 | does not have a port named 'Z'
          assign y = a; assign y = !b;           | T502 | multiple conflicting drivers
          assign y = a; assign y = 0;            | T502 | multiple conflicting drivers for top.y
          assign y = a ? b : 1'bz;               | T505 | a tristate driver
          assign y = 1'bz;                       | T505 | the floating port 'y'
          reg l; always @* if (a) l = b; assign y = l; | T505 | a latch in module top
          `include "gone.vh"                     | T101 | cannot find "gone.vh"
          reg m [0:1]; initial $readmemh(P, m);  | T502 | cannot tell which file 'P' is
          """)
  void givesAnErrorAtItsLine(String line, String code, String words) throws IOException {
    bench.allowed = cell -> !cell.name().startsWith("LAT");
    bench.with("a.v", "`include \"top.v\"");
    bench.write(
        "top.v",
        "module top #(parameter P = 1) (input a, input b,\n output y);\n\n" + line + "\nendmodule");
    Diagnostic error = bench.error();

    assertTrue(error.message().contains(words), error.toString());
    // What is wrong with a port is shown at the port.
    boolean aboutPort = words.contains("floating") || words.contains("drivers");
    assertEquals(code + (aboutPort ? " top.v:2" : " top.v:4"), brief(error), error.toString());
  }

  @Test
  void blamesTheSpecForItsOwnNames() throws IOException {
    bench.with("top.v", "module top #(parameter P = 1) (output y); assign y = P; endmodule");
    bench.parameters.add(setting("Q", "1"));
    assertEquals("the top module has no parameter 'Q'", bench.error().message());

    bench.top = "tip";
    assertEquals("the RTL has no module 'tip'; did you mean 'top'?", bench.error().message());
    assertEquals("T504 spec.tacet:7", brief(bench.error()));
  }

  @Test
  void warnsAlikeFromTheCache() throws IOException {
    bench.with(
        "top.v",
        """
        module top(input clk, input d, output y, output z, output k);
          reg r = 1;
          wire nothing;
          reg fixed = 1;
          always @(posedge clk) r <= d;
          assign y = r & nothing | typo, z = r, k = fixed;
        endmodule
        """);
    Synthesis.Result result = bench.run();

    assertEquals(
        List.of("T503 top.v:3", "T503 top.v:6", "T506 top.v:2"),
        result.warnings().stream().map(RtlBench::brief).distinct().sorted().toList(),
        result.warnings().toString());
    assertTrue(
        result.verilog().contains("TIEHI_X1"), "a register that is never written is a constant");
    assertEquals(result, bench.run());
  }
}
