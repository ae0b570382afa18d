package org.tacet.dsl.ide;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tacet.dsl.diagnostic.SpecCode;
import org.tacet.dsl.fix.Fix;
import org.tacet.dsl.fix.Fixes;
import org.tacet.dsl.generator.Text;
import org.tacet.dsl.model.DomainBlock;
import org.tacet.dsl.model.DomainStatement;
import org.tacet.dsl.model.Isolate;
import org.tacet.dsl.model.IsolateAuto;
import org.tacet.dsl.resource.Places;
import org.tacet.dsl.resource.Span;
import org.tacet.dsl.resource.SpecResource;
import org.tacet.engine.advice.Advice;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.report.Report;

/** Places diagnostics, fixes and savings in one file. */
final class Findings {
  private Findings() {}

  static List<Problem> problems(View view) {
    List<Diagnostic> all = new ArrayList<>(view.diagnostics());
    all.addAll(announcements(view));
    List<Problem> problems = new ArrayList<>();
    for (Diagnostic diagnostic : all) {
      Span own = view.spec().span(diagnostic.place());
      if (view.holds(own.file())) {
        problems.add(new Problem(own, diagnostic, null));
      } else {
        anchor(view, own).ifPresent(span -> problems.add(new Problem(span, diagnostic, own)));
      }
    }
    return problems;
  }

  /** What stands for some text in this file. The root shows all, since nothing else may. */
  private static Optional<Span> anchor(View view, Span span) {
    if (view.holds(span.file())) {
      return Optional.of(span);
    }
    Span firstLine = view.text().span(0, view.text().endOfLine(0));
    return view.wayTo(span.file()).or(() -> Optional.of(firstLine).filter(any -> view.isRoot()));
  }

  /** A note on each domain for which a fix would save power. */
  private static List<Diagnostic> announcements(View view) {
    List<Fix> fixes = Fixes.of(view.spec(), List.of(), view.advice());
    List<Diagnostic> notes = new ArrayList<>();
    for (DomainBlock domain : view.spec().all(DomainBlock.class)) {
      Span span = SpecResource.of(domain).span(domain);
      fixes.stream()
          .filter(fix -> fix.scope().equals(span) && fix.savingUw() > 0 && fix.mends() == null)
          .findFirst()
          .map(
              best ->
                  Diagnostic.of(SpecCode.SAVING_AVAILABLE, Places.ofName(domain), best.title())
                      .withDetails(List.of(best.activity())))
          .ifPresent(notes::add);
    }
    return notes;
  }

  static List<Fix> fixes(View view) {
    return Fixes.of(view.spec(), view.diagnostics(), view.advice()).stream()
        .filter(fix -> anchor(view, fix.scope()).isPresent())
        .toList();
  }

  /** The fixes for the selected lines. Outside the domains, where there are none, all of them. */
  static List<Fix> fixes(View view, Span selection) {
    List<Fix> all = fixes(view);
    List<Fix> here =
        all.stream()
            .filter(fix -> anchor(view, fix.scope()).orElseThrow().sharesLineWith(selection))
            .toList();
    boolean isInDomain =
        view.file().statements(DomainBlock.class).stream()
            .anyMatch(domain -> view.file().span(domain).sharesLineWith(selection));
    return here.isEmpty() && !isInDomain ? all : here;
  }

  static List<Saving> savings(View view) {
    Advice advice = view.advice();
    if (advice == null) {
      return List.of();
    }
    Report report = advice.report();
    double beforeUw = report == null ? 0 : report.powerUw().before().total();
    List<Saving> savings = new ArrayList<>();
    for (DomainBlock domain : view.file().statements(DomainBlock.class)) {
      Stream.ofNullable(report)
          .flatMap(known -> known.domains().stream())
          .filter(summary -> summary.name().equals(domain.getName()))
          .forEach(
              summary ->
                  savings.add(
                      new Saving(
                          view.text().span(Places.ofName(domain)),
                          true,
                          summary.gatedRegisters(),
                          summary.savingUw(),
                          Figures.saving(summary.savingUw(), beforeUw)
                              + ", "
                              + summary.gatedRegisters()
                              + " of "
                              + Text.count(summary.registers(), "register")
                              + " gated")));
    }
    for (Advice.StatementSaving statement : advice.savings()) {
      if (view.holds(statement.place().file())) {
        savings.add(
            new Saving(
                view.text().span(statement.place()),
                false,
                statement.registers(),
                statement.savingUw(),
                Figures.saving(statement.savingUw(), beforeUw)
                    + (isolates(view, statement)
                        ? ""
                        : ", " + Text.count(statement.registers(), "register"))));
      }
    }
    savings.sort(Comparator.comparingInt(saving -> saving.span().offset()));
    return savings;
  }

  private static boolean isolates(View view, Advice.StatementSaving statement) {
    return view.spec()
        .at(statement.place(), DomainStatement.class)
        .filter(found -> found instanceof Isolate || found instanceof IsolateAuto)
        .isPresent();
  }
}
