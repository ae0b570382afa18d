package org.tacet.engine.flow;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.gating.DomainRules;
import org.tacet.engine.netlist.Glob;
import org.tacet.engine.netlist.Topology;
import org.tacet.engine.plan.DesignFiles;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.Plan;
import org.tacet.engine.plan.Workload;
import org.tacet.engine.synthesis.CellMenu;
import org.tacet.engine.trial.Environment;

/** A plan that has been checked against its design, with all that a run starts from. */
record Setup(
    Plan plan,
    Inputs inputs,
    Environment environment,
    List<DomainRules> rules,
    CellMenu menu,
    StimulusMaker.Made workload) {

  /** Throws {@link InputException} after all the errors that it can find. */
  static Setup of(Plan plan, InputReader reader, Diagnostics diagnostics, Progress progress) {
    DesignFiles files = plan.design();
    Inputs inputs =
        reader.read(plan.technology(), files.netlist(), files.layout(), files.top(), progress);
    inputs.warnings().forEach(diagnostics);
    progress.report("Checking", 0, 2);
    Topology topology = new Topology(inputs.netlist());
    DomainResolver.Resolved domains = new DomainResolver(plan, topology, diagnostics).resolve();
    Environment environment =
        Environments.of(plan.technology(), inputs.library(), domains.clocks());
    List<Glob> avoided =
        plan.technology().avoidedCells().stream()
            .map(pattern -> new Glob(pattern.value()))
            .toList();
    CellMenu menu =
        new CellMenu(
            inputs.library(),
            cell ->
                inputs.canAdd(cell)
                    && avoided.stream().noneMatch(glob -> glob.matches(cell.name())),
            environment.slewPs(),
            environment.wireLoadFf());
    TechnologyChecks.check(plan, inputs, menu, diagnostics);
    progress.report("Checking", 1, 2);
    StimulusMaker.Made workload = new StimulusMaker(plan, topology, domains, diagnostics).make();
    diagnostics.stopOnError();
    return new Setup(plan, inputs, environment, domains.rules(), menu, workload);
  }

  /** Every file that the plan names. */
  List<Path> files() {
    Stream<Located<Path>> trace =
        plan.design().workload() instanceof Workload.Trace given
            ? Stream.of(given.file())
            : Stream.empty();
    return Stream.of(
            plan.technology().liberty().stream(),
            plan.technology().lef().stream(),
            plan.design().netlist().stream(),
            Stream.ofNullable(plan.design().layout()),
            trace)
        .flatMap(Function.identity())
        .map(Located::value)
        .toList();
  }
}
