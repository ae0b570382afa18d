package org.tacet.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tacet.engine.plan.Plan;

/** The specs of the reference cases, and through their imports those of the libraries. */
@Tag("external")
class ReferenceSpecsTest {
  static List<Path> specs() throws IOException {
    String shared = System.getProperty("tacet.root") + "/../shared";
    Path cases = Path.of(System.getProperty("tacet.shared", shared), "data", "cases");
    try (Stream<Path> files = Files.walk(cases)) {
      return files.filter(file -> file.toString().endsWith(".tacet")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("specs")
  void loads(Path spec) throws IOException {
    String text = Files.readString(spec);
    Plan plan = new SpecLoader(Map.of()).load(spec).plan();

    assertEquals(text.contains("skew "), plan.domains().get(0).network().skewPs() != null);
    assertTrue(Files.isRegularFile(plan.technology().liberty().get(0).value()));
    var design = plan.design();
    var circuit = design.layout() == null ? design.netlist().get(0) : design.layout();
    assertTrue(Files.isRegularFile(circuit.value()));
    assertEquals(
        text.lines().filter(line -> line.startsWith("domain")).count(), plan.domains().size());
    assertNotNull(plan.domains().get(0).gating().auto());
  }
}
