package io.rfprint.radio.emulated;

import io.rfprint.dsp.Samples;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * What a radio in another process says to the air, and what it hears back. Both are little-endian,
 * with samples as float32 I and Q at the end. native/virtual-usrp/air_link.cpp is one other end.
 */
final class AirMessage {
  private AirMessage() {}

  /** What is asked. The order is that of the numbers on the wire. */
  enum Op {
    /** A line for each radio: its serial number and model. */
    LIST,
    /** The radio's clock, after time has passed until it shows at least {@code time}. */
    NOW,
    TRANSMIT,
    /** {@code count} samples from {@code time} on. */
    RECEIVE,
    /** Starts listening; with buffers of the listener's own if {@code count} is 1. */
    LISTEN,
    /** The listener's next samples, if some come within {@code count} milliseconds. */
    HEAR,
    DEAFEN,
    /** The radio's temperature in thousandths of a degree Celsius, in the answer's time. */
    TEMPERATURE
  }

  /** How it went. A refusal's body says why. */
  enum Status {
    DONE,
    LATE,
    REFUSED
  }

  /** It carries the settings of the direction that it is about. Times count at {@code rateHz}. */
  record Request(
      Op op,
      int radio,
      boolean secondAntenna,
      double frequencyHz,
      double gainDb,
      double rateHz,
      long time,
      int count,
      Samples samples) {
    @SuppressWarnings("EnumOrdinal")
    static Request read(ByteBuffer bytes) {
      bytes.order(ByteOrder.LITTLE_ENDIAN);
      return new Request(
          Op.values()[bytes.getInt()],
          bytes.getInt(),
          bytes.getInt() != 0,
          bytes.getDouble(),
          bytes.getDouble(),
          bytes.getDouble(),
          bytes.getLong(),
          bytes.getInt(),
          rest(bytes));
    }

    @SuppressWarnings("EnumOrdinal")
    ByteBuffer toBytes() {
      ByteBuffer bytes =
          littleEndian(4 * Integer.BYTES + 4 * Long.BYTES + 2 * Float.BYTES * samples.length());
      bytes
          .putInt(op.ordinal())
          .putInt(radio)
          .putInt(secondAntenna ? 1 : 0)
          .putDouble(frequencyHz)
          .putDouble(gainDb)
          .putDouble(rateHz)
          .putLong(time)
          .putInt(count);
      samples.interleave(bytes.asFloatBuffer());
      return bytes.rewind();
    }
  }

  record Response(Status status, long time, ByteBuffer body) {
    static Response done(long time, Samples samples) {
      ByteBuffer body = littleEndian(2 * Float.BYTES * samples.length());
      samples.interleave(body.asFloatBuffer());
      return new Response(Status.DONE, time, body);
    }

    @SuppressWarnings("EnumOrdinal")
    static Response read(ByteBuffer bytes) {
      bytes.order(ByteOrder.LITTLE_ENDIAN);
      return new Response(Status.values()[bytes.getInt()], bytes.getLong(), bytes);
    }

    Samples samples() {
      return rest(body);
    }

    static Response of(Status status, String text) {
      return new Response(status, 0, StandardCharsets.UTF_8.encode(text));
    }

    @SuppressWarnings("EnumOrdinal")
    ByteBuffer toBytes() {
      return littleEndian(Integer.BYTES + Long.BYTES + body.remaining())
          .putInt(status.ordinal())
          .putLong(time)
          .put(body.duplicate())
          .flip();
    }
  }

  private static ByteBuffer littleEndian(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static Samples rest(ByteBuffer bytes) {
    Samples samples = new Samples(bytes.remaining() / (2 * Float.BYTES));
    samples.deinterleave(bytes.asFloatBuffer(), samples.length());
    return samples;
  }
}
