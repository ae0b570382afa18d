package org.tacet.dsl.ide;

import com.google.common.util.concurrent.Uninterruptibles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.ParsedSpec;
import org.tacet.dsl.model.Block;
import org.tacet.dsl.model.DesignBlock;
import org.tacet.dsl.model.Layout;
import org.tacet.dsl.model.Lef;
import org.tacet.dsl.model.Liberty;
import org.tacet.dsl.model.Netlist;
import org.tacet.dsl.model.Pattern;
import org.tacet.dsl.model.TechnologyBlock;
import org.tacet.dsl.resource.Places;
import org.tacet.dsl.resource.SpecResource;
import org.tacet.engine.flow.DesignIndex;
import org.tacet.engine.flow.Engine;
import org.tacet.engine.plan.DesignFiles;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.Rtl;
import org.tacet.engine.plan.Technology;
import org.tacet.engine.plan.Workload;

/** Keeps the index of a spec's design up to date, even while the rest of the spec is unfinished. */
final class IndexLoader {
  private static final long PATIENCE_MS = 500;

  private final Engine engine;
  private final Workers workers;
  private Object source = List.of();
  private volatile CompletableFuture<Optional<DesignIndex>> index =
      CompletableFuture.completedFuture(Optional.empty());

  IndexLoader(Engine engine, Workers workers) {
    this.engine = engine;
    this.workers = workers;
  }

  /** Null while the files are being read, or if they are wrong. */
  @Nullable DesignIndex now() {
    return index.getNow(Optional.empty()).orElse(null);
  }

  void awaitBriefly() {
    try {
      var unused = Uninterruptibles.getUninterruptibly(index, PATIENCE_MS, TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException stillReading) {
      // The request is answered without the design's names.
    }
  }

  /** Takes the stamps of all that the RTL includes, if there is any. */
  void follow(ParsedSpec spec, List<Stamp> rtlStamps) {
    DesignBlock design = spec.all(DesignBlock.class).stream().findFirst().orElse(null);
    TechnologyBlock technology = design == null ? null : design.getTechnology();
    boolean mayLackParts = spec.files().stream().anyMatch(SpecResource::hasSyntaxErrors);
    if (design == null
        || design.getName() == null
        || technology == null
        || technology.eIsProxy()
        || (mayLackParts && now() != null)) {
      return;
    }
    List<Located<Path>> liberty = files(technology, Liberty.class);
    List<Located<Path>> lef = files(technology, Lef.class);
    List<Located<Path>> netlist = files(design, Netlist.class);
    List<Located<Path>> layout = files(design, Layout.class);
    Rtl rtl = RtlWatch.rtlOf(spec);
    List<Located<String>> avoided = rtl == null ? List.of() : avoidedCells(technology);
    Object wanted =
        List.of(
            design.getName(),
            stamps(liberty),
            stamps(lef),
            stamps(netlist),
            stamps(layout),
            rtlStamps,
            rtl == null ? "" : Meaning.keyOf(List.of(rtl, avoided)));
    if (!wanted.equals(source)) {
      source = wanted;
      load(
          new Technology(liberty, lef, avoided, null, null, null, null, null),
          new DesignFiles(
              new Located<>(design.getName(), Places.of(design)),
              netlist,
              layout.isEmpty() ? null : layout.get(0),
              Workload.RandomInputs.DEFAULT,
              rtl));
    }
  }

  private void load(Technology technology, DesignFiles design) {
    index.complete(Optional.empty());
    CompletableFuture<Optional<DesignIndex>> next = new CompletableFuture<>();
    index = next;
    workers.soon(
        () -> {
          try {
            if (!next.isDone()) {
              next.complete(Optional.of(engine.index(technology, design)));
            }
          } catch (RuntimeException | VirtualMachineError reportedByTheAnalysis) {
            next.complete(Optional.empty());
          }
        });
  }

  private static List<Located<Path>> files(Block block, Class<?> statement) {
    return NamedFiles.in(block).stream()
        .filter(named -> statement.isInstance(named.path().eContainer()))
        .map(named -> new Located<>(named.file(), Places.of(named.path())))
        .toList();
  }

  /** They decide what RTL is mapped to. */
  private static List<Located<String>> avoidedCells(TechnologyBlock technology) {
    return EcoreUtil2.eAllOfType(technology, Pattern.class).stream()
        .filter(pattern -> pattern.getText() != null)
        .map(pattern -> new Located<>(pattern.getText(), Places.of(pattern)))
        .toList();
  }

  private static List<Stamp> stamps(List<Located<Path>> files) {
    return files.stream().map(file -> Stamp.of(file.value())).toList();
  }
}
