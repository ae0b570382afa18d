package org.tacet.dsl.cli;

import static org.tacet.dsl.generator.Text.harmless;

import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.flow.SinkListNetwork;
import org.tacet.engine.flow.SinkListNetwork.Basis;
import org.tacet.engine.flow.SinkListNetwork.Figures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "network",
    description =
        "Builds a clock network for a bare sink list, and writes it as an ISPD 2009 solution.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class NetworkCommand implements Callable<Integer> {
  private final Console console;

  @Spec CommandSpec command;

  @Parameters(paramLabel = "FILE", description = "An ISPD 2009 or a BST-DME sink list.")
  Path file;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      required = true,
      description = "The solution to write.")
  Path output;

  @Option(
      names = "--style",
      paramLabel = "STYLE",
      defaultValue = "tree",
      description = "The kind of network: tree.")
  String style;

  @Option(
      names = "--models",
      paramLabel = "FILE",
      description = "The transistors' SPICE models; by default the only .pm file beside the list.")
  @Nullable Path models;

  @Option(
      names = "--decks",
      paramLabel = "DIR",
      description = "Also write a SPICE deck for each supply and edge to this folder.")
  @Nullable Path decks;

  @Option(names = "--no-ngspice", description = "Do not run ngspice, even if it is installed.")
  boolean withoutNgspice;

  NetworkCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (!style.equals("tree")) {
      throw new ParameterException(
          command.commandLine(), "the only style for a sink list is 'tree', not '" + style + "'");
    }
    String path =
        console.environment().getOrDefault("PATH", console.environment().getOrDefault("Path", ""));
    SinkListNetwork network;
    try (TerminalProgress progress = new TerminalProgress(console)) {
      network =
          new SinkListNetwork(
              file,
              new SinkListNetwork.Options(models, withoutNgspice ? "" : path, decks != null),
              progress);
    }
    new DiagnosticPrinter(console.err()).print(network.diagnostics());
    network.write(output);
    print(network.figures());
    console.out().println(harmless("Wrote " + output));
    if (decks != null) {
      console
          .out()
          .println(
              harmless("Wrote " + String.join(", ", network.writeDecks(decks)) + " to " + decks));
    }
    return network.limitsMet() ? ExitStatus.DONE : ExitStatus.BUDGET_MISSED;
  }

  private void print(Figures figures) {
    row("Sinks", "%.0f", figures.sinks());
    if (figures.basis() == Basis.ELMORE) {
      row("Wire", "%.0f units", figures.wireLength());
    } else {
      row("Inverters", "%.0f", figures.buffers());
      row("Wire", "%.1f um", figures.wireLength() / 1000);
      row("Worst slew", "%.2f ps", figures.slew());
      row("Latency range", "%.2f ps", figures.latencyRange());
    }
    row("Skew", "%.2f ps", figures.skew());
    row("Latency", "%.2f ps", figures.latency());
    row("Capacitance", "%.1f fF", figures.capacitance());
    String basis =
        switch (figures.basis()) {
          case ELMORE -> "Elmore delay";
          case ESTIMATED_INVERTERS -> "Tacet's solver, with estimated inverters";
          case MEASURED_INVERTERS -> "Tacet's solver, with inverters that ngspice measured";
          case NGSPICE -> "ngspice";
        };
    console.out().println("Times are by " + basis + ".");
  }

  private void row(String name, String format, double value) {
    console.out().println(String.format(Locale.ROOT, "%-15s" + format, name, value));
  }
}
