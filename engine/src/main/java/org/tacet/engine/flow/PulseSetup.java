package org.tacet.engine.flow;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tacet.engine.clocking.ClockNetwork;
import org.tacet.engine.clocking.ClockSource;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.PulseCode;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.plan.Domain;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.Plan;
import org.tacet.engine.plan.PulseRules;
import org.tacet.engine.plan.PulserLibrary;
import org.tacet.engine.pulsing.Kit;
import org.tacet.engine.pulsing.KitMaker;
import org.tacet.engine.pulsing.Order;
import org.tacet.engine.pulsing.PulserType;
import org.tacet.engine.trial.Environment;

/** Checks a spec's statements about pulsed latches against the design. */
final class PulseSetup {
  private final Plan plan;
  private final Inputs inputs;
  private final Environment environment;
  private final Consumer<Diagnostic> errors;
  private final Map<PulserLibrary, Optional<Kit>> kits = new LinkedHashMap<>();

  private PulseSetup(
      Plan plan, Inputs inputs, Environment environment, Consumer<Diagnostic> errors) {
    this.plan = plan;
    this.inputs = inputs;
    this.environment = environment;
    this.errors = errors;
  }

  /** The requests that have no error, those with patterns first. */
  static List<Order> orders(
      List<PulseRules.Request> requests,
      Plan plan,
      Inputs inputs,
      Environment environment,
      Consumer<Diagnostic> errors) {
    return requests.isEmpty()
        ? List.of()
        : new PulseSetup(plan, inputs, environment, errors).orders(requests);
  }

  /** What can be checked without tracing the clocks. */
  static void checkLibraries(Plan plan, Inputs inputs, Consumer<Diagnostic> errors) {
    if (inputs.def() != null && !plan.pulsing().requests().isEmpty()) {
      PulseSetup setup =
          new PulseSetup(
              plan,
              inputs,
              Environments.of(plan.technology(), inputs.library(), List.of()),
              errors);
      plan.pulsing().requests().forEach(request -> setup.kit(request.library()));
    }
  }

  private List<Order> orders(List<PulseRules.Request> requests) {
    ClockNetwork clocks = new ClockNetwork(inputs.topology(), environment.clocks());
    IntSet taken = new IntOpenHashSet();
    List<Order> orders = new ArrayList<>();
    for (PulseRules.Request request :
        requests.stream().sorted(Comparator.comparing(PulseRules.Request::isAuto)).toList()) {
      Domain domain = plan.domains().get(request.domain());
      if (inputs.def() == null || domain.network().place() == null) {
        errors.accept(
            Diagnostic.of(
                PulseCode.NEEDS_LAYOUT,
                request.place(),
                "pulsed latches need a " + (inputs.def() == null ? "layout" : "clock network")));
        continue;
      }
      Kit kit = kits.computeIfAbsent(request.library(), this::kit).orElse(null);
      IntList registers = IntArrayList.toList(matching(request, clocks).filter(taken::add));
      if (kit != null && fitsPeriod(kit, domain)) {
        orders.add(new Order(request, kit, registers));
      }
    }
    return orders;
  }

  private Optional<Kit> kit(PulserLibrary library) {
    try {
      Kit kit = KitMaker.make(library, inputs.library(), inputs.outlines(), environment.slewPs());
      for (PulserType type : kit.pulsers()) {
        if (kits.values().stream()
            .flatMap(Optional::stream)
            .flatMap(other -> other.pulsers().stream())
            .anyMatch(
                other -> type.sheet() != null && other.cell().name().equals(type.cell().name()))) {
          throw new InputException(
              PulseCode.UNUSABLE_CELL,
              type.rule().name().place(),
              "'" + type.cell().name() + "' is already the name of another library's pulser");
        }
      }
      return Optional.of(kit);
    } catch (InputException wrong) {
      wrong.diagnostics().forEach(errors);
      return Optional.empty();
    }
  }

  private boolean fitsPeriod(Kit kit, Domain domain) {
    for (PulserLibrary.Pulser pulser : kit.rules().pulsers()) {
      double widestPs = Math.max(pulser.widthPs().at(0), pulser.widthPs().at(pulser.maxLoadFf()));
      if (2 * widestPs > domain.periodPs()) {
        errors.accept(
            Diagnostic.of(
                PulseCode.BAD_WIDTH,
                pulser.widthPs().place(),
                String.format(
                    Locale.ROOT,
                    "a pulse of %.1f ps takes more than half of the period of '%s'",
                    widestPs,
                    domain.name().value())));
        return false;
      }
    }
    return true;
  }

  private IntStream matching(PulseRules.Request request, ClockNetwork clocks) {
    Netlist netlist = inputs.netlist();
    IntSet all =
        new IntLinkedOpenHashSet(
            netlist
                .registers()
                .filter(
                    register -> {
                      ClockSource source = clocks.sourceOf(register);
                      return source != null && source.domain() == request.domain();
                    })
                .toArray());
    IntSet named = new IntOpenHashSet();
    for (Located<String> pattern : request.patterns()) {
      int[] matches =
          inputs.names().registers(pattern.value()).intStream().filter(all::contains).toArray();
      if (matches.length == 0) {
        errors.accept(
            Diagnostic.of(
                    PulseCode.NO_MATCH,
                    pattern.place(),
                    "'" + pattern.value() + "' matches no flip-flop of this domain")
                .suggesting(pattern.value(), inputs.names().patternsLike(pattern.value())));
      }
      named.addAll(IntList.of(matches));
    }
    return all.intStream().filter(register -> request.isAuto() || named.contains(register));
  }
}
