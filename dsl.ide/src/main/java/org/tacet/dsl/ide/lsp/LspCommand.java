package org.tacet.dsl.ide.lsp;

import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.Callable;
import org.tacet.dsl.cli.Main;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code lsp} command. Other commands load no class of the server but this one. */
@Command(name = "lsp", description = "Runs the language server on standard input and output.")
public final class LspCommand implements Callable<Integer> {
  /** Some clients pass these to every server. */
  @Option(names = "--stdio", hidden = true)
  boolean stdio;

  @Option(names = "--clientProcessId", hidden = true)
  long clientProcess;

  private LspCommand() {}

  /** The distribution's entry: the whole command line, with this command. */
  public static void main(String[] arguments) {
    Main.run(List.of(new LspCommand()), arguments);
  }

  @Override
  public Integer call() {
    PrintStream protocol = System.out;
    // A stray line from any library would break the protocol.
    System.setOut(System.err);
    return Server.serve(System.in, protocol, System.getenv());
  }
}
