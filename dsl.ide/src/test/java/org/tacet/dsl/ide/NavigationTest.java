package org.tacet.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.tacet.dsl.fix.Edit;
import org.tacet.dsl.resource.Span;

/** Hovers, definitions, references and renaming. */
class NavigationTest extends EditorTest {
  @Test
  void aPatternShowsWhatItMatchesHowOftenItIdlesAndItsPower() {
    int cursor = type(Uart.with("never gate \"rx_fifo/slot0¦*\""));
    await(() -> services.report(file).isPresent());

    String hover = hover(cursor);

    assertTrue(
        hover.startsWith("**Matches 8 registers**\n\n- `rx_fifo/slot0_reg[0]`: DFF_X1"), hover);
    assertTrue(hover.matches("(?s).*Idle at 9\\d\\.\\d % .*all at once at 9\\d\\.\\d %.*"), hover);
    assertTrue(hover.matches("(?s).*input design: [\\d.]+ µW.*uart.vcd.gz.*"), hover);
  }

  @Test
  void keywordsNamesAndQuantitiesHaveHovers() {
    type(Uart.BARE);

    assertTrue(hover(text.indexOf("period")).contains("clock's period"));
    assertEquals("A frequency of 200 MHz.", hover(text.indexOf("5 ns")));
    assertTrue(
        hover(text.indexOf("uart uses")).startsWith("design `uart`\n\nA serial &lt;port&gt;."));
    assertEquals(Optional.empty(), services.hover(file, text.indexOf("serial")));
  }

  @Test
  void definitionsLeadIntoImportsAndTheDesignsFiles() {
    type(
        Uart.with("never gate \"overrun_reg\"")
            .replace("  activity", "  layout \"uart.def\"\n  activity"));
    await(() -> !definitions("clk").isEmpty());

    assertEquals("technology demo45 {", definitions("demo45 {").get(0));
    assertTrue(definitions("uart uses").get(0).startsWith("module uart("));
    assertEquals("input clk;", definitions("clk").get(0));
    List<String> register = definitions("overrun_reg");
    assertTrue(
        String.join("|", register)
            .matches("DFFR_X1 .overrun_reg.*\\|- overrun_reg DFFR_X1.*\\|cell.*DFFR_X1.*"),
        register.toString());
    assertEquals(folder.resolve("demo45.tacet"), services.definitions(file, 9).get(0).file());
  }

  @Test
  void aNetsUsesAreFoundInEverySpelling() {
    int cursor = type(Uart.with("gate a when tx.b¦usy || busy\n  gate b when !\"tx/busy\""));

    List<Span> uses = services.references(file, cursor, true);

    assertEquals(List.of("tx.busy", "\"tx/busy\""), uses.stream().map(this::slice).toList());
    assertEquals(Optional.empty(), services.renamable(file, cursor));
  }

  @Test
  void aTechnologyIsRenamedFromItsDeclarationInEveryOpenSpec() {
    type(Uart.BARE);
    Path technology = folder.resolve("demo45.tacet");
    String declared = "technology demo45 { liberty \"demo45.lib\" } technology other { }";
    services.update(technology, declared);

    Map<Path, List<Edit>> edits =
        services.rename(technology, 12, "my cells").stream()
            .collect(Collectors.groupingBy(edit -> edit.span().file()));

    assertEquals(
        text.replace("uses demo45", "uses \"my cells\""), Edit.apply(edits.get(file), text));
    assertEquals(
        declared.replace(" demo45 ", " \"my cells\" "),
        Edit.apply(edits.get(technology), declared));
    assertThrows(IllegalArgumentException.class, () -> services.rename(technology, 12, "other"));
    assertThrows(IllegalArgumentException.class, () -> services.rename(technology, 12, " "));
  }

  private String hover(int offset) {
    return services.hover(file, offset).orElseThrow().markdown();
  }

  private List<String> definitions(String part) {
    return services.definitions(file, text.indexOf(part)).stream()
        .map(NavigationTest::line)
        .toList();
  }

  private static String line(Span span) {
    try {
      return Files.readAllLines(span.file()).get(span.start().line()).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
