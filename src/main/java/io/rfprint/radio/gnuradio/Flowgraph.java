package io.rfprint.radio.gnuradio;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import io.rfprint.FailureException;
import io.rfprint.dsp.SampleStream;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.usrp.Usrp;
import io.rfprint.radio.usrp.UsrpTime;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A GNU Radio flowgraph. GNU Radio's errors come as {@link FailureException}s.
 *
 * <pre>{@code
 * try (Flowgraph graph = new Flowgraph()) {
 *   Flowgraph.Input in = graph.input();
 *   Flowgraph.Output out = graph.output();
 *   graph.connect(in, graph.add(Block.gain(0.5)), out).start();
 *   in.write(samples);
 *   in.finish();
 *   Samples halved = out.readAll();
 * }
 * }</pre>
 *
 * <p>Blocks with a filter keep their last samples, so write zeros after a finite input.
 */
public final class Flowgraph implements AutoCloseable {
  private @Nullable Pointer pointer;

  public Flowgraph() {
    Shim.load();
    PointerByReference made = new PointerByReference();
    Shim.check(Shim.make(made));
    pointer = made.getValue();
  }

  public Node add(Block block) {
    return new Node(block);
  }

  public Input input() {
    return new Input();
  }

  public Output output() {
    return new Output();
  }

  /** Connects each block's first output to the next one's first input. */
  public Flowgraph connect(Node... chain) {
    for (int n = 1; n < chain.length; n++) {
      connect(chain[n - 1], 0, chain[n], 0);
    }
    return this;
  }

  public Flowgraph connect(Node from, int output, Node to, int input) {
    if (from.graph() != this || to.graph() != this) {
      throw new IllegalArgumentException("the block belongs to another flowgraph");
    }
    Shim.check(Shim.connect(pointer(), from.number, output, to.number, input));
    return this;
  }

  /** Starts its threads, which takes a few milliseconds. */
  public void start() {
    Shim.check(Shim.start(pointer()));
  }

  /** Starts it and waits for its sources to end. */
  public void run() {
    start();
    Shim.check(Shim.await(pointer()));
  }

  /** Stops it and frees its blocks. No other thread may still be using it. */
  @Override
  public void close() {
    Pointer open = pointer;
    pointer = null;
    if (open != null) {
      Shim.check(Shim.free(open));
    }
  }

  Pointer pointer() {
    if (pointer == null) {
      throw new IllegalStateException("the flowgraph is closed");
    }
    return pointer;
  }

  /** A block in this flowgraph. */
  public sealed class Node {
    final int number;

    private Node(Block block) {
      // JNA passes an empty array as an invalid pointer.
      double[] numbers = Arrays.copyOf(block.numbers, block.numbers.length + 1);
      number =
          Shim.check(Shim.add(pointer(), block.kind, numbers, block.numbers.length, block.text));
    }

    private Flowgraph graph() {
      return Flowgraph.this;
    }
  }

  /** A source that Java feeds. It queues whatever it is given. */
  public final class Input extends Node {
    private Input() {
      super(new Block("input", ""));
    }

    public void write(Samples samples) {
      write(samples, new UsrpTime(-1, 0));
    }

    /** Ends its stream, after what is queued. */
    public void finish() {
      Shim.check(Shim.finish(pointer(), number));
    }

    /** As one burst for a USRP sink. */
    void write(Samples samples, UsrpTime time) {
      FloatBuffer buffer = FloatBuffer.allocate(2 * samples.length());
      samples.interleave(buffer);
      Shim.check(
          Shim.write(pointer(), number, buffer, samples.length(), time.seconds(), time.fraction()));
    }
  }

  /** A sink that Java reads, as a stream that ends when the flowgraph does. */
  public final class Output extends Node implements SampleStream {
    private static final int MOST_PER_READ = Usrp.Packet.CAPACITY;
    private static final double POLL_SECONDS = 0.1;

    private final FloatBuffer buffer =
        ByteBuffer.allocateDirect(2 * Float.BYTES * MOST_PER_READ)
            .order(ByteOrder.nativeOrder())
            .asFloatBuffer();
    private final Samples block = new Samples(MOST_PER_READ);
    private final double[] place = new double[3];

    private Output() {
      super(new Block("output", ""));
    }

    @Override
    public int read(Samples into, int at, int most) {
      int count = 0;
      while (count == 0) {
        count = poll(Math.min(most, MOST_PER_READ), POLL_SECONDS);
      }
      if (count != END) {
        block.deinterleave(buffer, count);
        block.copyTo(0, into, at, count);
      }
      return count;
    }

    /** Everything up to the flowgraph's end. */
    public Samples readAll() {
      Samples all = new Samples(MOST_PER_READ);
      int length = 0;
      for (int count = 0; count != END; count = read(all, length, MOST_PER_READ)) {
        length += count;
        all = length + MOST_PER_READ > all.length() ? all.slice(0, 2 * all.length()) : all;
      }
      return all.slice(0, length);
    }

    /** A USRP source's next samples with their time. Returns their number, 0 if none come. */
    int read(Usrp.Packet into, double rateHz, double timeoutSeconds) {
      int count = poll(MOST_PER_READ, timeoutSeconds);
      if (count == END) {
        throw new FailureException("GNU Radio's source has stopped.");
      }
      into.fill(
          new UsrpTime((long) place[0], place[1]).samples(rateHz) + (long) place[2], buffer, count);
      return count;
    }

    private int poll(int most, double timeoutSeconds) {
      return Shim.check(Shim.read(pointer(), number, buffer, most, timeoutSeconds, place));
    }
  }
}
