package org.tacet.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.plan.Domain;
import org.tacet.engine.plan.IsolationRules;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.NetworkRules;
import org.tacet.engine.plan.Plan;
import org.tacet.engine.plan.Technology;

class NetworkAndIsolationTest {
  private static final String HEAD =
      """
      technology t { liberty "cells.lib"  spice "a.cdl", "b.pm"
        clock wire m5 { resistance 1 ohm/um  capacitance 0.1 fF/um }
        clock wire m6 { resistance 2 ohm/um  capacitance 0.2 fF/um } }
      design top uses t { netlist "top.v" }
      domain core { clock clk  period 2 ns
      """;

  @TempDir Path folder;

  @Test
  void lowersSpiceFilesAndTwoClockLayers() throws IOException {
    Technology technology = plan("").technology();

    assertEquals(
        List.of(folder.resolve("a.cdl"), folder.resolve("b.pm")), values(technology.spice()));
    assertEquals("m5", technology.clockWire().layer().value());
    assertEquals("m6", technology.crossWire().layer().value());
  }

  @Test
  void asksForNothingUnlessStated() throws IOException {
    assertEquals(NetworkRules.NONE, domain("").network());
    assertEquals(IsolationRules.NONE, domain("").isolation());
    assertNull(domain("insertion delay 1 ps at ram").network().place());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "skew 9 ps",
        "slew 9 ps",
        "network tree",
        "skew 9 ps among a",
        "skew local 9 ps within 1 mm"
      })
  void asksForATree(String statement) throws IOException {
    NetworkRules rules = domain(statement).network();

    assertEquals(new Place(folder.resolve("spec.tacet"), 6, 1, statement.length()), rules.place());
    assertEquals(NetworkRules.Merging.ACTIVITY, rules.merging());
  }

  @Test
  void lowersBudgets() throws IOException {
    NetworkRules rules =
        domain(
                """
                skew 5 ps among "a*", b  skew 0.02 ns  skew local 7.5 ps within 0.6 mm
                slew 80 ps  network tree by matching  insertion delay 120 ps at "ram*"
                """)
            .network();

    assertEquals(List.of(20.0, 80.0), values(List.of(rules.skewPs(), rules.slewPs())));
    assertEquals(NetworkRules.Merging.MATCHING, rules.merging());
    assertEquals(List.of("a*", "b"), values(rules.groups().get(0).patterns()));
    assertEquals(5, rules.groups().get(0).skewPs());
    assertEquals(7.5, rules.localSkews().get(0).skewPs());
    assertEquals(600, rules.localSkews().get(0).withinUm());
    assertEquals(List.of("ram*"), values(rules.insertionDelays().get(0).patterns()));
    assertEquals(120, rules.insertionDelays().get(0).delayPs());
  }

  @Test
  void lowersIsolation() throws IOException {
    IsolationRules rules =
        domain(
                """
                isolate auto with latch  isolate u.mul0, "add*" with or  isolate "auto"
                min isolation slack 0.05 ns  isolation area weight 0.5
                """)
            .isolation();

    assertEquals(6, rules.auto().line());
    assertEquals(Set.of(IsolationRules.Bank.LATCH), rules.autoBanks());
    assertEquals(
        List.of("u.mul0 OR", "add* OR", "auto null"),
        rules.requests().stream().map(each -> each.pattern().value() + " " + each.bank()).toList());
    assertEquals(List.of(50.0, 0.5), List.of(rules.leastSlackPs(), rules.areaWeight()));
    assertEquals(IsolationRules.Bank.DEFAULT, domain("isolate auto").isolation().autoBanks());
  }

  private Domain domain(String statements) throws IOException {
    return plan(statements).domains().get(0);
  }

  private Plan plan(String statements) throws IOException {
    Path file = Files.writeString(folder.resolve("spec.tacet"), HEAD + statements + "\n}");
    return new SpecLoader(Map.of()).load(file).plan();
  }

  private static <T> List<T> values(List<Located<T>> located) {
    return located.stream().map(Located::value).toList();
  }
}
