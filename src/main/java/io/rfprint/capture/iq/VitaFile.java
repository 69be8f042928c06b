package io.rfprint.capture.iq;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Format;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.Limits;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.SampleFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * VITA 49 packets, end to end: big-endian words, of which the first gives a packet's type, its
 * optional fields, a counter and its length. Each stream of data packets is a channel.
 */
@API(status = INTERNAL)
public final class VitaFile implements Format {
  private static final int CONTEXT = 4;
  private static final int LAST_TYPE = 7;
  private static final int COUNTS = 16;
  private static final int FEWEST_WORDS = 16;
  private static final int CONVINCING_PACKETS = 3;
  private static final int MOST_STREAMS = 64;
  private static final int MOST_PIECES = 1_000_000;

  /** Enough for a header, and for a context packet's fields up to its rate. */
  private static final int READ_BYTES = 128;

  /** The words of a context packet's fields, by their bits from 30 down to that of the rate. */
  private static final int[] FIELD_WORDS = {1, 2, 2, 2, 2, 2, 1, 1, 1, 2};

  private static final int FREQUENCY_BIT = 27;
  private static final int RATE_BIT = 21;

  /** Bits that each add a further word of such bits. */
  private static final int FURTHER_BITS = 0x8e;

  /** A packet's first two words. */
  private record Packet(int first, int second) {
    int type() {
      return first >>> 28;
    }

    boolean isData() {
      return type() <= 1;
    }

    int stream() {
      return type() == 0 ? 0 : second;
    }

    int count() {
      return (first >> 16) % COUNTS;
    }

    int bytes() {
      return Integer.BYTES * (first & 0xffff);
    }

    /** The first word, the stream's id, the class id, and the two timestamps. */
    int headerBytes() {
      return Integer.BYTES
          * (1
              + (type() == 0 || type() == 2 ? 0 : 1)
              + 2 * ((first >> 27) & 1)
              + Integer.signum((first >> 22) & 3)
              + 2 * Integer.signum((first >> 20) & 3));
    }

    int payloadBytes() {
      return bytes() - headerBytes() - (isData() ? Integer.BYTES * ((first >> 26) & 1) : 0);
    }

    boolean isPossible() {
      return type() <= LAST_TYPE && payloadBytes() >= 0;
    }

    boolean follows(Packet before) {
      return count() == (before.count() + 1) % COUNTS;
    }
  }

  /** The samples of one stream so far. */
  private static final class Channel {
    private final Extents extents = new Extents();
    private final List<Long> breaks = new ArrayList<>();
    private @Nullable Packet last;

    void add(Packet packet, long offset, long bytes) {
      if (last != null && !packet.follows(last)) {
        breaks.add(extents.bytes());
      }
      last = packet;
      if (bytes > 0) {
        extents.add(offset, bytes);
      }
    }
  }

  /** It has no signature, so data packets must agree with the one before them in their stream. */
  @Override
  public boolean recognises(Head head, ReadOptions options) {
    ByteBuffer bytes = head.buffer(ByteOrder.BIG_ENDIAN);
    Map<Integer, Packet> latest = new HashMap<>();
    int agreeing = 0;
    int at = 0;
    while (at + 2 * Integer.BYTES <= bytes.limit() && agreeing < CONVINCING_PACKETS) {
      Packet packet = new Packet(bytes.getInt(at), bytes.getInt(at + Integer.BYTES));
      if (!packet.isPossible()) {
        break;
      }
      Packet before = packet.isData() ? latest.put(packet.stream(), packet) : null;
      if (before != null
          && before.first >> 20 == packet.first >> 20
          && before.bytes() >= FEWEST_WORDS * Integer.BYTES
          && packet.follows(before)
          && (packet.type() == 1 || packet.bytes() == before.bytes())) {
        // A stream's id is 32 more bits that agree.
        agreeing += packet.type() == 1 || packet.first >> 20 != 0 ? CONVINCING_PACKETS : 1;
      }
      at += packet.bytes();
    }
    return agreeing >= CONVINCING_PACKETS;
  }

  @Override
  public IqRecording open(Member file, ReadOptions options, Progress progress) throws IOException {
    Path path = file.path();
    Map<Integer, Channel> channels = new TreeMap<>(Integer::compareUnsigned);
    Map<Integer, StatedTuning> tunings = new HashMap<>();
    try (FileChannel in = FileChannel.open(file.file())) {
      for (long at = 0; at < file.size(); ) {
        ByteBuffer bytes = ByteBuffer.allocate(READ_BYTES);
        in.read(bytes, at);
        Packet packet = new Packet(bytes.getInt(0), bytes.getInt(Integer.BYTES));
        if (bytes.position() < Integer.BYTES
            || (packet.isPossible() && at + packet.bytes() > file.size())) {
          options.cut(path, "it ends inside a VITA 49 packet", progress);
          break;
        }
        if (!packet.isPossible() || channels.size() > MOST_STREAMS) {
          throw new BadInputException(
              path,
              "holds VITA 49 packets, and is damaged at byte "
                  + at
                  + ". Copy it again, or keep the packets before that: head -c "
                  + at
                  + " FILE");
        }
        if (packet.isData()) {
          Channel channel = channels.computeIfAbsent(packet.stream(), _ -> new Channel());
          channel.add(packet, at + packet.headerBytes(), packet.payloadBytes());
          Limits.require(
              path,
              "changes in the distance between packets",
              channel.extents.entries() + channel.breaks.size(),
              MOST_PIECES);
        } else if (packet.type() == CONTEXT && tunings.size() < MOST_STREAMS) {
          tunings.merge(
              packet.stream(), tuning(packet, bytes), (a, b) -> a.rateHz() != null ? a : b);
        }
        at += packet.bytes();
      }
    }
    if (channels.isEmpty()) {
      throw new BadInputException(path, "holds no whole VITA 49 packet of samples.");
    }
    int stream = List.copyOf(channels.keySet()).get(options.channelOf(path, channels.size()));
    Channel channel = Objects.requireNonNull(channels.get(stream));
    if (!channel.breaks.isEmpty()) {
      progress.note(
          path
              + ": its counters show that packets were lost, in "
              + channel.breaks.size()
              + " places. No frame is read across those.");
    }
    StatedTuning tuning =
        tunings.getOrDefault(
            stream,
            tunings.size() == 1 ? tunings.values().iterator().next() : StatedTuning.NOTHING);
    return new StatedSamples("a file of VITA 49 packets", SampleFormat.named("ci16_be"), 1, tuning)
        .open(
            path,
            List.of(file.file()),
            channel.extents,
            channel.breaks,
            options.withChannel(0),
            progress);
  }

  /** Frequencies have 64 bits, of which 20 lie after the point. */
  private static StatedTuning tuning(Packet packet, ByteBuffer bytes) {
    int fields = bytes.getInt(packet.headerBytes());
    int at = packet.headerBytes() + Integer.BYTES * (1 + Integer.bitCount(fields & FURTHER_BITS));
    Map<Integer, Double> hertz = new HashMap<>();
    for (int n = 0; n < FIELD_WORDS.length; n++) {
      int bit = RATE_BIT + FIELD_WORDS.length - 1 - n;
      if (((fields >> bit) & 1) == 1 && at + Long.BYTES <= packet.bytes()) {
        hertz.put(bit, Math.scalb((double) bytes.getLong(at), -20));
        at += Integer.BYTES * FIELD_WORDS[n];
      }
    }
    return new StatedTuning(hertz.get(RATE_BIT), hertz.get(FREQUENCY_BIT));
  }
}
