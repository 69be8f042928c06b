package io.rfprint.cli;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apiguardian.api.API;

/** Turns Ctrl-C into a request to stop, and holds the JVM's exit until the work has wound down. */
@API(status = INTERNAL)
public final class Interrupt implements AutoCloseable {
  private final long mostSeconds;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook = new Thread(this::hold, "interrupt");
  private volatile boolean requested;

  public Interrupt() {
    this(20);
  }

  private Interrupt(long mostSeconds) {
    this.mostSeconds = mostSeconds;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** For work that may not ask whether to stop, such as reading a pipe. */
  public static Interrupt briefly() {
    return new Interrupt(1);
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
      closed.await(mostSeconds, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
