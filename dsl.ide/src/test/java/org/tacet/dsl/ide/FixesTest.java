package org.tacet.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tacet.dsl.fix.Edit;
import org.tacet.dsl.fix.Fix;
import org.tacet.engine.diagnostic.DesignCode;

class FixesTest extends EditorTest {
  @Test
  void aBareSpecGetsRankedFixesThatFollowItsText() {
    type(Uart.BARE);
    awaitAnalysis();
    List<Fix> fixes = services.fixes(file, text.indexOf("period"), 0);

    List<Double> savings = fixes.stream().map(Fix::savingUw).toList();
    assertEquals(savings.stream().sorted(Comparator.reverseOrder()).toList(), savings);
    assertTrue(fixes.get(0).title().matches(".*: saves [\\d.]+ µW \\([\\d.]+ %\\)"));
    assertTrue(fixes.get(0).activity().contains("uart.vcd.gz"), fixes.get(0).activity());
    assertEquals(Uart.with("gate auto"), applied(awaitFix("Gate domain core automatically:")));
    Problem note = services.diagnostics(file).get(0);
    assertEquals(fixes.get(0).title(), note.diagnostic().message());
    assertEquals("core", slice(note.span()));

    Map<String, String> layouts =
        Map.of(
            "domain core { clock clk period 5 ns reset rst_n active low }",
            "domain core { clock clk period 5 ns reset rst_n active low gate auto }",
            "// Moved.\ndomain core\n{\n\tclock clk frequency 200 MHz\n\treset rst_n active low // r\n}",
            "// Moved.\ndomain core\n{\n\tclock clk frequency 200 MHz\n\treset rst_n active low // r\n\tgate auto\n}");
    layouts.forEach(
        (before, after) -> {
          type((Uart.DESIGN + before).replace("\n", "\r\n"));
          assertFalse(services.isAnalysing(file));
          assertEquals(
              (Uart.DESIGN + after).replace("\n", "\r\n"),
              applied(awaitFix("Gate domain core automatically:")));
        });

    type(Uart.BARE);
    Fix hint = fixes.stream().filter(fix -> fix.title().contains(" when ")).findFirst().get();
    type(applied(hint));
    await(() -> services.report(file).isPresent());
    assertEquals(hint.savingUw(), services.savings(file).get(1).savingUw(), 0.1 * hint.savingUw());
  }

  @ParameterizedTest
  @CsvSource({
    "period 5 ns, period 5, Change 5 to 5 ns",
    "period 5 ns, period 5 um, Change um to ns",
    "period 5 ns, perod 5 ns, Change perod to period",
    "clock clk, clock clkk, Change clkk to clk",
    "uses demo45, uses demo54, Change demo54 to demo45",
    "design uart, design uarts, Change uarts to uart",
    "'\"tb.dut\"', '\"tb.dot\"', Change \"tb.dot\" to \"tb.dut\""
  })
  void aMistakeIsRepaired(String right, String wrong, String title) {
    type(Uart.BARE.replace(right, wrong));

    assertEquals(Uart.BARE, applied(awaitFix(title)));
  }

  @Test
  void aMissingResetIsDeclaredBesideTheClock() {
    String spec = Uart.with("never gate \"sync/*\"");
    type(spec.replace("  reset rst_n active low\n", ""));

    assertEquals(spec, applied(awaitFix("Declare the reset rst_n")));
  }

  @Test
  void aMissingDomainIsAdded() {
    type(Uart.DESIGN.strip());

    String added = applied(awaitFix("Add a domain")).replaceAll("period .*", "period 5 ns");

    assertEquals(Uart.BARE, added);
  }

  @Test
  void anUnsafeHintCanBeRemoved() {
    type(Uart.with("gate \"rx_fifo/slot0*\" when read"));

    assertEquals(Uart.BARE, applied(awaitFix("Remove this hint")));
  }

  @Test
  void anUnsafeConditionGivesWayToOneThatIsProved() {
    type(Uart.with("gate \"baud/divisor*\" when set_divisor && read"));

    Fix fix = awaitFix("Use the safe condition");

    assertEquals("set_divisor && read", slice(fix.edits().get(0).span()));
    assertFalse(fix.activity().isEmpty());
    type(applied(fix));
    await(() -> services.report(file).isPresent() || codes().contains(DesignCode.UNSAFE_HINT.id()));
    assertEquals(fix.savingUw(), services.savings(file).get(1).savingUw(), 0.1 * fix.savingUw());
  }

  @Test
  void removingAHintThatCannotBeBuiltKeepsItsComment() {
    type(Uart.with("gate \"sync/*\" when rxd  // Why?"));

    assertEquals(Uart.with("// Why?"), applied(awaitFix("Remove this hint")));
  }

  @Test
  void removingAHintThatCostsPowerSavesIt() {
    type(Uart.with("gate overrun_reg when read || !read"));

    Fix fix = awaitFix("Remove this hint");

    assertTrue(fix.savingUw() > 0, fix.title());
    assertTrue(services.savings(file).get(1).label().startsWith("costs "));
  }

  @Test
  void anImportedDomainIsEditedInItsOwnFile() throws IOException {
    Path domains = Files.writeString(folder.resolve("domains.tacet"), Uart.DOMAIN);
    type("import \"domains.tacet\"\n" + Uart.DESIGN);

    Fix fix = awaitFix("Gate domain core automatically:");

    assertEquals(domains, fix.edits().get(0).span().file());
    assertEquals(Uart.DOMAIN.replace("}", "  gate auto\n}"), Edit.apply(fix.edits(), Uart.DOMAIN));
    assertTrue(services.fixes(file, 0, 0).contains(fix));
    services.update(domains, Uart.DOMAIN);
    assertTrue(services.fixes(domains, 0, 0).contains(fix));
  }
}
