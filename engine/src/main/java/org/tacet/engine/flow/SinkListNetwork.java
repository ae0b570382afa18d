package org.tacet.engine.flow;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.analog.Characteriser;
import org.tacet.engine.analog.Devices;
import org.tacet.engine.analog.InverterModel;
import org.tacet.engine.analog.Ngspice;
import org.tacet.engine.contango.Contango;
import org.tacet.engine.contango.ContestCircuit;
import org.tacet.engine.contango.Score;
import org.tacet.engine.contango.Transistors;
import org.tacet.engine.contango.UnbufferedTree;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.diagnostic.SinkListCode;
import org.tacet.engine.format.ispd.SinkList;
import org.tacet.engine.format.ispd.SinkListReader;
import org.tacet.engine.format.ispd.Solution;
import org.tacet.engine.format.ispd.SolutionFile;

/**
 * A clock network for a bare sink list. An ISPD 2009 list gets a buffered tree within its limits,
 * and a BST-DME list gets a tree of wires with zero Elmore skew.
 */
public final class SinkListNetwork {
  /** Where the figures come from. */
  public enum Basis {
    /** Elmore delay. */
    ELMORE,
    /** Tacet's solver, with inverters estimated from the list's resistances and capacitances. */
    ESTIMATED_INVERTERS,
    /** Tacet's solver, with inverters that ngspice has measured. */
    MEASURED_INVERTERS,
    /** ngspice, on the whole network. */
    NGSPICE
  }

  /**
   * The network's figures, in picoseconds, femtofarads and the list's unit of length.
   *
   * @param latencyRange the latest arrival at a sink less the earliest, over all supplies and edges
   * @param skew the largest such difference for one supply and one edge
   * @param slew the worst at a sink or a buffer; 0 by {@link Basis#ELMORE}
   */
  public record Figures(
      Basis basis,
      int sinks,
      int buffers,
      double wireLength,
      double capacitance,
      double latency,
      double latencyRange,
      double skew,
      double slew) {}

  /**
   * What to build with.
   *
   * @param models the transistors' SPICE models; by default the only {@code .pm} file beside the
   *     list
   * @param searchPath the folders to look for ngspice in, as in {@code PATH}; empty to do without
   * @param needsDecks whether to refuse at once if {@link SinkListNetwork#writeDecks} could not
   *     work
   */
  public record Options(@Nullable Path models, String searchPath, boolean needsDecks) {}

  private final SinkList list;
  private final List<Path> inputs = new ArrayList<>();
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final Solution solution;
  private final Figures figures;
  private @Nullable Devices devices;
  private Basis basis = Basis.ELMORE;

  /**
   * Builds the network.
   *
   * @throws InputException if a file is wrong
   */
  public SinkListNetwork(Path file, Options options, Progress progress) {
    list = SinkListReader.read(file);
    inputs.add(file);
    Transistors transistors = list.contest() == null ? null : new Transistors(list, options.models);
    devices = transistors == null ? null : transistors.devices().orElse(null);
    if (options.needsDecks) {
      requireDevices(transistors == null ? "a BST-DME list has no driver" : transistors.lack());
    }
    Score score;
    if (transistors == null) {
      solution = UnbufferedTree.build(list);
      DoubleSummaryStatistics delays = UnbufferedTree.delays(solution);
      double skew = delays.getMax() - delays.getMin();
      score =
          new Score(
              skew, skew, delays.getMax(), 0, solution.at(Solution.SOURCE), solution.capacitance());
    } else {
      inputs.addAll(transistors.files());
      Contango tree =
          buffered(transistors, Ngspice.find(options.searchPath).orElse(null), progress);
      solution = tree.solution();
      score = tree.score();
      checkLimits(score);
    }
    figures =
        new Figures(
            basis,
            list.sinks().size(),
            solution.bufferCount(),
            solution.wireLength(),
            score.capacitance(),
            score.latency(),
            score.range(),
            score.skew(),
            score.slew());
  }

  private Contango buffered(Transistors transistors, @Nullable Ngspice ngspice, Progress progress) {
    List<InverterModel> models = new ArrayList<>();
    SinkList.Contest contest = list.requireContest();
    contest
        .buffers()
        .forEach(
            type ->
                models.add(
                    Characteriser.estimate(
                        type.inputCapacitance(),
                        type.outputCapacitance(),
                        type.resistance(),
                        contest.supplies())));
    basis = Basis.ESTIMATED_INVERTERS;
    if (ngspice == null || devices == null) {
      unconfirmed(ngspice == null ? "ngspice is not at hand" : transistors.lack());
      return new Contango(list, models, progress);
    }
    try {
      List<InverterModel> measured = new ArrayList<>(models);
      for (int type = 0; type < models.size(); type++) {
        progress.report("Measuring inverters", type, models.size());
        if (contest.buffers().get(type).inverting()) {
          measured.set(type, Characteriser.measure(ngspice, devices, type, contest.supplies()));
        }
      }
      basis = Basis.MEASURED_INVERTERS;
      return closed(new Contango(list, measured, progress), ngspice, devices);
    } catch (IOException e) {
      unconfirmed("ngspice failed on an inverter: " + e.getMessage());
      return new Contango(list, models, progress);
    }
  }

  private Contango closed(Contango tree, Ngspice ngspice, Devices known) {
    try {
      if (tree.close(ngspice, known)) {
        basis = Basis.NGSPICE;
      } else {
        unconfirmed("the network is too large for ngspice");
      }
    } catch (IOException e) {
      unconfirmed("ngspice failed on the network: " + e.getMessage());
    }
    return tree;
  }

  private void unconfirmed(String reason) {
    boolean rough = basis == Basis.ESTIMATED_INVERTERS;
    Diagnostic warning =
        Diagnostic.of(
            SinkListCode.ESTIMATED,
            Place.of(list.file()),
            reason
                + (rough
                    ? ", so the inverters are estimated from Cin, Cout and Rout"
                    : ", so the figures are those of Tacet's solver"));
    diagnostics.add(
        rough
            ? warning
            : warning.withRemedy("To simulate it yourself, write its decks with --decks."));
  }

  private void checkLimits(Score score) {
    SinkList.Contest contest = list.requireContest();
    if (score.slew() > contest.slewLimit().value()) {
      diagnostics.add(
          Diagnostic.of(
              SinkListCode.SLEW_MISSED,
              contest.slewLimit().place(),
              String.format(
                  Locale.ROOT,
                  "the slew at %s is %.2f ps in the best tree found",
                  ContestCircuit.describe(score.slowest()),
                  score.slew())));
    }
    if (score.capacitance() > contest.capacitanceLimit().value()) {
      double sinks = list.sinks().stream().mapToDouble(SinkList.Pin::load).sum();
      double buffers =
          solution.buffers().stream()
                  .mapToDouble(
                      link -> link.count() * contest.buffers().get(link.type()).capacitance())
                  .sum()
              + contest.buffers().get(contest.sourceBuffer()).capacitance();
      diagnostics.add(
          Diagnostic.of(
              SinkListCode.CAPACITANCE_MISSED,
              contest.capacitanceLimit().place(),
              String.format(
                  Locale.ROOT,
                  "the best tree found has %.1f fF: %.1f in sinks, %.1f in wires and %.1f in buffers",
                  score.capacitance(),
                  sinks,
                  Math.max(0, score.capacitance() - sinks - buffers),
                  buffers)));
    }
  }

  private Devices requireDevices(String lack) {
    if (devices == null) {
      throw new InputException(
          SinkListCode.NO_CIRCUIT, Place.of(list.file()), "no decks can be written: " + lack);
    }
    return devices;
  }

  public Figures figures() {
    return figures;
  }

  /** Warnings, which include the reason for each limit that is missed. */
  public List<Diagnostic> diagnostics() {
    return List.copyOf(diagnostics);
  }

  public boolean limitsMet() {
    return diagnostics.stream().allMatch(diagnostic -> diagnostic.code() == SinkListCode.ESTIMATED);
  }

  /** Writes an ISPD 2009 solution, whole or not at all, and never over an input. */
  public void write(Path file) {
    OutputFile text =
        new OutputFile(
            String.valueOf(Objects.requireNonNullElse(file.getFileName(), "")),
            out -> SolutionFile.write(solution, out));
    OutputFolder.write(
        Objects.requireNonNullElse(file.getParent(), Path.of(".")), List.of(text), inputs);
  }

  /** Writes a SPICE deck for each supply and edge, and gives their names. */
  public List<String> writeDecks(Path folder) {
    Devices known = requireDevices("the transistors are not known");
    ContestCircuit circuit = new ContestCircuit(solution);
    List<OutputFile> decks =
        ContestCircuit.corners(list.requireContest()).stream()
            .map(
                corner ->
                    new OutputFile(
                        (corner.rising() ? "rise_" : "fall_") + corner.supply() + "V.sp",
                        circuit.deck(known, corner)::writeTo))
            .toList();
    OutputFolder.write(folder, decks, inputs);
    return decks.stream().map(OutputFile::name).toList();
  }
}
