package org.tacet.dsl.ui.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.swt.widgets.Display;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.ide.AnalysisListener;
import org.tacet.dsl.ide.EditorServices;

/** One open spec, shared by all the editors on it. It is opened and closed on the UI thread. */
public final class Session {
  private static final List<Session> OPEN = new CopyOnWriteArrayList<>();
  private static final long UI_PATIENCE_MS = 100;
  private static final long PATIENCE_MS = 30_000;

  private final Path file;
  private final IDocument document;
  private final ProblemMarkers markers;
  private final AnalysisJob analysis;
  private final Follower follower = new Follower();
  private final List<Runnable> observers = new CopyOnWriteArrayList<>();
  private final AtomicBoolean refreshIsDue = new AtomicBoolean();

  private volatile String text;
  private volatile Findings findings = Findings.NONE;
  private volatile int editors;
  private @Nullable Outcome outcome;

  private Session(Path file, IDocument document, ProblemMarkers markers) {
    this.file = file;
    this.document = document;
    this.markers = markers;
    analysis = new AnalysisJob(file);
    text = document.get();
  }

  /**
   * Joins or starts a file's session. Each call needs a {@link #close}.
   *
   * @param resource null for a file outside the workspace
   */
  public static Session open(
      Path file, IDocument document, @Nullable IFile resource, IAnnotationModel annotations) {
    Session session =
        find(file)
            .orElseGet(
                () -> new Session(file, document, new ProblemMarkers(resource, annotations)));
    session.join();
    return session;
  }

  public static Optional<Session> find(Path file) {
    return OPEN.stream().filter(session -> session.file.equals(file)).findFirst();
  }

  private synchronized void join() {
    if (editors++ == 0) {
      OPEN.add(this);
      document.addDocumentListener(follower);
      Backend.send(services -> services.addListener(follower));
      refresh();
    }
  }

  public synchronized void close() {
    if (--editors == 0) {
      OPEN.remove(this);
      document.removeDocumentListener(follower);
      markers.clear();
      Backend.send(
          services -> {
            services.removeListener(follower);
            services.close(file);
            analysis.end();
          });
    }
  }

  public Path file() {
    return file;
  }

  /** The latest findings, which lag behind typing: see {@link #isCurrent}. */
  public Findings findings() {
    return findings;
  }

  public String text() {
    return text;
  }

  public boolean isCurrent(String someText) {
    return editors > 0 && text.equals(someText);
  }

  /** The result of Compile, until the spec or one of its files changes. */
  public Optional<Outcome> outcome() {
    return Optional.ofNullable(outcome);
  }

  /** Takes the result of compiling a text. For the UI thread. */
  public void compiled(Outcome result) {
    outcome = result;
    observers.forEach(Runnable::run);
  }

  /** The observer runs on the UI thread whenever there are new findings or a new outcome. */
  public void observe(Runnable observer) {
    observers.add(observer);
  }

  public void ignore(Runnable observer) {
    observers.remove(observer);
  }

  /** Asks about the text as it is now. The answer comes on the UI thread, if it still holds. */
  public <T> void ask(BiFunction<EditorServices, Path, T> question, Consumer<T> user) {
    String asked = text;
    Backend.send(
        services -> {
          if (isCurrent(asked)) {
            services.update(file, asked);
            T answer = question.apply(services, file);
            Backend.inUi(
                () -> {
                  if (isCurrent(asked)) {
                    user.accept(answer);
                  }
                });
          }
        });
  }

  /** Asks about the text as it is now, and waits. The UI thread gives up after a moment. */
  public <T> Optional<T> await(BiFunction<EditorServices, Path, T> question) {
    CompletableFuture<Optional<T>> answer =
        Backend.request(
            services -> {
              if (editors == 0) {
                return Optional.empty();
              }
              services.update(file, text);
              return Optional.of(question.apply(services, file));
            });
    try {
      boolean inUi = Display.getCurrent() != null;
      return answer.get(inUi ? UI_PATIENCE_MS : PATIENCE_MS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      Backend.log(e);
    } catch (TimeoutException e) {
      answer.cancel(false);
    }
    return Optional.empty();
  }

  /** Waits until the services have the latest text, and says whether they do. */
  public boolean flush() {
    return await((services, path) -> true).isPresent();
  }

  public void analyseAgain() {
    Backend.send(services -> services.restart(file));
    refresh();
  }

  /** However many keys are typed during one refresh, one more follows. */
  private void refresh() {
    if (refreshIsDue.compareAndSet(false, true)) {
      Backend.send(
          services -> {
            refreshIsDue.set(false);
            if (editors > 0) {
              String latest = text;
              services.update(file, latest);
              Findings fresh = Findings.of(services, file, latest);
              Backend.inUi(() -> publish(fresh));
            }
          });
    }
  }

  private void publish(Findings fresh) {
    if (!isCurrent(fresh.text())) {
      return;
    }
    boolean inputsChanged = fresh.isAnalysing() && !findings.isAnalysing();
    if (outcome != null && (inputsChanged || !isCurrent(outcome.text()))) {
      outcome = null;
    }
    findings = fresh;
    markers.show(fresh);
    observers.forEach(Runnable::run);
  }

  /** Follows the document and its analysis. */
  private final class Follower implements IDocumentListener, AnalysisListener {
    @Override
    public void documentAboutToBeChanged(DocumentEvent event) {}

    @Override
    public void documentChanged(DocumentEvent event) {
      text = document.get();
      refresh();
    }

    @Override
    public void changed(Path changed) {
      if (changed.equals(file)) {
        refresh();
      }
    }

    @Override
    public void progressed(Path analysed, String stage, int done, int total) {
      if (analysed.equals(file) && editors > 0) {
        analysis.progressed(stage, done, total);
      }
    }

    @Override
    public void ended(Path analysed) {
      if (analysed.equals(file)) {
        analysis.end();
      }
      // Another spec's analysis may be the one that this file shows.
      refresh();
    }
  }
}
