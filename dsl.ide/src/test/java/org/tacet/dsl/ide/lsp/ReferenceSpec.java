package org.tacet.dsl.ide.lsp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes a bare spec out of a full one, in a form that works from any folder. */
final class ReferenceSpec {
  private static final Pattern PATH =
      Pattern.compile("(?m)^(\\s*(?:import|netlist|layout|activity|liberty|lef) \")([^\"]*)");

  private ReferenceSpec() {}

  static String bare(Path spec) throws IOException {
    Path folder = spec.toRealPath().getParent();
    return PATH.matcher(Files.readString(spec).replaceAll("(?m)^ *gate .*\n", ""))
        .replaceAll(
            path -> Matcher.quoteReplacement(path.group(1) + folder.resolve(path.group(2))));
  }
}
