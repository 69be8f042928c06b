package io.rfprint.capture;

import io.rfprint.BadInputException;
import io.rfprint.dsp.Samples;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A complex SigMF datatype, such as {@code ci16_le}: interleaved I and Q, read to a full scale of
 * 1.
 */
public final class SampleFormat {
  private static final Pattern NAME =
      Pattern.compile("c(?:(f32|f64|i32|i16|u32|u16)_(le|be)|(i8|u8)(?:_le|_be)?)");

  public static final SampleFormat CI16_LE = named("ci16_le");
  public static final SampleFormat CF32_LE = named("cf32_le");

  private static final float INT16_SCALE = 32768;

  private enum Part {
    F32,
    F64,
    I32,
    I16,
    U32,
    U16,
    I8,
    U8
  }

  private final String name;
  private final Part part;
  private final ByteOrder order;
  private final int bytes;

  private SampleFormat(String name, String part, ByteOrder order) {
    this.name = name;
    this.part = Part.valueOf(part.toUpperCase(Locale.ROOT));
    this.order = order;
    this.bytes = 2 * Integer.parseInt(part.substring(1)) / Byte.SIZE;
  }

  /** The format of that name, in any letter case. */
  public static SampleFormat named(String name) {
    Matcher match = NAME.matcher(name.toLowerCase(Locale.ROOT));
    if (!match.matches()) {
      throw new BadInputException(
          "\""
              + name
              + "\" is not a complex SigMF datatype. WiFi needs I and Q samples, such as ci16_le,"
              + " cf32_le, ci8 or cu8.");
    }
    return new SampleFormat(
        match.group(),
        Objects.requireNonNullElse(match.group(1), match.group(3)),
        "be".equals(match.group(2)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  /** The bytes in one sample, I and Q together. */
  public int bytes() {
    return bytes;
  }

  /** Samples as {@code ci16_le}, rounded, and saturated at full scale. */
  public static ByteBuffer toCi16(Samples samples) {
    ByteBuffer bytes = ByteBuffer.allocate(CI16_LE.bytes * samples.length()).order(CI16_LE.order);
    for (int n = 0; n < samples.length(); n++) {
      bytes.putShort(toShort(samples.i()[n])).putShort(toShort(samples.q()[n]));
    }
    return bytes.flip();
  }

  /** Reads {@code count} samples from the start of {@code source}. */
  public void decode(ByteBuffer source, Samples into, int at, int count) {
    source.order(order);
    for (int n = 0; n < count; n++) {
      into.i()[at + n] = value(source, n * bytes);
      into.q()[at + n] = value(source, n * bytes + bytes / 2);
    }
  }

  private float value(ByteBuffer source, int index) {
    // The unsigned types are offset binary.
    return switch (part) {
      case I16 -> source.getShort(index) / INT16_SCALE;
      case F32 -> source.getFloat(index);
      case F64 -> (float) source.getDouble(index);
      case I32 -> source.getInt(index) * 0x1p-31f;
      case U32 -> (source.getInt(index) ^ Integer.MIN_VALUE) * 0x1p-31f;
      case U16 -> Short.toUnsignedInt(source.getShort(index)) / INT16_SCALE - 1;
      case I8 -> source.get(index) / 128f;
      case U8 -> Byte.toUnsignedInt(source.get(index)) / 128f - 1;
    };
  }

  private static short toShort(float value) {
    return (short)
        Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(value * INT16_SCALE)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SampleFormat format && name.equals(format.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
