package org.tacet.dsl.ui.session;

import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Plugin;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.osgi.framework.BundleContext;
import org.tacet.dsl.ide.EditorServices;

/** Owns the editor services, and hands them out only on threads other than the UI's. */
public final class Backend extends Plugin {
  /** As the launcher gives: deep logic is walked recursively. */
  private static final long STACK_BYTES = 64L << 20;

  /** One thread, so that each request sees the edits before it. */
  private static final ExecutorService REQUESTS =
      Executors.newSingleThreadExecutor(work -> thread("tacet-editor", work));

  private static final Supplier<EditorServices> SERVICES = Suppliers.memoize(Backend::create);

  private static volatile boolean created;

  private static EditorServices create() {
    EditorServices services = new EditorServices(System.getenv());
    created = true;
    return services;
  }

  static <T> CompletableFuture<T> request(Function<EditorServices, T> request) {
    return CompletableFuture.supplyAsync(() -> request.apply(SERVICES.get()), REQUESTS);
  }

  static void send(Consumer<EditorServices> order) {
    REQUESTS.execute(
        () -> {
          try {
            order.accept(SERVICES.get());
          } catch (RuntimeException | StackOverflowError fault) {
            log(fault);
          }
        });
  }

  /** Does long work on a thread with a deep stack, and waits for it. For jobs to call. */
  public static <T> T runLong(Function<EditorServices, T> work) {
    Executor newThread = task -> thread("tacet-job", task).start();
    try {
      return CompletableFuture.supplyAsync(() -> work.apply(SERVICES.get()), newThread).join();
    } catch (CompletionException e) {
      if (e.getCause() != null) {
        Throwables.throwIfUnchecked(e.getCause());
      }
      throw e;
    }
  }

  /** Runs something on the UI thread soon, unless Eclipse is closing. */
  public static void inUi(Runnable work) {
    if (PlatformUI.isWorkbenchRunning()) {
      Display display = PlatformUI.getWorkbench().getDisplay();
      if (!display.isDisposed()) {
        display.asyncExec(work);
      }
    }
  }

  /** Puts a fault of Tacet's own in the Error Log. */
  public static void log(Throwable fault) {
    ILog.of(Backend.class).error("Internal error in Tacet", fault);
  }

  private static Thread thread(String name, Runnable work) {
    Thread thread = new Thread(null, work, name, STACK_BYTES);
    thread.setDaemon(true);
    // Libraries look for their classes here, and the default finds other plug-ins' copies.
    thread.setContextClassLoader(Backend.class.getClassLoader());
    return thread;
  }

  @Override
  public void stop(BundleContext context) throws Exception {
    if (created) {
      send(EditorServices::close);
    }
    super.stop(context);
  }
}
