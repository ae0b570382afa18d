package org.tacet.dsl.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Map;
import java.util.function.ToIntFunction;

/** What a command did, in this process. */
record Outcome(int status, String out, String err) {
  static Outcome ofTacet(Object... arguments) {
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    return of(Map.of(), false, console -> TacetCommand.run(console, words));
  }

  static Outcome of(
      Map<String, String> environment, boolean terminal, ToIntFunction<Console> command) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console =
        new Console(new PrintWriter(out), new PrintWriter(err), environment, terminal);
    int status = command.applyAsInt(console);
    return new Outcome(status, lines(out), lines(err));
  }

  private static String lines(StringWriter text) {
    return text.toString().replace(System.lineSeparator(), "\n");
  }
}
