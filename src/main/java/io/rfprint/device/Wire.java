package io.rfprint.device;

import io.rfprint.BadInputException;
import io.rfprint.FailureException;
import io.rfprint.storage.Framing;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Calls in both directions over one pair of streams. Each end also sends a heartbeat, and takes the
 * other for lost when it falls silent.
 */
final class Wire implements AutoCloseable {
  private static final long BEAT_MILLIS = 500;
  private static final long POLL_NANOS = 20_000_000;
  private static final long SILENCE_NANOS = 5_000_000_000L;

  private static final byte BEAT = 0;
  private static final byte CALL = 1;
  private static final byte RESULT = 2;
  private static final byte FAILURE = 3;
  private static final int HEADER = 1 + 2 * Integer.BYTES;

  /** The other end is gone. */
  static final class Lost extends RuntimeException {
    Lost() {
      super("the connection was lost");
    }
  }

  /** Answers the other end's calls, each on a thread of its own. */
  @FunctionalInterface
  interface Handler {
    ByteBuffer answer(int topic, ByteBuffer request);
  }

  private final ReadableByteChannel in;
  private final OutputStream out;
  private final WritableByteChannel outChannel;
  private final AtomicInteger calls = new AtomicInteger();
  private final Map<Integer, CompletableFuture<ByteBuffer>> waiting = new ConcurrentHashMap<>();
  private final AtomicBoolean ended = new AtomicBoolean();
  private final ExecutorService threads = Executors.newCachedThreadPool(Wire::daemon);
  private volatile long heardAt;
  private volatile Runnable onEnd = () -> {};

  Wire(InputStream in, OutputStream out) {
    this.in = Channels.newChannel(in);
    this.out = out;
    outChannel = Channels.newChannel(out);
  }

  /** {@code onEnd} runs once, when the wire is lost or closed. */
  void start(Handler handler, Runnable onEnd) {
    heardAt = System.nanoTime();
    this.onEnd = onEnd;
    daemon(() -> listen(handler)).start();
    // A write can block on a dead connection, so the watch has a thread of its own.
    daemon(() -> everyBeat(() -> send(BEAT, 0, 0, ByteBuffer.allocate(0)))).start();
    daemon(() -> everyBeat(this::watch)).start();
  }

  /** Throws a {@link FailureException} with the other end's message if its handler failed. */
  ByteBuffer call(int topic, ByteBuffer request) {
    int id = calls.incrementAndGet();
    CompletableFuture<ByteBuffer> result = new CompletableFuture<>();
    waiting.put(id, result);
    try {
      if (ended.get()) {
        throw new Lost();
      }
      send(CALL, id, topic, request);
      return result.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      waiting.remove(id);
    }
  }

  /** Waits until the wire ends, or {@code stopped} is true. */
  void awaitEnd(BooleanSupplier stopped) {
    while (!ended.get() && !stopped.getAsBoolean()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  @Override
  public void close() {
    if (!ended.getAndSet(true)) {
      onEnd.run();
    }
    waiting.values().forEach(result -> result.completeExceptionally(new Lost()));
    threads.shutdown();
  }

  private void listen(Handler handler) {
    try {
      for (ByteBuffer message = Framing.read(in); message != null; message = Framing.read(in)) {
        heardAt = System.nanoTime();
        byte kind = message.get();
        int id = message.getInt();
        int topic = message.getInt();
        ByteBuffer body = message.slice();
        CompletableFuture<ByteBuffer> result = waiting.get(id);
        if (kind == CALL) {
          threads.execute(() -> answer(handler, id, topic, body));
        } else if (kind == RESULT && result != null) {
          result.complete(body);
        } else if (kind == FAILURE && result != null) {
          result.completeExceptionally(
              new FailureException(StandardCharsets.UTF_8.decode(body).toString()));
        }
      }
    } catch (IOException | RuntimeException broken) {
      // Whatever broke the stream, the callers learn that it is lost.
    } finally {
      close();
    }
  }

  private void answer(Handler handler, int id, int topic, ByteBuffer request) {
    try {
      send(RESULT, id, topic, handler.answer(topic, request));
    } catch (RuntimeException | LinkageError e) {
      String reason =
          e instanceof FailureException || e instanceof BadInputException
              ? e.getMessage()
              : "internal error: " + e;
      send(FAILURE, id, topic, StandardCharsets.UTF_8.encode(String.valueOf(reason)));
    }
  }

  private void send(byte kind, int id, int topic, ByteBuffer body) {
    ByteBuffer message =
        ByteBuffer.allocate(HEADER + body.remaining()).order(ByteOrder.LITTLE_ENDIAN);
    message.put(kind).putInt(id).putInt(topic).put(body.duplicate()).flip();
    try {
      synchronized (out) {
        Framing.write(outChannel, message);
        out.flush();
      }
    } catch (IOException _) {
      close();
    }
  }

  private void watch() {
    if (System.nanoTime() - heardAt > SILENCE_NANOS) {
      close();
    }
  }

  private void everyBeat(Runnable action) {
    while (!ended.get()) {
      action.run();
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(BEAT_MILLIS));
    }
  }

  private static Thread daemon(Runnable work) {
    return Thread.ofPlatform().name("agent wire").daemon().unstarted(work);
  }
}
