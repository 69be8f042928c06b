package io.rfprint.view;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.campaign.Amendment;
import io.rfprint.campaign.Watcher;
import io.rfprint.evaluation.Enrolled;
import io.rfprint.evaluation.Identifier;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The live view. Whoever works only leaves it news, and never waits. Its own thread measures what
 * has come, four times a second, and publishes the state while a browser listens.
 */
@API(status = INTERNAL)
public final class LiveView implements Watcher, AutoCloseable {
  private static final long TICK_MILLIS = 250;

  /** More sightings than this in a tick are passed over, which bounds its work and its memory. */
  private static final int MOST_SIGHTINGS = 100;

  private static final long PARTING_MILLIS = 500;

  /** Whether the work is over, and what came of it. */
  record Ending(boolean failed, String message) {}

  /**
   * The methods' ranking, as the terminal gives it.
   *
   * @param rows the table, with its header first; empty if there is none
   * @param report where the report is, or why there is none
   */
  @API(status = INTERNAL)
  public record Scores(String verdict, List<List<String>> rows, String note, String report) {}

  /** What the page gets. A part that the work does not have is null. */
  private record State(
      String activity,
      boolean emulated,
      @Nullable String instruction,
      @Nullable String pause,
      @Nullable Ending ending,
      @Nullable Amendment amendment,
      @Nullable Scores scores,
      LabState.@Nullable Shown lab,
      Senders.@Nullable Shown senders) {}

  private final Broadcast broadcast = new Broadcast();
  private final ViewServer server;
  private final Consumer<RuntimeException> fault;
  private final LabState lab = new LabState();
  private final BlockingQueue<Sighting> sightings = new ArrayBlockingQueue<>(MOST_SIGHTINGS);

  /** Since the last tick, the last standing of each step's part, so that none is passed over. */
  private final Deque<Standing> standings = new ArrayDeque<>();

  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread thread = new Thread(this::work, "rfprint view");
  private volatile String activity = "Starting";
  private volatile boolean emulated;
  private volatile @Nullable Standing standing;
  private volatile @Nullable String instruction;
  private volatile @Nullable String pause;
  private volatile @Nullable Ending ending;
  private volatile @Nullable Senders senders;
  private volatile @Nullable Amendment amendment;
  private volatile @Nullable Scores scores;
  private volatile @Nullable UnaryOperator<String> redo;

  /** Opens the port. {@code fault} is told if the view stops working; the work itself goes on. */
  public LiveView(Consumer<RuntimeException> fault) throws IOException {
    this.fault = fault;
    server = new ViewServer(broadcast);
    thread.setDaemon(true);
    thread.start();
  }

  public URI address() {
    return server.address();
  }

  /** Names the work, and says whether any of its radios are emulated. */
  public void doing(String what, boolean withEmulated) {
    activity = what;
    emulated = withEmulated;
  }

  /** Shows the decisions that the returned consumer is given. */
  public Consumer<Identifier.Decision> identifying(Enrolled model) {
    Senders shown = new Senders(model);
    senders = shown;
    doing("Waiting for input", false);
    return shown::add;
  }

  /** Shows what an amendment keeps, sets aside and captures, once the campaign has begun. */
  public void amends(@Nullable Amendment intended) {
    amendment = intended;
  }

  /** Lets the advice name the command that captures a device again. */
  public void redoesWith(UnaryOperator<String> command) {
    redo = command;
  }

  public void scored(Scores found) {
    scores = found;
  }

  /** Whether the work came far enough for the page to show more than its ending. */
  public boolean hasContent() {
    Senders decided = senders;
    return standing != null || (decided != null && !decided.shown().senders().isEmpty());
  }

  /** Only the first ending counts. */
  public synchronized void end(boolean failed, String message) {
    if (ending == null) {
      ending = new Ending(failed, message);
    }
  }

  @Override
  public void recall(List<Part> parts) {
    lab.recall(parts);
  }

  @Override
  public void stands(Standing now) {
    synchronized (standings) {
      Standing last = standings.peekLast();
      if (last != null && last.step() == now.step() && last.onAir().equals(now.onAir())) {
        standings.removeLast();
      }
      standings.add(now);
      standing = now;
    }
  }

  @Override
  public void tried(Sighting sighting) {
    sightings.offer(sighting);
  }

  @Override
  public void awaits(@Nullable String asked) {
    instruction = asked;
  }

  @Override
  public void pauses(@Nullable String reason) {
    pause = reason;
  }

  @Override
  public void close() {
    closed.countDown();
    try (server) {
      thread.join();
      broadcast.end(PARTING_MILLIS);
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
  }

  private void work() {
    try {
      for (boolean last = false; !last; ) {
        last = closed.await(TICK_MILLIS, TimeUnit.MILLISECONDS);
        tick();
      }
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      fault.accept(e);
      publish(
          new State(
              activity,
              emulated,
              null,
              null,
              new Ending(true, "The view has failed. The work goes on in the terminal."),
              null,
              null,
              null,
              null));
    }
  }

  private void tick() {
    // Read first, so that what is published as the end includes all that came before it.
    Ending end = ending;
    List<Sighting> news = new ArrayList<>();
    sightings.drainTo(news);
    List<Standing> moved;
    Standing now;
    synchronized (standings) {
      moved = List.copyOf(standings);
      standings.clear();
      now = standing;
    }
    lab.update(moved, news, end != null);
    if (broadcast.isHeard()) {
      Senders decided = senders;
      publish(
          new State(
              activity,
              emulated,
              instruction,
              pause,
              end,
              now == null ? null : amendment,
              scores,
              now == null ? null : lab.shown(now, end != null, redo),
              decided == null ? null : decided.shown()));
    }
  }

  private void publish(State state) {
    broadcast.publish(Json.MAPPER.valueToTree(state).toString());
  }
}
