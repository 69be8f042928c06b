package io.rfprint.cli;

import io.rfprint.Progress;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Results go to {@link #out}; notes and, on a terminal, progress bars go to {@link #err}. */
final class Console implements Progress {
  private static final int WIDTH = 79;
  private static final String CLEAR_LINE = "\r\u001b[K";

  private final PrintWriter out;
  private final PrintWriter err;
  private final String terminals;
  private final boolean terminal;
  private final List<String> notes = new ArrayList<>();
  private @Nullable ProgressBar bar;
  private long total;
  private long done;

  /**
   * {@code terminals} holds the numbers of the standard streams that are terminals, as in "012".
   */
  Console(PrintWriter out, PrintWriter err, String terminals) {
    this.out = out;
    this.err = err;
    this.terminals = terminals;
    this.terminal = terminals.contains("2");
  }

  PrintWriter out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  boolean outIsTerminal() {
    return terminals.contains("1");
  }

  /** The notes so far, for a JSON document to repeat. */
  List<String> notes() {
    return List.copyOf(notes);
  }

  void json(Object document) throws IOException {
    Json.MAPPER.writerWithDefaultPrettyPrinter().writeValue(out, document);
    out.println();
  }

  /** Text from a user's file, made safe for a terminal: its control characters become visible. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\n]]", "\uFFFD");
  }

  @Override
  public void begin(String task, long steps) {
    end();
    total = Math.max(1, steps);
    done = 0;
    if (terminal) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(100)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(
                  new DelegatingProgressBarConsumer(line -> draw(CLEAR_LINE + line), WIDTH))
              .build();
    }
  }

  @Override
  public void advance(long steps) {
    done += steps;
    if (bar != null) {
      bar.stepTo(Math.min(100, 100 * done / total));
    }
  }

  @Override
  public void end() {
    if (bar != null) {
      bar.close();
      bar = null;
      draw(CLEAR_LINE);
    }
  }

  @Override
  public void note(String message) {
    notes.add(message);
    draw(
        (terminal ? CLEAR_LINE : "")
            + "rfprint: "
            + printable(message).replace("\n", "\nrfprint: ")
            + "\n");
  }

  private void draw(String text) {
    err.print(text);
    err.flush();
  }
}
