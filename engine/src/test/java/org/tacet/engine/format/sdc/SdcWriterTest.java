package org.tacet.engine.format.sdc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class SdcWriterTest {
  private static Sdc.Target target(String... path) {
    return new Sdc.Target(List.of(path));
  }

  private static List<String> commands(Sdc sdc) throws IOException {
    StringWriter out = new StringWriter();
    SdcWriter.write(sdc, out);
    return out.toString().lines().filter(line -> !line.isEmpty() && !line.startsWith("#")).toList();
  }

  private static String clock(String name, String... path) throws IOException {
    Sdc sdc =
        new Sdc(
            1, List.of(new Sdc.ClockDefinition(name, List.of(target(path)), 5, null)), List.of());
    return String.join("\n", commands(sdc));
  }

  private static String selector(String... path) throws IOException {
    return clock("c", path).replace("create_clock -name {c} -period 5 ", "");
  }

  @Test
  void aGateLeadsItsRegistersInTheLibrarysUnit() throws IOException {
    Sdc sdc =
        new Sdc(
            1000,
            List.of(new Sdc.ClockDefinition("core", List.of(target("clk")), 1050, null)),
            List.of(new Sdc.GateLead(target("u", "g", "CK"), target("u", "g", "GCK"), 80, false)));
    assertEquals(
        List.of(
            "create_clock -name {core} -period 1.05 [get_ports {clk}]",
            "set_clock_gating_check -setup 0 -hold 0 [all_clocks]",
            "set_clock_latency -0.08 [get_pins {u/g/CK}]",
            "set_clock_latency 0 [get_pins {u/g/GCK}]"),
        commands(sdc));
  }

  @Test
  void bracketsAndSlashesWithinANameAreEscaped() throws IOException {
    assertEquals("[get_pins {u\\[0\\]/a\\/b\\\\c/Y}]", selector("u[0]", "a/b\\c", "Y"));
    assertEquals("[get_ports {a\\/b[1]}]", selector("a/b[1]"));
  }

  @Test
  void aNameIsNeitherAnOptionNorAListNorAWidePattern() throws IOException {
    assertEquals("[get_pins {?quiet/g?/Y}]", selector("-quiet", "g*", "Y"));
    assertEquals("[get_ports {?a?b}]", selector("\"a b"));
  }

  @Test
  void aNameCannotEndItsWord() throws IOException {
    assertEquals(
        "create_clock -name \"a\\u007d\\u000a\\u005bb\\u005d\" -period 5 [get_ports {$x;[y]}]",
        clock("a}\n[b]", "$x;[y]"));
    assertEquals("[get_ports \"a\\u005c\\u005c\"]", selector("a\\"));
  }
}
