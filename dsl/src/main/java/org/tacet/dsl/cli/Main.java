package org.tacet.dsl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.List;

/** Runs the command line in a process of its own. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    run(List.of(), arguments);
  }

  /** Runs with some more picocli commands, and ends the process. */
  public static void run(List<Object> moreCommands, String[] arguments) {
    // Java cannot ask about standard error alone, so the launcher does.
    boolean terminal = Boolean.getBoolean("tacet.terminal");
    Console console =
        new Console(
            new PrintWriter(System.out, false, UTF_8),
            new PrintWriter(System.err, false, UTF_8),
            System.getenv(),
            terminal);
    System.exit(TacetCommand.run(console, moreCommands, arguments));
  }
}
