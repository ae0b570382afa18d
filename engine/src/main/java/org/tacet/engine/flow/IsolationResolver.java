package org.tacet.engine.flow;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.IsolationCode;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.isolation.BankCells;
import org.tacet.engine.isolation.DomainIsolation;
import org.tacet.engine.netlist.Glob;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Scopes;
import org.tacet.engine.netlist.Topology;
import org.tacet.engine.plan.Domain;
import org.tacet.engine.plan.IsolationRules;
import org.tacet.engine.plan.Plan;
import org.tacet.engine.synthesis.CellMenu;

/** Checks a spec's isolation statements against the netlist and the library. */
final class IsolationResolver {
  private final Topology topology;
  private final Netlist netlist;
  private final Scopes scopes;
  private final CellMenu menu;
  private final Consumer<Diagnostic> errors;

  private IsolationResolver(Topology topology, CellMenu menu, Consumer<Diagnostic> errors) {
    this.topology = topology;
    this.menu = menu;
    this.errors = errors;
    netlist = topology.netlist();
    scopes = netlist.scopes();
  }

  /** For each domain, the statements that have no error. */
  static List<DomainIsolation> resolve(Plan plan, Inputs inputs, Consumer<Diagnostic> errors) {
    if (plan.domains().stream()
        .map(Domain::isolation)
        .allMatch(rules -> rules.auto() == null && rules.requests().isEmpty())) {
      return plan.domains().stream()
          .map(domain -> new DomainIsolation(domain.isolation(), List.of()))
          .toList();
    }
    // Only which cells there are matters here, not their figures.
    CellMenu menu =
        new CellMenu(inputs.library(), TechnologyChecks.allowedCells(plan, inputs), 0, 0);
    IsolationResolver resolver = new IsolationResolver(inputs.topology(), menu, errors);
    return plan.domains().stream().map(domain -> resolver.resolve(domain.isolation())).toList();
  }

  private DomainIsolation resolve(IsolationRules rules) {
    Map<String, DomainIsolation.Target> targets = new LinkedHashMap<>();
    for (IsolationRules.Request request : rules.requests()) {
      List<DomainIsolation.Target> named = targets(request);
      IsolationRules.Bank kind = request.bank();
      if (hasCells(kind == null ? rules.autoBanks() : Set.of(kind), request.place())) {
        named.forEach(target -> targets.putIfAbsent(target.name(), target));
      }
    }
    Place auto = rules.auto();
    return new DomainIsolation(rules, List.copyOf(targets.values()))
        .withAuto(auto != null && hasCells(rules.autoBanks(), auto) ? auto : null);
  }

  private boolean hasCells(Set<IsolationRules.Bank> kinds, Place place) {
    boolean has = kinds.stream().anyMatch(kind -> !new BankCells(menu, kind, 0).isEmpty());
    if (!has) {
      String names =
          kinds.stream()
              .map(kind -> "'" + kind.keyword() + "'")
              .collect(Collectors.joining(" or "));
      errors.accept(
          Diagnostic.of(
              IsolationCode.NO_BANK_CELL,
              place,
              "the library has no usable cell for a bank of kind " + names));
    }
    return has;
  }

  /** The outermost module instances that match, or else one target for all the logic that does. */
  private List<DomainIsolation.Target> targets(IsolationRules.Request request) {
    String pattern = request.pattern().value();
    Glob glob = new Glob(pattern);
    List<DomainIsolation.Target> modules = new ArrayList<>();
    BitSet covered = new BitSet();
    for (int scope = Scopes.TOP + 1; scope < scopes.count(); scope++) {
      boolean inner = covered.get(scopes.parent(scope));
      covered.set(scope, inner || glob.matches(scopes.path(scope)));
      if (covered.get(scope) && !inner) {
        modules.add(new DomainIsolation.Target(scopes.path(scope), scope, IntList.of(), request));
      }
    }
    if (!modules.isEmpty()) {
      return modules;
    }
    IntList results =
        IntArrayList.toList(
            logicNets().filter(net -> namesOf(net).anyMatch(glob::matchesBitOrBus)));
    if (results.isEmpty()) {
      Set<String> known = new TreeSet<>();
      IntStream.range(Scopes.TOP + 1, scopes.count()).mapToObj(scopes::path).forEach(known::add);
      logicNets().boxed().flatMap(this::namesOf).map(Glob::busOf).forEach(known::add);
      errors.accept(
          Diagnostic.of(
                  IsolationCode.NOTHING_NAMED,
                  request.pattern().place(),
                  "no module instance or logic matches '" + pattern + "'")
              .suggesting(pattern, known));
      return List.of();
    }
    return List.of(new DomainIsolation.Target(pattern, Netlist.NONE, results, request));
  }

  private IntStream logicNets() {
    return IntStream.range(0, netlist.netCount())
        .filter(net -> topology.logicDriver(net) != Netlist.NONE);
  }

  private Stream<String> namesOf(int net) {
    return Stream.concat(
        netlist.netNames(net).stream(),
        Stream.of(netlist.instanceName(netlist.drivingInstance(net))));
  }
}
