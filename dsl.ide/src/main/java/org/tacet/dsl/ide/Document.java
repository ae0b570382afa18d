package org.tacet.dsl.ide;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.ParsedSpec;
import org.tacet.dsl.SpecLoader;
import org.tacet.dsl.model.DesignBlock;
import org.tacet.dsl.model.Include;
import org.tacet.engine.advice.Advice;
import org.tacet.engine.flow.Engine;

/** An open spec, with the analyses of its last few meanings. For one thread at a time. */
final class Document {
  private static final int MOST_ANALYSES_KEPT = 8;

  private final Path file;
  private final Workers workers;
  private final AnalysisListener listener;
  private final Engine engine;
  private final Map<Object, Analysis> analyses = new LinkedHashMap<>();
  private final IndexLoader index;
  private final RtlWatch rtl = new RtlWatch();
  private ParsedSpec spec;
  private List<Stamp> stamps = List.of();
  private @Nullable Meaning meaning;
  private @Nullable Analysis analysis;

  Document(ParsedSpec spec, Engine engine, Workers workers, AnalysisListener listener) {
    this.engine = engine;
    this.spec = spec;
    this.workers = workers;
    this.listener = listener;
    file = spec.root().file();
    index = new IndexLoader(engine, workers);
  }

  Path file() {
    return file;
  }

  ParsedSpec spec() {
    return spec;
  }

  @Nullable Analysis analysis() {
    return analysis;
  }

  /** Null while the spec has errors of its own, or no design. */
  @Nullable Advice advice() {
    return meaning == null || analysis == null ? null : analysis.adviceFor(meaning);
  }

  IndexLoader index() {
    return index;
  }

  boolean hasDesign() {
    return !spec.all(DesignBlock.class).isEmpty();
  }

  boolean isStale() {
    return !stamps.stream().allMatch(Stamp::isCurrent);
  }

  /** An unfinished text leaves the last analysis running: its meaning may well come back. */
  void set(ParsedSpec parsed) {
    spec = parsed;
    List<Stamp> included = rtl.stamps(spec);
    List<Stamp> inputs = Stream.concat(stamps(false).stream(), included.stream()).toList();
    stamps = Stream.concat(inputs.stream(), stamps(true).stream()).toList();
    index.follow(spec, included);
    meaning = null;
    if (!spec.errors().isEmpty() || !hasDesign()) {
      return;
    }
    meaning = new Meaning(SpecLoader.load(spec).plan());
    Object key = List.of(meaning.key(), Set.copyOf(inputs));
    Analysis known = analyses.remove(key);
    if (known == null || !known.equals(analysis)) {
      cancel();
      analyses.values().removeIf(other -> !other.isComplete());
    }
    if (known == null) {
      known = new Analysis(file, meaning, engine, listener);
      workers.start(known);
    }
    analysis = known;
    analyses.put(key, known);
    if (analyses.size() > MOST_ANALYSES_KEPT) {
      analyses.remove(analyses.keySet().iterator().next());
    }
  }

  void cancel() {
    if (analysis != null) {
      analysis.cancel();
    }
  }

  void resume() {
    if (analysis != null && !analysis.isComplete() && !analysis.isPending()) {
      restart();
    }
  }

  void restart() {
    cancel();
    analyses.clear();
    set(spec);
  }

  private List<Stamp> stamps(boolean ofImports) {
    return spec.files().stream()
        .flatMap(each -> NamedFiles.in(each).stream())
        .filter(named -> named.isImport() == ofImports)
        // Any file that is saved in a folder changes its stamp.
        .filter(named -> !(named.path().eContainer() instanceof Include))
        .map(named -> Stamp.of(named.file()))
        .toList();
  }
}
