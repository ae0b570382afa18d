package org.tacet.dsl.ide;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.LoadedSpec;
import org.tacet.dsl.SpecLoader;
import org.tacet.dsl.fix.Edit;
import org.tacet.dsl.fix.Fix;
import org.tacet.dsl.format.SpecFormatter;
import org.tacet.dsl.generator.CompiledFiles;
import org.tacet.dsl.resource.Span;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.flow.Compilation;
import org.tacet.engine.report.Report;

/**
 * Everything that an editor needs, in terms of offsets and plain records. One instance serves all
 * documents, from any thread. No request but {@link #compile} waits for an analysis: each answers
 * with what is known, and the listeners hear when there is more. A file that is not open has empty
 * answers.
 */
public final class EditorServices implements AutoCloseable {
  private final List<AnalysisListener> listeners = new CopyOnWriteArrayList<>();
  private final Workers workers = new Workers();
  private final Workspace workspace;

  /** Takes the values for each {@code ${VAR}} in a path. */
  public EditorServices(Map<String, String> environment) {
    workspace = new Workspace(new SpecLoader(environment), workers, new Broadcast());
    workers.repeat(this::refresh);
  }

  public void addListener(AnalysisListener listener) {
    listeners.add(listener);
  }

  public void removeListener(AnalysisListener listener) {
    listeners.remove(listener);
  }

  /** Opens a document or gives its new text. The path is absolute, and names it from now on. */
  public synchronized void update(Path file, String text) {
    workspace.update(file, text);
  }

  /** Looks for changed imports and design files now. This also happens once a second. */
  public synchronized void refresh() {
    workspace.refresh();
  }

  /** Stops a document's analysis until its meaning or a file changes. What is known stays. */
  public synchronized void cancel(Path file) {
    workspace.owner(file).ifPresent(Document::cancel);
  }

  /** Analyses a document afresh. */
  public synchronized void restart(Path file) {
    workspace.owner(file).ifPresent(Document::restart);
  }

  /** Starts an analysis again if it has been cancelled. */
  public synchronized void resume(Path file) {
    workspace.owner(file).ifPresent(Document::resume);
  }

  /** Whether more results are to come. */
  public boolean isAnalysing(Path file) {
    return analysis(file).filter(Analysis::isPending).isPresent();
  }

  /** The errors, warnings and notes, with a note on each domain that announces its best fix. */
  public List<Problem> diagnostics(Path file) {
    analysis(file).ifPresent(Analysis::awaitCheckBriefly);
    return list(file, Findings::problems);
  }

  /** All the fixes, largest saving first. */
  public List<Fix> fixes(Path file) {
    return list(file, Findings::fixes);
  }

  /** The fixes for a selection: those of its domain and of its lines, largest saving first. */
  public List<Fix> fixes(Path file, int offset, int length) {
    return list(file, view -> Findings.fixes(view, view.text().span(offset, offset + length)));
  }

  /** What each domain and each gating statement saves, in the order of the text. */
  public List<Saving> savings(Path file) {
    return list(file, Findings::savings);
  }

  /** The figures of the spec as it stands, without the proof. */
  public Optional<Report> report(Path file) {
    return one(file, view -> Optional.ofNullable(view.report()));
  }

  /** What could be typed at an offset, the likeliest first. */
  public List<Completion> complete(Path file, int offset) {
    awaitIndexBriefly(file);
    return list(file, view -> Completer.at(view, offset));
  }

  public Optional<Hover> hover(Path file, int offset) {
    awaitIndexBriefly(file);
    return one(file, view -> Hovers.at(view, offset));
  }

  /** Where the thing at an offset is declared: in a spec, or in a Verilog, DEF or Liberty file. */
  public List<Span> definitions(Path file, int offset) {
    awaitIndexBriefly(file);
    return list(file, view -> Definitions.at(view, offset));
  }

  /** Where the name at an offset is written, in the open specs and their imports. */
  public List<Span> references(Path file, int offset, boolean withDeclaration) {
    return list(file, view -> uses(view).at(offset, withDeclaration));
  }

  /** The name at an offset, if it is one that specs declare and can therefore rename. */
  public Optional<Span> renamable(Path file, int offset) {
    return one(file, view -> uses(view).renamable(offset));
  }

  /**
   * The edits that rename what is at an offset.
   *
   * @throws IllegalArgumentException with the reason, for the user, why that cannot be done
   */
  public List<Edit> rename(Path file, int offset, String name) {
    return list(file, view -> uses(view).rename(offset, name));
  }

  public List<Symbol> outline(Path file) {
    return list(file, view -> Outline.symbols(view.file()));
  }

  /** The blocks and comments that take several lines. */
  public List<Span> folds(Path file) {
    return list(file, view -> Outline.folds(view.file()));
  }

  /** In the order of the text. */
  public List<Highlight> highlights(Path file) {
    return list(file, view -> Spot.highlights(view.file()));
  }

  /** No edits if the text is well formatted, or has syntax errors. */
  public List<Edit> format(Path file) {
    return list(
        file, view -> Edit.between(view.text(), SpecFormatter.format(view.text().content())));
  }

  /**
   * Compiles a document as it stands, saved or not, on the caller's thread, and writes the outputs.
   *
   * @param progress may cancel, by throwing a {@link java.util.concurrent.CancellationException}
   * @throws InputException if the spec or an input is wrong, or the outputs cannot be written
   */
  public Compilation compile(Path file, Path folder, Progress progress) {
    LoadedSpec spec =
        one(file, view -> Optional.of(SpecLoader.load(view.spec())))
            .orElseThrow(() -> new IllegalArgumentException(file + " is not open"));
    Compilation result = workspace.newEngine().compile(spec.plan(), progress);
    CompiledFiles.write(spec, result, folder);
    return result;
  }

  public synchronized void close(Path file) {
    workspace.close(file);
  }

  @Override
  public synchronized void close() {
    workspace.closeAll();
    workers.close();
  }

  private Uses uses(View view) {
    return new Uses(view, workspace.specsWith(view.file().file()));
  }

  private void awaitIndexBriefly(Path file) {
    ofOwner(file, Document::index).ifPresent(IndexLoader::awaitBriefly);
  }

  private Optional<Analysis> analysis(Path file) {
    return ofOwner(file, Document::analysis);
  }

  private synchronized <T> Optional<T> ofOwner(Path file, Function<Document, @Nullable T> part) {
    return workspace.owner(file).map(part);
  }

  private synchronized <T> Optional<T> one(Path file, Function<View, Optional<T>> service) {
    return workspace.view(file).flatMap(service);
  }

  private synchronized <T> List<T> list(Path file, Function<View, List<T>> service) {
    return workspace.view(file).map(service).orElse(List.of());
  }

  private synchronized List<Path> openParts(Path file) {
    return workspace.openParts(file);
  }

  /** Passes news on to the listeners, for each open file that it concerns. */
  private final class Broadcast implements AnalysisListener {
    @Override
    public void changed(Path file) {
      openParts(file).forEach(part -> listeners.forEach(listener -> listener.changed(part)));
    }

    @Override
    public void progressed(Path file, String stage, int done, int total) {
      listeners.forEach(listener -> listener.progressed(file, stage, done, total));
    }

    @Override
    public void ended(Path file) {
      listeners.forEach(listener -> listener.ended(file));
    }
  }
}
