package org.tacet.dsl.cli;

import java.io.PrintWriter;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.generator.Text;
import org.tacet.engine.diagnostic.Progress;

/** A bar for the current stage, which leaves no trace. Off a terminal it prints nothing. */
final class TerminalProgress implements Progress, AutoCloseable {
  private static final int WIDTH = 78;
  private static final int REDRAW_MILLIS = 150;

  private final Console console;
  private @Nullable ProgressBar bar;
  private String stage = "";

  TerminalProgress(Console console) {
    this.console = console;
  }

  @Override
  public void report(String stage, int done, int total) {
    if (!console.terminal()) {
      return;
    }
    if (bar == null || !stage.equals(this.stage)) {
      close();
      this.stage = stage;
      bar =
          new ProgressBarBuilder()
              .setTaskName(Text.harmless(stage))
              .setInitialMax(Math.max(total, 1))
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(REDRAW_MILLIS)
              .continuousUpdate()
              .hideEta()
              .setConsumer(new Line(console.err()))
              .build();
    }
    bar.maxHint(Math.max(total, 1)).stepTo(done);
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }

  /** Draws on the injected stream, where the library's own would go to the process's. */
  private static final class Line implements ProgressBarConsumer {
    private final PrintWriter err;
    private boolean closed;

    Line(PrintWriter err) {
      this.err = err;
    }

    @Override
    public int getMaxRenderedLength() {
      return WIDTH;
    }

    @Override
    public synchronized void accept(String rendered) {
      if (!closed) {
        err.print("\r" + rendered);
        err.flush();
      }
    }

    @Override
    public synchronized void close() {
      accept(" ".repeat(WIDTH) + "\r");
      closed = true;
    }
  }
}
