package org.tacet.engine.flow;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.PulseCode;
import org.tacet.engine.format.pulser.PulserLef;
import org.tacet.engine.format.pulser.PulserLiberty;
import org.tacet.engine.format.pulser.PulserSheet;
import org.tacet.engine.format.pulser.PulserVerilog;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Library;
import org.tacet.engine.library.TimingArc;
import org.tacet.engine.netlist.Annotation;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Port;
import org.tacet.engine.plan.PulserLibrary;
import org.tacet.engine.power.PowerModel;
import org.tacet.engine.pulsing.Accounts;
import org.tacet.engine.pulsing.Objection;
import org.tacet.engine.pulsing.Order;
import org.tacet.engine.pulsing.PulseGroup;
import org.tacet.engine.pulsing.PulseSynthesis;
import org.tacet.engine.pulsing.PulsedDesign;
import org.tacet.engine.pulsing.PulserType;
import org.tacet.engine.report.Pulsing;
import org.tacet.engine.timing.RoutedClocks;
import org.tacet.engine.trial.LiveDesign;

/** What the report and the output files say of pulsed latches. */
final class PulseView {
  private final PulseSynthesis.Outcome outcome;
  private final PulsedDesign pulsed;
  private final LiveDesign design;
  private final Netlist netlist;

  PulseView(PulseSynthesis.Outcome outcome) {
    this.outcome = outcome;
    pulsed = outcome.with();
    design = pulsed.design();
    netlist = design.netlist();
  }

  Pulsing report() {
    PowerModel before = outcome.without().design().workloadPower();
    double savingUw = before.totalUw() - design.workloadPower().totalUw();
    double flipFlopsUw = pulsed.latches().mapToDouble(before::instanceUw).sum();
    double latchesUw = pulsed.latches().mapToDouble(design.workloadPower()::instanceUw).sum();
    List<PulseGroup> groups = pulsed.groups();
    double[] savingsUw = Accounts.savingsUw(outcome.without(), pulsed);
    return new Pulsing(
        (int) pulsed.latches().count(),
        pulsed.inverters().size(),
        pulsed.delays().size(),
        groups.stream().mapToDouble(group -> group.route().lengthUm()).sum(),
        new Pulsing.Power(
            before.totalUw(),
            savingUw,
            flipFlopsUw,
            latchesUw,
            groups.stream().mapToDouble(group -> Accounts.pulserUw(design, group)).sum(),
            cellsUw(pulsed.inverters().keySet()),
            cellsUw(pulsed.delays().keySet())),
        flipFlopsUw > 0 ? Double.valueOf(latchesUw / flipFlopsUw) : null,
        flipFlopsUw > 0 ? Double.valueOf((latchesUw + savingUw) / flipFlopsUw) : null,
        inputHoldPs(),
        IntStream.range(0, groups.size())
            .mapToObj(k -> pulser(groups.get(k), savingsUw[k]))
            .toList(),
        outcome
            .kept()
            .keySet()
            .intStream()
            .sorted()
            .mapToObj(
                register ->
                    new Pulsing.Kept(
                        netlist.instanceName(register),
                        outcome.kept().get(register).keyword(),
                        outcome.kept().get(register).explanation()))
            .toList());
  }

  private double cellsUw(IntSet cells) {
    return cells.intStream().mapToDouble(cell -> Accounts.cellUw(design, cell)).sum();
  }

  private Pulsing.Pulser pulser(PulseGroup group, double savingUw) {
    PulserLibrary.Pulser rule = group.type().rule();
    return new Pulsing.Pulser(
        netlist.instanceName(group.pulser()),
        group.type().cell().name(),
        group.order().request().place().brief(),
        group.enable() == Netlist.NONE ? null : netlist.netName(group.enable()),
        group.loadFf(),
        rule.maxLoadFf(),
        rule.widthPs().at(group.loadFf()),
        savingUw,
        names(group.latches()));
  }

  private List<String> names(IntList instances) {
    return instances.intStream().mapToObj(netlist::instanceName).toList();
  }

  /** As if the inputs went straight to the latches that they reach. */
  private @Nullable Double inputHoldPs() {
    BitSet reached = new BitSet();
    netlist.ports().stream()
        .mapToInt(Port::net)
        .filter(netlist::isDrivenByPort)
        .forEach(reached::set);
    for (int gate : design.topology().order()) {
      if (Arrays.stream(netlist.inputNets(gate)).anyMatch(reached::get)) {
        Arrays.stream(netlist.outputNets(gate)).forEach(reached::set);
      }
    }
    RoutedClocks routed = pulsed.networks().routed();
    return pulsed
        .latches()
        .filter(latch -> Arrays.stream(netlist.dataNets(latch)).anyMatch(reached::get))
        .mapToObj(
            latch -> {
              Cell cell = netlist.cell(latch);
              int enable = netlist.terminal(latch, cell.clockPin());
              return routed.latencyPs(enable, false)
                  + cell.pin(cell.dataPins()[0]).arcs().stream()
                      .filter(arc -> arc.kind() == TimingArc.Kind.HOLD_RISING)
                      .flatMap(arc -> Stream.of(arc.rise(), arc.fall()))
                      .filter(Objects::nonNull)
                      .mapToDouble(
                          table ->
                              table.at(routed.slewPs(enable, false), design.environment().slewPs()))
                      .max()
                      .orElse(0);
            })
        .max(Comparator.naturalOrder())
        .orElse(null);
  }

  List<Diagnostic> diagnostics() {
    List<Diagnostic> found = new ArrayList<>();
    double[] savingsUw = Accounts.savingsUw(outcome.without(), pulsed);
    for (Order order : outcome.job().orders()) {
      Place place = order.request().place();
      double savingUw =
          IntStream.range(0, savingsUw.length)
              .filter(k -> pulsed.groups().get(k).order().request().equals(order.request()))
              .mapToDouble(k -> savingsUw[k])
              .sum();
      if (savingUw < 0 && !order.request().isAuto()) {
        found.add(
            Diagnostic.of(
                PulseCode.COSTS_POWER,
                place,
                String.format(
                    Locale.ROOT,
                    "these pulsed latches cost %.3g µW more than they save",
                    -savingUw)));
      }
      Map<Objection, Long> kept =
          order
              .registers()
              .intStream()
              .filter(outcome.kept()::containsKey)
              .mapToObj(outcome.kept()::get)
              .collect(Collectors.groupingBy(why -> why, TreeMap::new, Collectors.counting()));
      if (!kept.isEmpty()) {
        found.add(
            Diagnostic.of(
                    PulseCode.STAYS_FLIP_FLOP,
                    place,
                    kept.values().stream().mapToLong(count -> count).sum()
                        + " of "
                        + order.registers().size()
                        + " registers stay flip-flops")
                .withDetails(
                    kept.entrySet().stream()
                        .map(entry -> entry.getValue() + ": " + entry.getKey().explanation())
                        .toList()));
      }
    }
    Place first = outcome.job().orders().get(0).request().place();
    if (pulsed.leavesHold()) {
      found.add(
          Diagnostic.of(
              PulseCode.HOLD_FAILS,
              first,
              pulsed.latches().filter(latch -> design.timer().holdSlack(latch) < 0).count()
                  + " latches miss their hold checks, and repair is off"));
    }
    Double holdPs = inputHoldPs();
    if (holdPs != null) {
      found.add(
          Diagnostic.of(
              PulseCode.INPUT_HOLD,
              first,
              String.format(
                  Locale.ROOT,
                  "inputs that reach a latch must hold for up to %.0f ps after the clock's edge",
                  holdPs)));
    }
    return found;
  }

  /** Gives a note to each added cell that has none yet, and a fuller one to each pulser. */
  void annotate(Int2ObjectMap<Annotation> annotations) {
    double[] savingsUw = Accounts.savingsUw(outcome.without(), pulsed);
    Int2ObjectMap<String> origins = new Int2ObjectOpenHashMap<>();
    for (int k = 0; k < savingsUw.length; k++) {
      PulseGroup group = pulsed.groups().get(k);
      String origin = group.order().request().place().brief();
      Annotation asGate = annotations.get(group.pulser());
      annotations.put(
          group.pulser(),
          new Annotation(
              origin,
              "pulser",
              asGate == null ? "" : asGate.condition(),
              names(group.latches()),
              savingsUw[k]));
      origins.put(group.pulser(), origin);
      group.latches().forEach(latch -> origins.put(latch, origin));
      group
          .latches()
          .forEach(
              latch ->
                  annotations.put(latch, new Annotation(origin, "pulsed latch", "", List.of(), 0)));
    }
    pulsed
        .inverters()
        .forEach(
            (inverter, latch) ->
                annotations.put(
                    (int) inverter,
                    new Annotation(
                        origins.get((int) latch),
                        "inverted output",
                        "",
                        names(IntList.of(latch)),
                        0)));
    pulsed
        .delays()
        .forEach(
            (delay, ends) ->
                annotations.put(
                    (int) delay,
                    new Annotation(origins.get(ends.getInt(0)), "hold delay", "", names(ends), 0)));
    String first = outcome.job().orders().get(0).request().place().brief();
    IntStream.range(outcome.start().instanceCount(), pulsed.networks().start().instanceCount())
        .filter(netlist::isLive)
        .forEach(
            instance ->
                annotations.putIfAbsent(
                    instance,
                    new Annotation(first, Outputs.role(netlist, instance), "", List.of(), 0)));
  }

  /** The technology's cells, and the pulsers that the spec describes. */
  Library library() {
    Library library = outcome.job().library();
    return new Library(
        Stream.concat(
                library.cells().stream(),
                outcome.job().pulserTypes().stream().map(PulserType::cell))
            .toList(),
        library.timeUnitPs(),
        library.thresholds());
  }

  /**
   * The models of the described pulsers, whether any is used or not, so that scripts need not look.
   */
  List<OutputFile> models(UnaryOperator<String> fileName) {
    List<PulserSheet> sheets =
        outcome.job().pulserTypes().stream()
            .map(PulserType::sheet)
            .filter(Objects::nonNull)
            .toList();
    return sheets.isEmpty()
        ? List.of()
        : List.of(
            new OutputFile(
                fileName.apply(".cells.lib"),
                out -> out.write(PulserLiberty.text(sheets, outcome.job().library().thresholds()))),
            new OutputFile(fileName.apply(".cells.lef"), out -> out.write(PulserLef.text(sheets))),
            new OutputFile(
                fileName.apply(".cells.v"), out -> out.write(PulserVerilog.text(sheets))));
  }
}
