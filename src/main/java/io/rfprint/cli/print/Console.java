package io.rfprint.cli.print;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.FailureException;
import io.rfprint.Progress;
import io.rfprint.report.Table;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Results go to {@link #out}; notes and, on a terminal, progress bars go to {@link #err}. */
@API(status = INTERNAL)
public final class Console implements Progress {
  private static final int WIDTH = 79;
  private static final int MOST_STATUS_LINES = 20;
  private static final long POLL_NANOS = 50_000_000;
  private static final String CLEAR_BELOW = "\r\u001b[J";
  private static final String CURSOR_UP = "\u001b[A";

  /** While wrapping is off, each line takes one row however narrow the terminal is. */
  private static final String WRAP_OFF = "\u001b[?7l";

  private static final String WRAP_ON = "\u001b[?7h";

  private final PrintWriter out;
  private final PrintWriter err;
  private final String terminals;
  private final boolean terminal;
  private final Notes notes = new Notes(this::printNote);
  private @Nullable ProgressBar bar;
  private long total;
  private long done;
  private List<String> status = List.of();
  private String barLine = "";
  private int rowsAbove;
  private boolean asking;

  /**
   * {@code terminals} holds the numbers of the standard streams that are terminals, as in "012".
   */
  public Console(PrintWriter out, PrintWriter err, String terminals) {
    this.out = out;
    this.err = err;
    this.terminals = terminals;
    this.terminal = terminals.contains("2");
  }

  public PrintWriter out() {
    return out;
  }

  public PrintWriter err() {
    return err;
  }

  public boolean outIsTerminal() {
    return terminals.contains("1");
  }

  public boolean inIsTerminal() {
    return terminals.contains("0");
  }

  public boolean errIsTerminal() {
    return terminal;
  }

  /** Ends a long listing that nobody reads any more. */
  public void requireOutOpen() {
    if (out.checkError()) {
      throw new FailureException("standard output was closed before the last frame.");
    }
  }

  /** A line of results, which may hold users' text. */
  public void println(String text) {
    out.println(printable(text));
  }

  public void print(Table table) {
    TerminalTable.lines(table).forEach(out::println);
  }

  /** A line of results while a bar may be showing. {@code urgent} sends it on even into a pipe. */
  public synchronized void result(String text, boolean urgent) {
    if (outIsTerminal()) {
      draw(erase());
    }
    println(text);
    if (urgent || outIsTerminal()) {
      out.flush();
    }
  }

  /** Lines to keep above the progress bar. */
  synchronized void status(List<String> lines) {
    status =
        lines.size() <= MOST_STATUS_LINES
            ? lines
            : Stream.concat(
                    lines.stream().limit(MOST_STATUS_LINES),
                    Stream.of("and " + (lines.size() - MOST_STATUS_LINES) + " more"))
                .toList();
    drawBar(barLine);
  }

  /** Shows an instruction. Returns true at Enter, and false if the input ends or it is stopped. */
  public boolean awaitEnter(String instruction, String effect, BooleanSupplier stopped) {
    try {
      // A key that was pressed earlier must not stand for this step.
      System.in.readNBytes(System.in.available());
    } catch (IOException _) {
      return false;
    }
    synchronized (this) {
      asking = true;
      status = List.of();
      draw(erase() + printable(instruction) + "\nPress Enter to " + effect + ". ");
    }
    CompletableFuture<Boolean> entered = CompletableFuture.supplyAsync(Console::readLine);
    while (!entered.isDone() && !stopped.getAsBoolean()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
    synchronized (this) {
      asking = false;
    }
    return entered.getNow(false);
  }

  /** The notes so far, with like ones joined, for a JSON document or a report to repeat. */
  public synchronized List<String> notes() {
    return notes.joined();
  }

  public synchronized void printEachNote() {
    notes.printEach();
  }

  public void json(Object document) throws IOException {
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
              .setConsumer(new DelegatingProgressBarConsumer(this::drawBar, WIDTH))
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
      synchronized (this) {
        status = List.of();
        barLine = "";
        draw(erase());
      }
    }
    synchronized (this) {
      notes.flush();
    }
  }

  @Override
  public synchronized void note(String message) {
    notes.add(message);
  }

  /** Printed like a note, but not kept for a document or a report. */
  public synchronized void aside(String message) {
    printNote(message);
  }

  private void printNote(String message) {
    draw(erase() + "rfprint: " + printable(message).replace("\n", "\nrfprint: ") + "\n");
  }

  private static boolean readLine() {
    try {
      int next = 0;
      while (next >= 0 && next != '\n') {
        next = System.in.read();
      }
      return next >= 0;
    } catch (IOException _) {
      return false;
    }
  }

  private synchronized void drawBar(String line) {
    barLine = line;
    if (!asking) {
      draw(
          erase()
              + WRAP_OFF
              + status.stream().map(row -> row + "\n").collect(Collectors.joining())
              + line
              + WRAP_ON);
      rowsAbove = status.size();
    }
  }

  /** What takes the bar and the status off the screen. */
  private String erase() {
    String codes = terminal ? CURSOR_UP.repeat(rowsAbove) + CLEAR_BELOW : "";
    rowsAbove = 0;
    return codes;
  }

  private void draw(String text) {
    err.print(text);
    err.flush();
  }
}
