package org.tacet.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.tacet.dsl.diagnostic.SpecCode;
import org.tacet.dsl.fix.Edit;

/** The services that need only the text. */
class StructureTest extends EditorTest {
  @Test
  void aKeywordThatServesAsANameIsHighlightedAsOne() {
    type(
        "/** a\r\n b */ domain clock { reset reset active low period 2 ns\r\ngate \"r*\" when !a.gate } // c");

    assertEquals(
        "DOCUMENTATION /** a|DOCUMENTATION  b */|KEYWORD domain|BLOCK_NAME clock|KEYWORD reset"
            + "|NET reset|KEYWORD active|KEYWORD low|KEYWORD period|NUMBER 2|UNIT ns|KEYWORD gate"
            + "|PATTERN \"r*\"|KEYWORD when|OPERATOR !|NET a|NET .|NET gate|COMMENT // c",
        services.highlights(file).stream()
            .map(each -> each.kind() + " " + slice(each.span()))
            .collect(Collectors.joining("|")));
  }

  @Test
  void theOutlineAndTheFoldsFollowTheBlocks() {
    type("/*\n*/\n" + Uart.BARE);

    List<Symbol> outline = services.outline(file);

    assertEquals(List.of("import", "uart", "core"), outline.stream().map(Symbol::name).toList());
    assertEquals(
        List.of("clock: clk", "period: 5 ns", "reset: rst_n active low"),
        outline.get(2).children().stream()
            .map(each -> each.name() + ": " + each.detail())
            .toList());
    assertEquals(
        List.of(0, 5, 10), services.folds(file).stream().map(fold -> fold.start().line()).toList());
  }

  @Test
  void formattingChangesOnlyWhatItMust() {
    type(Uart.BARE.replace("  period ", "period   "));

    List<Edit> edits = services.format(file);

    assertEquals(Uart.BARE, Edit.apply(edits, text));
    assertEquals("period   ", slice(edits.get(0).span()).stripLeading());
    type(Uart.BARE);
    assertEquals(List.of(), services.format(file));
  }

  @Test
  void everyServiceAnswersOnEveryHalfTypedText() {
    String whole =
        Uart.with("gate \"tx/*\", a.b[1] when !(read ^ write)\n  gate auto using self")
            + "technology t { clock wire m1 { resistance 1 ohm/um } avoid cells \"*\" }\n"
            + "obstacle o { rect (1 um, 2 um) (3 um, 4 um) blocks cells }";
    for (int cut = 0; cut <= whole.length(); cut++) {
      int lineEnd = whole.indexOf('\n', cut);
      for (String rest : List.of("", lineEnd < 0 ? "" : whole.substring(lineEnd))) {
        type(whole.substring(0, cut) + rest);
        assertFalse(codes().contains(SpecCode.INTERNAL_ERROR.id()), text);
        services.complete(file, cut);
        services.hover(file, cut);
        services.definitions(file, cut);
        services.references(file, cut, true);
        services.renamable(file, cut);
        services.fixes(file, cut, 0);
        services.savings(file);
        services.folds(file);
        services.format(file);
        services.highlights(file);
        services.outline(file).forEach(this::assertWellFormed);
      }
    }
  }

  @Test
  void anEndlessConditionIsRefused() {
    type(Uart.with("gate a when " + "a || ".repeat(5000) + "a"));

    assertEquals(List.of(SpecCode.SYNTAX.id()), codes());
    assertTrue(services.diagnostics(file).get(0).text().contains("nested too deeply"));
  }

  private void assertWellFormed(Symbol symbol) {
    assertFalse(symbol.name().isBlank(), text);
    assertTrue(symbol.span().touches(symbol.nameSpan().offset()), text);
    assertTrue(symbol.span().touches(symbol.nameSpan().endOffset()), text);
    symbol.children().forEach(this::assertWellFormed);
  }
}
