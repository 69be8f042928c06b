package io.rfprint.view;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;

/**
 * Gives the latest state to each listener as a server-sent event. Each event is the whole state, so
 * a slow listener skips some, and nothing is queued for it.
 */
final class Broadcast {
  /** One more than this displaces the oldest, which may be a browser that has stopped reading. */
  static final int MOST_LISTENERS = 8;

  private final Deque<Thread> listeners = new ArrayDeque<>();
  private byte[] event = new byte[0];
  private long number;
  private boolean ended;

  synchronized boolean isHeard() {
    return !listeners.isEmpty();
  }

  /** {@code json} must be one line. */
  synchronized void publish(String json) {
    event = ("data: " + json + "\n\n").getBytes(StandardCharsets.UTF_8);
    number++;
    notifyAll();
  }

  /** Gives listeners a moment to take the last event, and ends their streams. */
  synchronized void end(long millis) throws InterruptedException {
    ended = true;
    notifyAll();
    long until = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    while (!listeners.isEmpty() && until - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, until - System.nanoTime());
    }
  }

  /** Writes the events from now on, until they end or this listener is displaced. */
  void stream(OutputStream out) throws IOException {
    long sent = join();
    try {
      // The server holds the headers back, and a browser opens its stream only when it has them.
      out.flush();
      while (true) {
        byte[] next;
        synchronized (this) {
          while (number == sent && !ended) {
            wait();
          }
          if (number == sent) {
            return;
          }
          next = event;
          sent = number;
        }
        out.write(next);
        out.flush();
      }
    } catch (InterruptedException displaced) {
      Thread.currentThread().interrupt();
    } finally {
      leave();
    }
  }

  private synchronized long join() {
    if (listeners.size() == MOST_LISTENERS) {
      listeners.removeFirst().interrupt();
    }
    listeners.add(Thread.currentThread());
    return number;
  }

  private synchronized void leave() {
    listeners.remove(Thread.currentThread());
    notifyAll();
  }
}
