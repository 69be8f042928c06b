package io.rfprint.capture;

import io.rfprint.BadInputException;
import io.rfprint.dsp.Samples;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A complex SigMF datatype, such as {@code ci16_le}: interleaved I and Q, read to a full scale of
 * 1.
 */
public final class SampleFormat {
  private static final Pattern NAME = Pattern.compile("c([fiu])(8|16|32|64)(?:_(le|be))?");
  public static final SampleFormat CI16_LE = named("ci16_le");
  public static final SampleFormat CF32_LE = named("cf32_le");

  /** What is tried on samples whose type is unknown, or may be stated wrongly; the usual first. */
  public static final List<SampleFormat> CANDIDATES =
      Stream.of(
              "ci16_le", "cf32_le", "ci8", "cu8", "cf64_le", "ci32_le", "ci16_be", "cf32_be",
              "cu16_le")
          .map(SampleFormat::named)
          .toList();

  private static final float INT16_SCALE = 32768;

  private final Scalar part;

  public SampleFormat(Scalar part) {
    this.part = part;
  }

  /** The format of that name, in any letter case. Without a byte order it is little-endian. */
  public static SampleFormat named(String name) {
    Matcher match = NAME.matcher(name.strip().toLowerCase(Locale.ROOT));
    Scalar part =
        match.matches()
            ? Scalar.of(
                match.group(1).charAt(0),
                Integer.parseInt(match.group(2)) / Byte.SIZE,
                "be".equals(match.group(3)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
            : null;
    if (part == null || part.kind() == Scalar.Kind.I64) {
      throw new BadInputException(
          "\""
              + name
              + "\" is not a complex SigMF datatype. WiFi needs I and Q samples, such as ci16_le,"
              + " cf32_le, ci8 or cu8.");
    }
    return new SampleFormat(part);
  }

  /** The bytes in one sample, I and Q together. */
  public int bytes() {
    return 2 * part.bytes();
  }

  /** Samples as {@code ci16_le}, rounded, and saturated at full scale. */
  static ByteBuffer toCi16(Samples samples) {
    ByteBuffer bytes =
        ByteBuffer.allocate(CI16_LE.bytes() * samples.length()).order(ByteOrder.LITTLE_ENDIAN);
    for (int n = 0; n < samples.length(); n++) {
      bytes.putShort(toShort(samples.i()[n])).putShort(toShort(samples.q()[n]));
    }
    return bytes.flip();
  }

  /**
   * Reads {@code count} samples that begin {@code stride} bytes apart, from byte {@code first} on.
   */
  public void decode(ByteBuffer source, int first, int stride, Samples into, int at, int count) {
    source.order(part.order());
    float[] i = into.i();
    float[] q = into.q();
    int second = part.bytes();
    for (int n = 0; n < count; n++) {
      i[at + n] = part.read(source, first + n * stride);
      q[at + n] = part.read(source, first + n * stride + second);
    }
  }

  private static short toShort(float value) {
    return (short) Math.clamp(Math.round(value * INT16_SCALE), Short.MIN_VALUE, Short.MAX_VALUE);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SampleFormat format && toString().equals(format.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return "c"
        + part.kind().name().toLowerCase(Locale.ROOT)
        + (part.bytes() == 1 ? "" : part.order() == ByteOrder.BIG_ENDIAN ? "_be" : "_le");
  }
}
