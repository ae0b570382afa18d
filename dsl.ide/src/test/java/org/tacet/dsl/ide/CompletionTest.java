package org.tacet.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tacet.dsl.fix.Edit;

class CompletionTest extends EditorTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nev¦                           | never gate              | never gate
          max gate f¦                    | fanout                  | max gate fanout
          gate auto ¦                    | using                   | gate auto using
          gate auto using enables, se¦   | self                    | gate auto using enables, self
          max gate distance 5¦           | um                      | max gate distance 5um
          max gate area 5 ¦              | %                       | max gate area 5 %
          reset rx¦                      | rxd                     | reset rxd
          reset rxd active ¦             | high                    | reset rxd active high
          gate "tx/shift" w¦             | when                    | gate "tx/shift" when
          gate "tx/*" when read && !wri¦ | write                   | gate "tx/*" when read && !write
          never gate "rx_fifo/slot0_¦"   | rx_fifo/slot0_reg       | never gate "rx_fifo/slot0_reg"
          never gate "a", "rx_fifo.¦     | rx_fifo/*               | never gate "a", "rx_fifo/*"
          never gate syn¦                | sync/*                  | never gate "sync/*"
          isolate rx_f¦                  | rx_fifo                 | isolate rx_fifo
          isolate auto with la¦          | latch                   | isolate auto with latch
          isolate tx w¦                  | with                    | isolate tx with
          skew 5 ¦                       | ns                      | skew 5 ns
          skew 5 ps among syn¦           | sync/*                  | skew 5 ps among "sync/*"
          skew local 5 ps within 9 u¦    | um                      | skew local 5 ps within 9 um
          network tree by m¦             | matching                | network tree by matching
          perod 5 { } test enable rea¦   | ''                      | ''
          // gate ¦                      | ''                      | ''
          """)
  void inADomain(String typed, String first, String result) {
    type(Uart.BARE);
    await(() -> !services.definitions(file, text.indexOf("clk")).isEmpty());

    List<Completion> offers = services.complete(file, type(Uart.with(typed)));

    assertEquals(first, offers.isEmpty() ? "" : offers.get(0).label(), offers.toString());
    if (!first.isEmpty()) {
      assertEquals(Uart.with(result), Edit.apply(List.of(offers.get(0).edit()), text));
    }
  }

  @Test
  void aSpecThatHasNeverBeenWholeStillKnowsItsDesign() {
    int cursor = type(Uart.DESIGN + "domain core {\n  perod 5 ns\n  clock ¦");

    await(() -> !services.complete(file, cursor).isEmpty());

    Completion first = services.complete(file, cursor).get(0);
    assertEquals(List.of("clk", Completion.Kind.PORT), List.of(first.label(), first.kind()));
  }

  @Test
  void eachBlockOffersItsOwnStatements() {
    assertEquals(
        List.of("import", "technology", "design", "domain", "obstacle", "pulsers"), labels("¦"));
    assertEquals(List.of("rect", "blocks"), labels("obstacle o {\n¦\n}"));
    assertEquals(List.of("um", "nm", "mm"), labels("obstacle o { rect (1 um, 2 ¦"));
    assertEquals(List.of("demo45"), labels("import \"demo45.tacet\" design a uses ¦"));
    assertEquals(List.of("uart.v", "uart.vcd.gz"), labels("design a uses t { netlist \"uart.v¦"));
    assertTrue(labels(Uart.with("¦")).containsAll(List.of("gate auto", "max gate fanout")));
  }

  @Test
  void anImportedTechnologyKnowsTheCellsOfItsImporter() {
    type(Uart.BARE);
    Path technology = folder.resolve("demo45.tacet");
    String start = "technology demo45 { liberty \"demo45.lib\" avoid cells DFFS";
    services.update(technology, start + " }");

    await(() -> !services.complete(technology, start.length()).isEmpty());

    assertEquals("DFFS_X1", services.complete(technology, start.length()).get(0).label());
  }

  private List<String> labels(String marked) {
    return services.complete(file, type(marked)).stream().map(Completion::label).toList();
  }
}
