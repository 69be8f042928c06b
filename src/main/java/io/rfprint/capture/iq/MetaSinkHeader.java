package io.rfprint.capture.iq;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One header of GNU Radio's file meta sink: a dictionary of fixed size, and then one of extras,
 * both serialised as in {@code pmt_serialize.cc}.
 *
 * @param length of both dictionaries
 * @param bytes of the samples that it describes; zero until the sink has finished them
 * @param type a {@code gr_file_types}
 * @param seconds with {@code fraction}, the first sample's time
 */
record MetaSinkHeader(
    long length,
    long bytes,
    long type,
    long itemBytes,
    boolean complex,
    double rateHz,
    long seconds,
    double fraction,
    @Nullable Double frequencyHz) {
  private static final int FIXED_BYTES = 149;
  private static final int MOST_EXTRA_BYTES = 1 << 16;
  private static final int DEEPEST = 16;

  // The tags of pmt_serial_tags.h.
  private static final int TRUE = 0;
  private static final int FALSE = 1;
  private static final int SYMBOL = 2;
  private static final int INT32 = 3;
  private static final int DOUBLE = 4;
  private static final int COMPLEX = 5;
  private static final int NULL = 6;
  private static final int PAIR = 7;
  private static final int VECTOR = 8;
  private static final int DICT = 9;
  private static final int UNIFORM_VECTOR = 10;
  private static final int UINT64 = 11;
  private static final int TUPLE = 12;
  private static final int INT64 = 13;

  /** Of an element of each kind of uniform vector, from u8 to c64. */
  private static final List<Integer> ELEMENT_BYTES = List.of(1, 1, 2, 2, 4, 4, 8, 8, 4, 8, 8, 16);

  /** Whether these bytes begin with one of the sink's keys, in a dictionary. */
  static boolean begins(String text) {
    return text.matches(
        "(?s)[\\x07\\x09]\\x07\\x02\\x00.(strt|bytes|cplx|type|size|rx_time|rx_rate|version).*");
  }

  /** The first bytes at that place, a character for each. */
  static String peek(FileChannel file, long at) throws IOException {
    return StandardCharsets.ISO_8859_1.decode(bytes(file, at, FIXED_BYTES)).toString();
  }

  /** Null unless a whole header lies there. */
  static @Nullable MetaSinkHeader read(FileChannel file, long at) throws IOException {
    Map<Object, Object> fixed = dictionary(bytes(file, at, FIXED_BYTES));
    if (fixed.get("strt") instanceof Long length
        && length >= FIXED_BYTES
        && length <= file.size() - at
        && fixed.get("bytes") instanceof Long bytes
        && bytes >= 0
        && fixed.get("type") instanceof Long type
        && fixed.get("size") instanceof Long size
        && size > 0
        && fixed.get("cplx") instanceof Boolean complex
        && fixed.get("rx_rate") instanceof Number rate
        && fixed.get("rx_time") instanceof List<?> time
        && time.size() == 2
        && time.get(0) instanceof Number seconds
        && time.get(1) instanceof Number fraction) {
      Map<Object, Object> extras =
          dictionary(
              bytes(
                  file, at + FIXED_BYTES, (int) Math.min(MOST_EXTRA_BYTES, length - FIXED_BYTES)));
      return new MetaSinkHeader(
          length,
          bytes,
          type,
          size,
          complex,
          rate.doubleValue(),
          seconds.longValue(),
          fraction.doubleValue(),
          extras.get("rx_freq") instanceof Number hz && Double.isFinite(hz.doubleValue())
              ? hz.doubleValue()
              : null);
    }
    return null;
  }

  private static ByteBuffer bytes(FileChannel file, long at, int most) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(most);
    file.read(bytes, at);
    return bytes.flip();
  }

  /** Its entries, as far as they can be read. Older versions tag its links as plain pairs. */
  private static Map<Object, Object> dictionary(ByteBuffer in) {
    Map<Object, Object> entries = new HashMap<>();
    try {
      for (int tag = in.get(); tag == DICT || tag == PAIR; tag = in.get()) {
        if (value(in, 0) instanceof List<?> pair && pair.size() == 2) {
          entries.putIfAbsent(pair.get(0), pair.get(1));
        }
      }
      return entries;
    } catch (BufferUnderflowException | IllegalArgumentException _) {
      return entries;
    }
  }

  /** Pairs, tuples and vectors become lists. What no header needs is passed over. */
  private static Object value(ByteBuffer in, int depth) {
    int tag = in.get();
    return switch (tag) {
      case TRUE, FALSE -> tag == TRUE;
      case NULL -> List.of();
      case SYMBOL -> StandardCharsets.ISO_8859_1.decode(take(in, in.getChar())).toString();
      case INT32 -> Long.valueOf(in.getInt());
      case UINT64, INT64 -> Long.valueOf(in.getLong());
      case DOUBLE -> Double.valueOf(in.getDouble());
      case COMPLEX -> take(in, 2 * Double.BYTES);
      case PAIR, DICT -> values(in, 2, depth);
      case VECTOR, TUPLE -> values(in, in.getInt(), depth);
      case UNIFORM_VECTOR -> uniformVector(in);
      default -> throw new IllegalArgumentException("unknown tag " + tag);
    };
  }

  private static List<Object> values(ByteBuffer in, int count, int depth) {
    if (depth > DEEPEST) {
      throw new IllegalArgumentException("nested too deep");
    }
    List<Object> values = new ArrayList<>();
    while (values.size() < count) {
      values.add(value(in, depth + 1));
    }
    return values;
  }

  private static ByteBuffer uniformVector(ByteBuffer in) {
    int kind = Byte.toUnsignedInt(in.get());
    if (kind >= ELEMENT_BYTES.size()) {
      throw new IllegalArgumentException("unknown kind of vector " + kind);
    }
    long count = Integer.toUnsignedLong(in.getInt());
    int padding = Byte.toUnsignedInt(in.get());
    return take(in, padding + count * ELEMENT_BYTES.get(kind));
  }

  private static ByteBuffer take(ByteBuffer in, long bytes) {
    if (bytes > in.remaining()) {
      throw new BufferUnderflowException();
    }
    ByteBuffer taken = in.slice(in.position(), (int) bytes);
    in.position(in.position() + (int) bytes);
    return taken;
  }
}
