package io.rfprint.capture.iq;

import io.rfprint.capture.SampleFormat;
import io.rfprint.dsp.Kernel;
import io.rfprint.dsp.Samples;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/**
 * Turns one of several interleaved channels into samples. What radios write, {@code ci16_le} alone,
 * goes through loops that the JIT vectorises. Not for sharing between threads.
 */
final class SampleDecoder {
  /** Few enough for the processor's nearest cache. */
  private static final int CHUNK = 1500;

  private static final float SCALE = 1f / (1 << 15);

  private final SampleFormat format;
  private final int channels;
  private final int channel;
  private final boolean usual;
  private final int[] words = new int[CHUNK];

  SampleDecoder(SampleFormat format, int channels, int channel) {
    this.format = format;
    this.channels = channels;
    this.channel = channel;
    usual = channels == 1 && format.equals(SampleFormat.CI16_LE);
  }

  /** Reads {@code count} samples from the buffer's index 0 on. */
  void decode(ByteBuffer source, Samples into, int at, int count) {
    if (!usual) {
      format.decode(source, channel * format.bytes(), channels * format.bytes(), into, at, count);
      return;
    }
    if (Kernel.BUILT != null && source.isDirect()) {
      Kernel.BUILT.decode(source, into, at, count);
      return;
    }
    IntBuffer all = source.rewind().order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    for (int done = 0; done < count; done += CHUNK) {
      int length = Math.min(CHUNK, count - done);
      all.get(done, words, 0, length);
      convert(words, Short.SIZE, length, into.i(), at + done);
      convert(words, 0, length, into.q(), at + done);
    }
  }

  /** The upper half of each word, after a shift to the left. */
  private static void convert(int[] words, int shift, int length, float[] into, int at) {
    for (int n = 0; n < length; n++) {
      into[at + n] = ((words[n] << shift) >> Short.SIZE) * SCALE;
    }
  }
}
