package org.tacet.dsl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tacet.dsl.diagnostic.SpecCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.plan.Condition;
import org.tacet.engine.plan.Domain;
import org.tacet.engine.plan.GatingRules;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.Obstacle;
import org.tacet.engine.plan.Plan;
import org.tacet.engine.plan.Technology;
import org.tacet.engine.plan.Workload;

class SpecLoaderTest {
  private static final String TECHNOLOGY = "technology t { liberty \"cells.lib\" }\n";
  private static final String DESIGN = "design top uses t { netlist \"top.v\" }\n";

  private static final String EVERY_STATEMENT =
      """
      /** A café's till. */
      design top uses t {
        activity "run.vcd" scope tb.dut
        layout "top.def"
        netlist "a.v", "b.v"  netlist "c.v"
      }
      technology t {
        liberty "${PDK}/cells.lib"
        lef "tech.lef", "cells.lef"
        avoid cells "*probe*", DLY_X1
        signal wire "m2" { capacitance 0.2 pF/mm  resistance 0.002 kohm/um }
        clock wire m3 { resistance 1.5 ohm/µm  capacitance .08 fF/um }
        assume wire load 0.001 pF  assume slew 3e1 ps  assume gate lead 0.08ns
      }
      /* Not documentation. */
      domain core {
        gate "rx*", tx when busy && !stall
        max gate distance 0.1 mm  max gate fanout 32
        never gate "sync*"  never gate count[3]
        gate auto
        reset a active low  reset b active high
        test enable scan
        frequency 800 MHz
        clock clk
      }
      obstacle halo { blocks cells, wires  rect (9 um, 8 um) (-1 um, 2000 nm)  rect (0 um, 0 um) (1 um, 1 um) }
      obstacle plain { rect (0 um, 0 um) (1 um, 1 um) }
      """;

  @TempDir Path folder;

  @Test
  void lowersTheTechnologyAndTheDesign() throws IOException {
    Plan plan = load(EVERY_STATEMENT).plan();

    Technology technology = plan.technology();
    assertEquals(List.of(Path.of("/pdk $1/cells.lib")), values(technology.liberty()));
    assertEquals(inFolder("tech.lef", "cells.lef"), values(technology.lef()));
    assertEquals(List.of("*probe*", "DLY_X1"), values(technology.avoidedCells()));
    assertEquals(new Technology.Wire(at("m2", 11, 15, 4), 2, 0.2), technology.signalWire());
    assertEquals(new Technology.Wire(at("m3", 12, 14, 2), 1.5, 0.08), technology.clockWire());
    assertEquals(
        List.of(1.0, 30.0, 80.0),
        List.of(technology.wireLoadFf(), technology.slewPs(), technology.gateLeadPs()));
    assertEquals(at("top", 2, 8, 3), plan.design().top());
    assertEquals(inFolder("a.v", "b.v", "c.v"), values(plan.design().netlist()));
    assertEquals(at(folder.resolve("top.def"), 4, 10, 9), plan.design().layout());
    assertEquals(
        new Workload.Trace(at(folder.resolve("run.vcd"), 3, 12, 9), at("tb.dut", 3, 28, 6)),
        plan.design().workload());
  }

  @Test
  void lowersADomainWithExactPlaces() throws IOException {
    Condition condition =
        new Condition.And(
            new Condition.Net(at("busy", 17, 23, 4)),
            new Condition.Not(new Condition.Net(at("stall", 17, 32, 5))));
    GatingRules.Hint hint =
        new GatingRules.Hint(
            List.of(at("rx*", 17, 8, 5), at("tx", 17, 15, 2)),
            at(condition, 17, 23, 14),
            place(17, 3, 34));
    Domain expected =
        new Domain(
            at("core", 16, 8, 4),
            at("clk", 24, 9, 3),
            1250,
            List.of(
                new Domain.Reset(at("a", 21, 9, 1), false),
                new Domain.Reset(at("b", 21, 29, 1), true)),
            at("scan", 22, 15, 4),
            new GatingRules(
                place(20, 3, 9),
                GatingRules.Method.ALL,
                List.of(hint),
                List.of(at("sync*", 19, 14, 7), at("count[3]", 19, 34, 8)),
                new GatingRules.Limits(32, 100.0, 2, Integer.MAX_VALUE, Double.POSITIVE_INFINITY)));

    assertEquals(List.of(expected), load(EVERY_STATEMENT).plan().domains());
  }

  @Test
  void lowersObstacles() throws IOException {
    List<Obstacle> obstacles = load(EVERY_STATEMENT).plan().obstacles();

    assertEquals(
        List.of(new Obstacle.Area(-1, 2, 9, 8), new Obstacle.Area(0, 0, 1, 1)),
        obstacles.get(0).areas());
    assertEquals(Set.of(Obstacle.Blocked.CELLS, Obstacle.Blocked.WIRES), obstacles.get(0).blocks());
    assertEquals(
        Set.of(Obstacle.Blocked.BUFFERS, Obstacle.Blocked.WIRES), obstacles.get(1).blocks());
  }

  @Test
  void keepsOnlyDocumentationComments() throws IOException {
    assertEquals(
        new LoadedSpec.Documentation("A café's till.", Map.of("core", "")),
        load(EVERY_STATEMENT).documentation());
  }

  @Test
  void asksForNothingThatIsNotStated() throws IOException {
    Plan plan = load(TECHNOLOGY + DESIGN + "domain d { clock c period 1 ns }").plan();

    assertEquals(GatingRules.NONE, plan.domains().get(0).gating());
    assertEquals(Workload.RandomInputs.DEFAULT, plan.design().workload());
    assertNull(plan.technology().slewPs());
  }

  @Test
  void encodingsAndLineEndsMakeNoDifference() throws IOException {
    LoadedSpec clean = load(EVERY_STATEMENT);
    String marked = (char) 0xfeff + EVERY_STATEMENT;

    for (byte[] bytes :
        List.of(
            marked.getBytes(UTF_8),
            marked.replace("\n", "\r\n").getBytes(UTF_16LE),
            EVERY_STATEMENT.getBytes(UTF_16),
            EVERY_STATEMENT.getBytes(ISO_8859_1),
            EVERY_STATEMENT.replace('\n', '\r').getBytes(UTF_8))) {
      assertEquals(clean, load(Files.write(folder.resolve("spec.tacet"), bytes)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "period 1.15 ns, 1150",
    "period 1150ps, 1150",
    "period 2E-9 s, 2000",
    "period 1e+3ps, 1000",
    "period 0.5 µs, 500000",
    "period 0.5μs, 500000",
    "frequency 2 GHz, 500",
    "frequency 32kHz, 31250000"
  })
  void convertsUnitsExactly(String statement, double periodPs) throws IOException {
    Plan plan = load(TECHNOLOGY + DESIGN + "domain d { clock c " + statement + " }").plan();
    assertEquals(periodPs, plan.domains().get(0).periodPs());
  }

  @ParameterizedTest
  @CsvSource({
    "a || b && c ^ !d, (a|(b&(c^!d)))",
    "a ^ b && c || d, (((a^b)&c)|d)",
    "!(a || b) && (c), (!(a|b)&c)",
    "u1.state[2] && u1/u2/x && gen[0].q, ((u1.state[2]&u1/u2/x)&gen[0].q)",
    "when && gate.auto, (when&gate.auto)",
    "\"\\a[7] \" || \"u1.\\b$c.d \", (a[7]|u1.b$c.d)",
    "\"mem\\[3\\]\" || \"$flatten\\u1\", (mem[3]|$flatten\\u1)"
  })
  void readsConditionsAsVerilogDoes(String text, String expected) throws IOException {
    String domain = "domain d { gate auto when " + text + " clock c period 1 ns }";
    GatingRules rules = load(TECHNOLOGY + DESIGN + domain).plan().domains().get(0).gating();

    assertNull(rules.auto(), "here 'auto' names a register");
    assertEquals(expected, bracketed(rules.hints().get(0).condition().value()));
    assertEquals(text.length(), rules.hints().get(0).condition().place().length());
  }

  @Test
  void fillsInTheOddsThatAreLeftOut() throws IOException {
    String design =
        """
        design top uses t { netlist "top.v" activity random {
          input "we*", stall high 10 % toggle 5%  seed 7
          input rare high 1 %  input busy toggle 50 %  input tied high 100 %  input plain
        } }
        """;
    var random = (Workload.RandomInputs) load(TECHNOLOGY + design).plan().design().workload();

    assertEquals(Workload.RandomInputs.DEFAULT.cycles(), random.cycles());
    assertEquals(7, random.seed());
    assertEquals(
        List.of(
            new Workload.Odds(0.1, 0.05),
            new Workload.Odds(0.1, 0.05),
            new Workload.Odds(0.01, 2 * 0.01 * 0.99),
            new Workload.Odds(0.5, 0.5),
            new Workload.Odds(1, 0),
            Workload.Odds.DEFAULT),
        random.inputs().stream().map(Workload.InputOdds::odds).toList());
  }

  @Test
  void importsAreTransitiveAndEachFileCountsOnce() throws IOException {
    Path odd = Files.createDirectory(folder.resolve("a b#%20?"));
    Files.writeString(odd.resolve("tech.txt"), "import \"../spec.tacet\"\n" + TECHNOLOGY);
    Files.createSymbolicLink(folder.resolve("link"), odd);
    Files.writeString(folder.resolve("left.tacet"), "import \"a b#%20?\\tech.txt\"");
    Files.writeString(
        folder.resolve("right.tacet"), "import \"link/tech.txt\" domain d { clock c period 1 ns }");

    LoadedSpec spec =
        load(DESIGN + "import \"left.tacet\" import \"right.tacet\" import \"./spec.tacet\"");

    assertEquals(List.of(odd.resolve("cells.lib")), values(spec.plan().technology().liberty()));
    assertEquals(1, spec.plan().domains().size());
    assertEquals(
        inFolder("a b#%20?/tech.txt", "left.tacet", "right.tacet", "spec.tacet"), spec.files());
  }

  @Test
  void whatIsNoSpecIsAnErrorAndNoCrash() {
    String nested = "domain d { gate a when " + "(".repeat(500_000) + "b }";

    assertEquals(SpecCode.SYNTAX, failure(nested).diagnostic().code());
    assertEquals(
        SpecCode.UNREADABLE_SPEC, failure("wire a;\n".repeat(500_000)).diagnostic().code());
    assertTrue(failure("module top;\nwire a;\n".repeat(100)).diagnostics().size() <= 10);
    assertEquals(
        "the comment never ends", failure(TECHNOLOGY + DESIGN + "/* x").diagnostic().message());
  }

  @Test
  void everyHalfTypedSpecLoadsOrGivesPlainErrors() throws IOException {
    int refused = 0;
    for (int cut = 0; cut < EVERY_STATEMENT.length(); cut++) {
      String start = EVERY_STATEMENT.substring(0, cut);
      for (String text : List.of(start, start + EVERY_STATEMENT.substring(cut + 1))) {
        try {
          load(text);
        } catch (InputException e) {
          refused++;
          assertTrue(
              e.diagnostics().stream()
                  .noneMatch(
                      error ->
                          error.code() == SpecCode.INTERNAL_ERROR
                              || error.message().contains("cannot be understood")),
              text);
        }
      }
    }
    assertTrue(refused > EVERY_STATEMENT.length());
  }

  private static String bracketed(Condition condition) {
    if (condition instanceof Condition.And and) {
      return "(" + bracketed(and.left()) + "&" + bracketed(and.right()) + ")";
    }
    if (condition instanceof Condition.Or or) {
      return "(" + bracketed(or.left()) + "|" + bracketed(or.right()) + ")";
    }
    if (condition instanceof Condition.Xor xor) {
      return "(" + bracketed(xor.left()) + "^" + bracketed(xor.right()) + ")";
    }
    return condition instanceof Condition.Not not
        ? "!" + bracketed(not.operand())
        : ((Condition.Net) condition).name().value();
  }

  private InputException failure(String text) {
    return assertThrows(InputException.class, () -> load(text));
  }

  private LoadedSpec load(String text) throws IOException {
    return load(Files.writeString(folder.resolve("spec.tacet"), text));
  }

  private static LoadedSpec load(Path file) {
    return new SpecLoader(Map.of("PDK", "/pdk $1")).load(file);
  }

  private <T> Located<T> at(T value, int line, int column, int length) {
    return new Located<>(value, place(line, column, length));
  }

  private Place place(int line, int column, int length) {
    return new Place(folder.resolve("spec.tacet"), line, column, length);
  }

  private List<Path> inFolder(String... names) {
    return List.of(names).stream().map(folder::resolve).toList();
  }

  private static <T> List<T> values(List<Located<T>> located) {
    return located.stream().map(Located::value).toList();
  }
}
