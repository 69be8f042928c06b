package io.rfprint.capture.iq;

import io.rfprint.capture.SampleFormat;
import io.rfprint.dsp.Samples;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;

/**
 * Turns one of several interleaved channels into samples. What radios write, {@code ci16_le} alone,
 * goes through loops that the JIT vectorises. Not for sharing between threads.
 */
final class SampleDecoder {
  /** Few enough for the processor's nearest cache. */
  private static final int CHUNK = 1500;

  /**
   * Java 17 does not vectorise a conversion to float. But these bits, with an int16's laid over
   * their lower half by exclusive or, are the float that is 257 more than its share of full scale.
   */
  private static final int BIASED = 0x43808000;

  private static final float BIAS = 257;

  private final SampleFormat format;
  private final int channels;
  private final int channel;
  private final boolean usual;
  private final int[] words = new int[CHUNK];
  private final int[] biased = new int[CHUNK];
  private final IntBuffer asInts;
  private final FloatBuffer asFloats;

  SampleDecoder(SampleFormat format, int channels, int channel) {
    this.format = format;
    this.channels = channels;
    this.channel = channel;
    usual = channels == 1 && format.equals(SampleFormat.CI16_LE);
    ByteBuffer both = ByteBuffer.allocate(CHUNK * Float.BYTES).order(ByteOrder.nativeOrder());
    asInts = both.asIntBuffer();
    asFloats = both.asFloatBuffer();
  }

  /** Reads {@code count} samples from the buffer's index 0 on. */
  void decode(ByteBuffer source, Samples into, int at, int count) {
    if (!usual) {
      format.decode(source, channel * format.bytes(), channels * format.bytes(), into, at, count);
      return;
    }
    IntBuffer all = source.rewind().order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    for (int done = 0; done < count; done += CHUNK) {
      int length = Math.min(CHUNK, count - done);
      all.get(done, words, 0, length);
      convert(0, length, into.i(), at + done);
      convert(Short.SIZE, length, into.q(), at + done);
    }
  }

  private void convert(int shift, int length, float[] into, int at) {
    bias(words, shift, length, biased);
    asInts.put(0, biased, 0, length);
    asFloats.get(0, into, at, length);
    for (int n = at; n < at + length; n++) {
      into[n] -= BIAS;
    }
  }

  private static void bias(int[] words, int shift, int length, int[] into) {
    for (int n = 0; n < length; n++) {
      into[n] = ((words[n] >>> shift) & 0xffff) ^ BIASED;
    }
  }
}
