package org.tacet.dsl.cli;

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
              .setConsumer(new Line())
              .build();
    }
    bar.maxHint(Math.max(total, 1)).stepTo(done);
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
      draw(" ".repeat(WIDTH) + "\r");
    }
  }

  private void draw(String line) {
    console.err().print("\r" + line);
    console.err().flush();
  }

  /** Draws on the injected stream, where the library's own would go to the process's. */
  private final class Line implements ProgressBarConsumer {
    @Override
    public int getMaxRenderedLength() {
      return WIDTH;
    }

    @Override
    public void accept(String rendered) {
      draw(rendered);
    }

    @Override
    public void close() {
      // The library skips this for a bar that closes at once, so the owner wipes the line.
    }
  }
}
