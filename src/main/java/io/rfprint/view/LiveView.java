package io.rfprint.view;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.campaign.Watcher;
import io.rfprint.evaluation.Enrolled;
import io.rfprint.evaluation.Identifier;
import io.rfprint.evaluation.Source;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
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

  /** What the page gets. {@code lab} and {@code senders} are null where there are none. */
  private record State(
      String activity,
      boolean emulated,
      @Nullable String instruction,
      @Nullable String pause,
      @Nullable Ending ending,
      LabState.@Nullable Shown lab,
      Senders.@Nullable Shown senders) {}

  private final Broadcast broadcast = new Broadcast();
  private final ViewServer server;
  private final Consumer<RuntimeException> fault;
  private final LabState lab = new LabState();
  private final BlockingQueue<Sighting> sightings = new ArrayBlockingQueue<>(MOST_SIGHTINGS);
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread thread = new Thread(this::work, "rfprint view");
  private volatile String activity = "Starting";
  private volatile boolean emulated;
  private volatile @Nullable Standing standing;
  private volatile @Nullable String instruction;
  private volatile @Nullable String pause;
  private volatile @Nullable Ending ending;
  private volatile @Nullable Senders senders;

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
  public Consumer<Identifier.Decision> identifying(Enrolled model, Source source) {
    Senders shown = new Senders(model);
    senders = shown;
    doing("Identifying", source != Source.RECORDED);
    return shown::add;
  }

  /** Only the first ending counts. */
  public void end(boolean failed, String message) {
    if (ending == null) {
      ending = new Ending(failed, message);
    }
  }

  @Override
  public void recall(List<Path> folders) {
    lab.recall(folders);
  }

  @Override
  public void stands(Standing now) {
    standing = now;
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
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void work() {
    try {
      for (boolean last = false; !last; ) {
        last = closed.await(TICK_MILLIS, TimeUnit.MILLISECONDS);
        tick();
      }
    } catch (InterruptedException e) {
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
              null));
    }
  }

  private void tick() {
    // Read first, so that what is published as the end includes all that came before it.
    Ending end = ending;
    Standing now = standing;
    List<Sighting> news = new ArrayList<>();
    sightings.drainTo(news);
    lab.update(now, news, end != null, instruction != null || pause != null);
    if (broadcast.isHeard()) {
      Senders decided = senders;
      publish(
          new State(
              activity,
              emulated,
              instruction,
              pause,
              end,
              now == null ? null : lab.shown(now),
              decided == null ? null : decided.shown()));
    }
  }

  private void publish(State state) {
    broadcast.publish(Json.MAPPER.valueToTree(state).toString());
  }
}
