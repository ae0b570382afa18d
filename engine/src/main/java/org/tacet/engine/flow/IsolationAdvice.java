package org.tacet.engine.flow;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.advice.Change;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.IsolationCode;
import org.tacet.engine.isolation.DomainIsolation;
import org.tacet.engine.netlist.Glob;
import org.tacet.engine.netlist.Scopes;
import org.tacet.engine.plan.IsolationRules;
import org.tacet.engine.plan.Located;

/** Proposes isolation statements. Each is measured by a run of the optimisers. */
final class IsolationAdvice {
  private static final int MOST_MODULES = 3;

  /** Hears of each change, with the design that it would give. */
  @FunctionalInterface
  interface Offers {
    void offer(String action, Result result, Change change, @Nullable Diagnostic mends);
  }

  private final Setup setup;
  private final Run run;
  private final Result current;
  private final Offers offers;

  IsolationAdvice(Setup setup, Run run, Result current, Offers offers) {
    this.setup = setup;
    this.run = run;
    this.current = current;
    this.offers = offers;
  }

  /** Offers to remove each request that is refused or costs power. */
  void mend(int domain, List<Diagnostic> diagnostics) {
    DomainIsolation now = setup.isolation().get(domain);
    for (IsolationRules.Request request : now.rules().requests()) {
      diagnostics.stream()
          .filter(
              each -> each.code() instanceof IsolationCode && each.place().equals(request.place()))
          .findFirst()
          .ifPresent(
              diagnostic -> {
                List<DomainIsolation.Target> others =
                    now.targets().stream()
                        .filter(target -> !target.request().equals(request))
                        .toList();
                Result result =
                    diagnostic.isError() ? current : estimate(domain, now.withTargets(others));
                offers.offer(
                    "Remove this statement",
                    result,
                    new Change.RemoveStatement(request.place()),
                    diagnostic);
              });
    }
  }

  void propose(int domain) {
    DomainIsolation now = setup.isolation().get(domain);
    Located<String> name = setup.plan().domains().get(domain).name();
    if (now.rules().auto() != null) {
      return;
    }
    Result auto = estimate(domain, now.withAuto(name.place()));
    offers.offer(
        "Isolate operands in domain " + name.value() + " automatically",
        auto,
        new Change.IsolateAuto(name.value()),
        null);
    Scopes scopes = setup.inputs().netlist().scopes();
    auto.isolating().promising().stream()
        .filter(scope -> now.targets().stream().noneMatch(target -> target.scope() == scope))
        .limit(MOST_MODULES)
        .filter(scope -> namesOnly(scopes, scope))
        .forEach(scope -> propose(domain, name, scopes.path(scope), scope));
  }

  private void propose(int domain, Located<String> name, String module, int scope) {
    DomainIsolation now = setup.isolation().get(domain);
    IsolationRules.Request request =
        new IsolationRules.Request(new Located<>(module, name.place()), null, name.place());
    DomainIsolation.Target target =
        new DomainIsolation.Target(module, scope, IntList.of(), request);
    Result result =
        estimate(
            domain,
            now.withTargets(Stream.concat(now.targets().stream(), Stream.of(target)).toList()));
    result.isolating().banks().stream()
        .filter(bank -> bank.subject().origin().equals(name.place()))
        .map(bank -> bank.kind().keyword())
        .forEach(
            kind ->
                offers.offer(
                    "Isolate " + module + " with " + kind,
                    result,
                    new Change.Isolate(name.value(), module, kind),
                    null));
  }

  /** An escaped name may hold a wildcard or a dot, and then match others too. */
  private static boolean namesOnly(Scopes scopes, int scope) {
    Glob glob = new Glob(scopes.path(scope));
    return IntStream.range(Scopes.TOP + 1, scopes.count())
            .filter(other -> glob.matches(scopes.path(other)))
            .count()
        == 1;
  }

  private Result estimate(int domain, DomainIsolation changed) {
    List<DomainIsolation> all = new ArrayList<>(setup.isolation());
    all.set(domain, changed);
    return run.estimate(setup.rules(), all);
  }
}
