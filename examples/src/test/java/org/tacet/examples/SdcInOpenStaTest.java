package org.tacet.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The SDC means to OpenSTA what Tacet's own timer assumes. */
@Tag("external")
class SdcInOpenStaTest {
  private static final String INPUTS = "set_input_delay 0 -clock [all_clocks] [get_ports in*]";

  @TempDir Path folder;

  /** How much setup slack each endpoint loses to the SDC's latencies, if any. */
  private Map<String, Long> leadsPs() throws Exception {
    Path out = folder.resolve("out");
    Map<String, Double> with = OpenSta.slacksPs(out, "top", INPUTS);
    Path sdc = out.resolve("top.sdc");
    Files.writeString(sdc, Files.readString(sdc).replaceAll("(?m)^set_clock_latency.*", ""));
    Map<String, Long> leads = new TreeMap<>();
    OpenSta.slacksPs(out, "top", INPUTS)
        .forEach((endpoint, slack) -> leads.put(endpoint, Math.round(slack - with.get(endpoint))));
    leads.values().removeIf(lead -> lead == 0);
    return leads;
  }

  @Test
  void gatesLeadByTheirStagesAndRegistersStayIdeal() throws Exception {
    Tacet.compileOnDemo45(
        folder,
        """
        module top(output copy, input clk, input [3:0] in, output [3:0] q);
          assign copy = clk;
          ICG_X1 upper(.CK(clk), .E(in[0]), .GCK(c1));
          BUF_X1 between(.A(c1), .Y(c2));
          ICG_X1 lower(.CK(c2), .E(in[1]), .GCK(c3));
          LATL_X1 holder(.GN(clk), .D(in[2]), .Q(held));
          AND2_X1 plain(.A(clk), .B(held), .Y(c4));
          DFF_X1 r0(.CK(clk), .D(in[3]), .Q(q[0]));
          DFF_X1 r1(.CK(c1), .D(q[0]), .Q(q[1]));
          DFF_X1 r2(.CK(c3), .D(q[1]), .Q(q[2]));
          DFF_X1 r3(.CK(c4), .D(q[2]), .Q(q[3]));
        endmodule
        """,
        "domain core { clock copy period 2 ns }");
    assertEquals(Map.of("upper/E", 160L, "lower/E", 80L, "plain/B", 80L), leadsPs());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"u[0].v[1]", "a/b", "a\\b\\", "[exit]", "$x;y", "{a", "a}b", "\"a", "-a", "*"})
  void anEscapedNameFindsItsOwnPinAndNoOther(String name) throws Exception {
    // OpenSTA 2.0 crashes on a clock port with a slash in its name, however the port is selected.
    String port = name.replace("/", "");
    Tacet.compileOnDemo45(
        folder,
        """
        module inner(input c, input [1:0] in, output q, output p);
          ICG_X1 \\# (.CK(c), .E(in[0]), .GCK(g));
          DFF_X1 gated(.CK(g), .D(in[1]), .Q(q));
          DFF_X1 ungated(.CK(c), .D(in[1]), .Q(p));
        endmodule
        module top(input \\c@ , input [1:0] in, output q, output p);
          assign clk = \\c@ ;
          inner \\# (.c(clk), .in(in), .q(q), .p(p));
        endmodule
        """
            .replace("#", name)
            .replace("@", port),
        "domain core { clock clk period 2 ns }");
    assertEquals(List.of(80L), List.copyOf(leadsPs().values()));
  }
}
