package org.tacet.engine.flow;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.IsolationCode;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.isolation.Hindrance;
import org.tacet.engine.isolation.Isolating;
import org.tacet.engine.netlist.Annotation;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.plan.Plan;
import org.tacet.engine.report.Isolation;

/** Tells what operand isolation did: in the report, in diagnostics and beside the cells. */
final class IsolationReport {
  private final Plan plan;
  private final Isolating isolating;
  private final Netlist netlist;

  IsolationReport(Plan plan, Isolating isolating) {
    this.plan = plan;
    this.isolating = isolating;
    netlist = isolating.design().netlist();
  }

  Isolation section() {
    List<Isolation.Bank> banks = isolating.banks().stream().map(this::bank).toList();
    return new Isolation(
        banks.stream().mapToDouble(Isolation.Bank::netSavingUw).sum(),
        banks,
        isolating.declined().stream()
            .map(this::declined)
            .sorted(Comparator.comparingDouble(each -> -each.powerUw()))
            .toList());
  }

  /** Gating may since have removed some of the cells from {@code result}. */
  void annotate(Netlist result, Int2ObjectMap<Annotation> annotations) {
    for (Isolating.Isolated bank : isolating.banks()) {
      String activation = Names.text(netlist, bank.activation());
      for (int cell : bank.added().intStream().filter(result::isLive).toArray()) {
        String role =
            bank.hint().operandPins().containsKey(netlist.instanceName(cell))
                ? "isolation bank"
                : "isolation control";
        annotations.put(
            cell,
            new Annotation(
                bank.subject().origin().brief(),
                role,
                activation,
                List.of(),
                bank.savings().netUw()));
      }
    }
  }

  /** Errors for the requests that could not be obeyed, and warnings for those that cost power. */
  List<Diagnostic> diagnostics() {
    List<Diagnostic> found = new ArrayList<>();
    isolating.declined().stream()
        .filter(each -> each.subject().isRequested())
        .map(IsolationReport::refusal)
        .forEach(found::add);
    for (Isolating.Isolated bank : isolating.banks()) {
      if (bank.savings().netUw() < 0) {
        String cost = new BigDecimal(-bank.savings().netUw(), new MathContext(3)).toPlainString();
        found.add(
            Diagnostic.of(
                IsolationCode.BANK_COSTS_POWER,
                bank.subject().origin(),
                "isolating '" + bank.subject().name() + "' costs " + cost + " µW"));
      }
    }
    return found;
  }

  /** Why an {@code isolate auto} did nothing, if so. */
  Optional<Diagnostic> noteOn(Place auto) {
    if (isolating.banks().stream().anyMatch(bank -> bank.subject().origin().equals(auto))) {
      return Optional.empty();
    }
    String why =
        isolating.declined().stream()
            .filter(each -> each.subject().origin().equals(auto))
            .max(Comparator.comparingDouble(each -> each.subject().powerUw()))
            .map(
                largest ->
                    "; the largest candidate is '"
                        + largest.subject().name()
                        + "': "
                        + clause(largest.hindrance()))
            .orElse(", as no other piece of logic takes enough power");
    return Optional.of(
        Diagnostic.of(IsolationCode.NOTHING_ISOLATED, auto, "'isolate auto' added no bank" + why));
  }

  private static Diagnostic refusal(Isolating.Declined declined) {
    IsolationCode code =
        switch (declined.hindrance()) {
          case NO_CELL -> IsolationCode.NO_BANK_CELL;
          case UNSAFE, UNUSED -> IsolationCode.UNSAFE_TO_ISOLATE;
          case TIMING -> IsolationCode.BANK_BREAKS_TIMING;
          case NEVER_IDLE, NO_ACTIVATION, NO_GAIN, BUDGET -> IsolationCode.NEVER_IDLE;
        };
    return Diagnostic.of(
        code,
        declined.subject().origin(),
        "'" + declined.subject().name() + "' cannot be isolated: " + clause(declined.hindrance()));
  }

  private static String clause(Hindrance hindrance) {
    String sentence = hindrance.explanation();
    return Character.toLowerCase(sentence.charAt(0)) + sentence.substring(1, sentence.length() - 1);
  }

  private Isolation.Bank bank(Isolating.Isolated bank) {
    Isolating.Subject subject = bank.subject();
    Isolating.Savings savings = bank.savings();
    return new Isolation.Bank(
        subject.name(),
        candidate(subject),
        bank.kind().keyword(),
        domain(subject),
        subject.origin().brief(),
        Names.text(netlist, bank.activation()),
        bank.hint().operandPins().size(),
        subject.cells(),
        100 * bank.idleShare(),
        savings.primaryUw(),
        savings.secondaryUw(),
        savings.overheadUw(),
        savings.netUw(),
        netlist.area(bank.added().intStream()),
        !bank.hint().passive().isEmpty());
  }

  private Isolation.Declined declined(Isolating.Declined declined) {
    Isolating.Subject subject = declined.subject();
    return new Isolation.Declined(
        subject.name(),
        candidate(subject),
        domain(subject),
        subject.cells(),
        subject.powerUw(),
        declined.hindrance().keyword(),
        declined.hindrance().explanation());
  }

  private static String candidate(Isolating.Subject subject) {
    return subject.isModule() ? "module" : "cone";
  }

  private String domain(Isolating.Subject subject) {
    return plan.domains().get(subject.domain()).name().value();
  }
}
