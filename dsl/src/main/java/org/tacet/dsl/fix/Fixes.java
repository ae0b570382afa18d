package org.tacet.dsl.fix;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.ParsedSpec;
import org.tacet.dsl.resource.SpecResource;
import org.tacet.engine.advice.Advice;
import org.tacet.engine.advice.Proposal;
import org.tacet.engine.diagnostic.Diagnostic;

/** Makes the quick-fixes of a spec, for editors and for {@code tacet suggest} alike. */
public final class Fixes {
  private Fixes() {}

  /**
   * The fixes, largest saving first.
   *
   * @param diagnostics all that are known
   * @param advice on the spec as it stands, or null
   */
  public static List<Fix> of(
      ParsedSpec spec, List<Diagnostic> diagnostics, @Nullable Advice advice) {
    List<Fix> fixes = new ArrayList<>();
    diagnostics.forEach(diagnostic -> fixes.addAll(Repairs.of(spec, diagnostic)));
    if (advice != null) {
      String activity = advice.activity() == null ? "" : advice.activity().description();
      for (Proposal proposal : advice.proposals()) {
        ChangeEdits.Made made = new ChangeEdits(spec).make(proposal.change());
        fixes.add(
            new Fix(
                proposal.title(),
                proposal.savingUw(),
                proposal.savingPercent(),
                proposal.savingUw() == 0 ? "" : activity,
                List.of(made.edit()),
                SpecResource.of(made.block()).span(made.block()),
                proposal.mends()));
      }
    }
    fixes.sort(
        Comparator.comparingDouble(Fix::savingUw)
            .reversed()
            .thenComparing(fix -> fix.mends() == null));
    return fixes;
  }
}
