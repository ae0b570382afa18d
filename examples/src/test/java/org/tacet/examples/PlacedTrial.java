package org.tacet.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.tacet.engine.flow.Bench;
import org.tacet.engine.flow.Scatter;
import org.tacet.engine.format.TextInput;
import org.tacet.engine.format.liberty.LibertyReader;
import org.tacet.engine.format.verilog.VerilogReader;
import org.tacet.engine.netlist.Netlist;

/** A small design on demo45 and a memory, strewn over a die and compiled from a spec. */
final class PlacedTrial {
  private static final String MEMORY_LIBERTY =
      """
      library (memory) {
        time_unit : "1ns"; capacitive_load_unit (1, ff); nom_voltage : 1.1;
        input_threshold_pct_rise : 50; output_threshold_pct_rise : 50;
        input_threshold_pct_fall : 50; output_threshold_pct_fall : 50;
        slew_lower_threshold_pct_rise : 30; slew_upper_threshold_pct_rise : 70;
        slew_lower_threshold_pct_fall : 30; slew_upper_threshold_pct_fall : 70;
        cell (RAM) {
          area : 280;
          pin (CLK) { direction : input; clock : true; capacitance : 6; }
          pin (A) { direction : input; capacitance : 2; }
          pin (O) {
            direction : output;
            timing () {
              related_pin : "CLK"; timing_type : rising_edge;
              cell_rise (scalar) { values ("0.3"); } cell_fall (scalar) { values ("0.3"); }
              rise_transition (scalar) { values ("0.03"); } fall_transition (scalar) { values ("0.03"); }
            }
          }
        }
      }
      """;
  private static final String MEMORY_LEF =
      """
      MACRO RAM
        CLASS BLOCK ; SIZE 20 BY 14 ;
        PIN CLK DIRECTION INPUT ; PORT LAYER metal3 ; RECT 0 1 0.2 1.2 ; END END CLK
        PIN A DIRECTION INPUT ; PORT LAYER metal3 ; RECT 0 2 0.2 2.2 ; END END A
        PIN O DIRECTION OUTPUT ; PORT LAYER metal3 ; RECT 0 3 0.2 3.2 ; END END O
      END RAM
      """;
  private static final Pattern ARRIVAL =
      Pattern.compile("(?m)^pin (\\S+)\\n(?: r .*\\n)? \\(\\S+ \\^\\) r +\\S+:(\\S+)");

  final Path out;
  private final Path folder;

  /** The top module must be called {@code top}. */
  PlacedTrial(Path folder, String verilog, double sideUm, UnaryOperator<Scatter> placing)
      throws IOException {
    this.folder = folder;
    out = folder.resolve("out");
    Files.writeString(folder.resolve("memory.lef"), MEMORY_LEF);
    Path memory = Files.writeString(folder.resolve("memory.lib"), MEMORY_LIBERTY);
    Netlist netlist =
        VerilogReader.readTexts(
                List.of(TextInput.of(Files.writeString(folder.resolve("top.v"), verilog), verilog)),
                Bench.at("top"),
                LibertyReader.read(List.of(Bench.at(Bench.LIBERTY), Bench.at(memory))),
                name -> null,
                warning -> {})
            .netlist();
    Files.writeString(folder.resolve("top.def"), placing.apply(new Scatter(netlist, sideUm)).def());
  }

  PlacedTrial(Path folder, String verilog, double sideUm) throws IOException {
    this(folder, verilog, sideUm, scatter -> scatter);
  }

  /** A shift register on a clock, from {@code in} to the net {@code <name>_out}. */
  static String chain(String name, int length, String clock) {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < length; k++) {
      String q = k == length - 1 ? name + "_out" : name + "_q" + k;
      text.append(
          "wire %s; DFF_X1 %s%d (.CK(%s), .D(%s), .Q(%s));\n"
              .formatted(q, name, k, clock, k == 0 ? "in" : name + "_q" + (k - 1), q));
    }
    return text.toString();
  }

  /** Registers on {@code clk} that take {@code in} while an enable is high. */
  static String bank(String name, int bits, String enable) {
    return Bench.each(
            bits,
            "wire N_d#, N_q#; MUX2_X1 N_m# (.A(N_q#), .B(in), .S("
                + enable
                + "), .Y(N_d#));"
                + " DFF_X1 N# (.CK(clk), .D(N_d#), .Q(N_q#));")
        .replaceAll("\\bN(?=[_\\d])", name);
  }

  Path spec(String blocks) throws IOException {
    return Files.writeString(
        folder.resolve("top.tacet"),
        """
        technology demo {
          liberty "%s", "memory.lib"
          lef "%s", "memory.lef"
          signal wire "metal3" { resistance 3.5 ohm/um  capacitance 0.08 fF/um }
          clock wire "metal5" { resistance 1.5 ohm/um  capacitance 0.085 fF/um }
          clock wire "metal6" { resistance 1.5 ohm/um  capacitance 0.075 fF/um }
          assume slew 30 ps
        }
        design top uses demo {
          netlist "top.v"
          layout "top.def"
          activity random { cycles 400  input "*" high 5 %% toggle 6 %%  input "in" high 50 %% }
        }
        %s
        """
            .formatted(Bench.LIBERTY, Examples.path("tech/demo45.lef"), blocks));
  }

  Tacet run(String blocks) throws IOException {
    return Tacet.run("compile", spec(blocks), "-o", out);
  }

  /** Compiles, which must be proved, meet every budget, and leave no cell on another. */
  Json compile(String blocks) throws IOException {
    Json report = Tacet.compile(spec(blocks), out);
    List<PlacedCell> cells =
        cells().stream()
            .sorted(Comparator.comparingInt(PlacedCell::y).thenComparingInt(PlacedCell::x))
            .toList();
    for (int k = 1; k < cells.size(); k++) {
      assertFalse(cells.get(k - 1).box().overlaps(cells.get(k).box()), cells.get(k).name());
    }
    return report;
  }

  /** The standard cells. */
  List<PlacedCell> cells() throws IOException {
    return PlacedCell.of(out.resolve("top.def"));
  }

  String text(String file) throws IOException {
    return Files.readString(out.resolve(file));
  }

  /** Runs OpenSTA on the written netlist, constraints and parasitics. */
  String sta(String commands) throws Exception {
    return OpenSta.run(
        out, "top", List.of(folder.resolve("memory.lib")), "read_spef top.spef\n" + commands);
  }

  /** When OpenSTA sees the rising clock edge at some pins, in picoseconds. */
  Map<String, Double> arrivalsPs(String pins) throws Exception {
    Map<String, Double> arrivals = new TreeMap<>();
    ARRIVAL
        .matcher(
            sta(
                "set sta_report_default_digits 5\nforeach pin [get_pins {"
                    + pins
                    + "}] { puts \"pin [get_full_name $pin]\"; report_arrival $pin }"))
        .results()
        .forEach(found -> arrivals.put(found.group(1), 1000 * Double.parseDouble(found.group(2))));
    assertFalse(arrivals.isEmpty());
    return arrivals;
  }

  void assertOpenStaFindsNoViolation() throws Exception {
    String said = sta("report_checks -path_delay min_max -format end -group_count 10000");
    assertTrue(said.contains("MET"), said);
    assertEquals(List.of(), said.lines().filter(line -> line.contains("VIOLATED")).toList());
  }
}
