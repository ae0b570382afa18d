package org.tacet.dsl.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.IGrammarAccess;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tacet.dsl.SpecLoader;
import org.tacet.engine.plan.Domain;
import org.tacet.engine.plan.Plan;

class NamesTest {
  static Stream<String> keywords() {
    return GrammarUtil.getAllKeywords(
            SpecLoader.language().getInstance(IGrammarAccess.class).getGrammar())
        .stream()
        .filter(keyword -> keyword.matches("[a-z]+"))
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("keywords")
  @ValueSource(
      strings = {
        "skew", "a$b", "u.x[3]", "3d", "a b", "a\"b", "\\a", "a.\\b", "a\\[", "größe", "a//b"
      })
  void anyWrittenNameReadsBackEverywhere(String name, @TempDir Path folder) throws IOException {
    String text =
        """
        technology @ { liberty "a.lib" avoid cells @ }
        design @ uses @ { netlist "a.v" activity random { input @ high 1 % input @ } }
        domain @ { reset @ active high  gate @, @ when @  never gate @  isolate x, @ with or  clock c  period 1 ns }
        """
            .replace("@", Names.written(name));
    Path file = Files.writeString(folder.resolve("names.tacet"), text);
    Plan plan = new SpecLoader(Map.of()).load(file).plan();
    Domain domain = plan.domains().get(0);

    for (var read :
        List.of(
            plan.design().top(),
            domain.name(),
            domain.resets().get(0).port(),
            domain.gating().hints().get(0).registers().get(0),
            domain.gating().never().get(0),
            domain.isolation().requests().get(1).pattern())) {
      assertEquals(name, read.value());
    }
  }
}
