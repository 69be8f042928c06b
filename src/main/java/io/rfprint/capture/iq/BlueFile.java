package io.rfprint.capture.iq;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Format;
import io.rfprint.capture.FrameSetAdvice;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.SampleFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** Midas BLUE, type 1000: a header of 512 bytes, and then plain samples. */
@API(status = INTERNAL)
public final class BlueFile implements Format {
  private static final Pattern START = Pattern.compile("BLUE(EEEI|IEEE){2}");
  private static final int DETACHED_AT = 12;
  private static final int START_AT = 32;
  private static final int SIZE_AT = 40;
  private static final int TYPE_AT = 48;
  private static final int FORMAT_AT = 52;
  private static final int PERIOD_AT = 264;
  private static final int HEADER_BYTES = 512;
  private static final Map<String, String> TYPES =
      Map.of("CB", "ci8", "CI", "ci16", "CL", "ci32", "CF", "cf32", "CD", "cf64");

  @Override
  public boolean recognises(Head head, ReadOptions options) {
    return START.matcher(head.text()).lookingAt();
  }

  @Override
  public IqRecording open(Member file, ReadOptions options, Progress progress) throws IOException {
    byte[] bytes;
    try (InputStream in = file.open()) {
      bytes = in.readNBytes(HEADER_BYTES);
    }
    if (bytes.length < HEADER_BYTES) {
      throw new BadInputException(
          file.path(), "is cut short inside its BLUE header. Copy it again.");
    }
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    ByteBuffer header =
        ByteBuffer.wrap(bytes)
            .order(text.startsWith("BLUEEEEI") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    String type = TYPES.get(text.substring(FORMAT_AT, FORMAT_AT + 2));
    if (type == null || header.getInt(TYPE_AT) / 1000 != 1 || header.getInt(DETACHED_AT) != 0) {
      throw new BadInputException(
          file.path(),
          "is a BLUE file, but not of type 1000 with its own complex samples (CB, CI, CL, CF or"
              + " CD). "
              + FrameSetAdvice.OTHER_LAYOUT);
    }
    SampleFormat format =
        SampleFormat.named(type + (text.startsWith("EEEI", 2 * Integer.BYTES) ? "_le" : "_be"));
    return new StatedSamples(
            "a BLUE file",
            format,
            1,
            new StatedTuning(Math.rint(1 / header.getDouble(PERIOD_AT)), null))
        .openStated(
            file,
            (long) header.getDouble(START_AT),
            (long) header.getDouble(SIZE_AT),
            options,
            progress);
  }
}
