package io.rfprint.cli;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.apiguardian.api.API;

/** Turns Ctrl-C into a request to stop, and holds the JVM's exit until the work has wound down. */
@API(status = INTERNAL)
public final class Interrupt implements AutoCloseable {
  private static final long POLL_MILLIS = 50;

  private final long mostSeconds;
  private final Runnable overdue;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook = new Thread(this::hold, "interrupt");
  private volatile boolean requested;

  public Interrupt() {
    this(20, () -> {});
  }

  private Interrupt(long mostSeconds, Runnable overdue) {
    this.overdue = overdue;
    this.mostSeconds = mostSeconds;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /**
   * For work that may not ask whether to stop. If it does not, {@code overdue} runs before the
   * exit.
   */
  public static Interrupt briefly(Runnable overdue) {
    return new Interrupt(1, overdue);
  }

  /**
   * Does work that may block for ever, such as reading a pipe, on a thread of its own. At Ctrl-C it
   * returns false and leaves that thread behind.
   */
  public boolean completes(Runnable work) {
    FutureTask<Boolean> task = new FutureTask<>(work, true);
    Thread thread = Thread.ofPlatform().name("rfprint input").daemon().start(task);
    try {
      while (thread.isAlive() && !requested) {
        thread.join(POLL_MILLIS);
      }
      return !requested && task.get();
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      return false;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException own ? own : new IllegalStateException(e);
    }
  }

  public boolean requested() {
    return requested;
  }

  @Override
  public void close() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyExiting) {
      requested = true;
    }
  }

  private void hold() {
    requested = true;
    try {
      if (!closed.await(mostSeconds, TimeUnit.SECONDS)) {
        overdue.run();
      }
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
  }
}
