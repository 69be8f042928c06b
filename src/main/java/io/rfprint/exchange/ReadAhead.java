package io.rfprint.exchange;

import io.rfprint.FailureException;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.BlockListening;
import io.rfprint.radio.Listening;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioFault;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A real radio's stream, received by a thread that does nothing else. A long frame or a slow disk
 * then holds up only the reader, for up to 0.8 s. Until it is closed, that thread owns the radio.
 */
final class ReadAhead extends BlockListening {
  private static final int BLOCK = 1 << 14;
  private static final int MOST_BLOCKS = 1024;
  private static final FloatBuffer NONE = FloatBuffer.allocate(0);
  private static final long WAIT_MILLIS = 100;

  /** Samples, all I and then all Q; or none, with the radio's clock; or what the radio threw. */
  private record Block(
      long time, FloatBuffer samples, int count, @Nullable RuntimeException thrown) {}

  private final Radio radio;
  private final Listening source;
  private final BlockingQueue<Block> received = new LinkedBlockingQueue<>(MOST_BLOCKS);
  private final BlockingQueue<FloatBuffer> spare = new LinkedBlockingQueue<>();
  private final Thread thread = new Thread(this::receive, "rfprint radio");
  private volatile boolean closed;
  private final Samples reading = new Samples(BLOCK);
  private long clock;

  // The receiving thread's.
  private final Samples filling = new Samples(BLOCK);
  private long fillingFrom;
  private int filled;

  ReadAhead(Radio radio) {
    this.radio = radio;
    source = radio.listen();
    clock = radio.now();
    thread.setDaemon(true);
    thread.start();
  }

  /** The radio's clock, as far as the reader has come. */
  long clock() {
    return clock;
  }

  @Override
  protected void fetch() {
    Block block;
    try {
      block = received.poll(WAIT_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new FailureException("interrupted.", e);
    }
    if (block == null && !thread.isAlive() && received.isEmpty()) {
      throw new FailureException("the thread that receives from the radio has ended.");
    }
    if (block != null && block.thrown != null) {
      throw block.thrown;
    }
    if (block != null) {
      clock = block.time;
    }
    if (block != null && block.count > 0) {
      block.samples.get(0, reading.i(), 0, block.count).get(BLOCK, reading.q(), 0, block.count);
      spare.add(block.samples);
      offer(block.time, reading, block.count);
    }
  }

  @Override
  public void close() {
    closed = true;
    source.wake();
    try {
      while (thread.isAlive()) {
        received.clear();
        thread.join(1);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new FailureException("interrupted.", e);
    }
    source.close();
  }

  private void receive() {
    try {
      for (boolean usable = true; usable && !closed; ) {
        try {
          receiveSome();
        } catch (RuntimeException thrown) {
          handOver();
          received.put(new Block(0, NONE, 0, thrown));
          usable = thrown instanceof RadioFault;
        }
      }
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
  }

  private void receiveSome() throws InterruptedException {
    long time = source.next();
    if (time != fillingFrom + filled || filled == BLOCK) {
      handOver();
      fillingFrom = time;
    }
    if (time == NOTHING) {
      received.put(new Block(radio.now(), NONE, 0, null));
    } else {
      filled += source.read(filling, filled, BLOCK - filled);
    }
  }

  private void handOver() throws InterruptedException {
    if (filled > 0) {
      // Outside the heap, where a garbage collection need not copy it while the radio waits.
      FloatBuffer samples =
          Objects.requireNonNullElseGet(
              spare.poll(),
              () ->
                  ByteBuffer.allocateDirect(2 * BLOCK * Float.BYTES)
                      .order(ByteOrder.nativeOrder())
                      .asFloatBuffer());
      samples.put(0, filling.i(), 0, filled).put(BLOCK, filling.q(), 0, filled);
      received.put(new Block(fillingFrom, samples, filled, null));
      fillingFrom = NOTHING;
      filled = 0;
    }
  }
}
