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
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** Rohde and Schwarz's {@code .wv}: tags in braces, one of which holds int16 samples. */
@API(status = INTERNAL)
public final class WaveformFile implements Format {
  private static final Pattern START = Pattern.compile("\\{TYPE: ?SMU-M?WV");

  /** A tag that holds bytes counts them in its name, from its colon to its closing brace. */
  private static final Pattern TAG =
      Pattern.compile("\\s*+\\{(?:([^{}:]+)-(\\d{1,15}):([^#{}]{0,20}#)?|([^{}:]+):([^}]*)\\})");

  private static final int LONGEST_TAG = 1 << 16;

  @Override
  public boolean recognises(Head head, ReadOptions options) {
    return START.matcher(head.text()).lookingAt();
  }

  @Override
  public IqRecording open(Member file, ReadOptions options, Progress progress) throws IOException {
    Double rateHz = null;
    long offset = -1;
    long bytes = 0;
    long at = 0;
    try (FileChannel channel = FileChannel.open(file.file())) {
      ByteBuffer block = ByteBuffer.allocate(LONGEST_TAG);
      for (int tags = 0; at < file.size() && tags < Limits.ENTRIES; tags++) {
        channel.read(block.clear(), at);
        Matcher tag =
            TAG.matcher(
                new String(block.array(), 0, block.position(), StandardCharsets.ISO_8859_1));
        if (!tag.lookingAt()) {
          break;
        }
        long next =
            at + (tag.group(1) == null ? tag.end() : tag.end(2) + Long.parseLong(tag.group(2)) + 2);
        if ("WAVEFORM".equals(tag.group(1))) {
          offset = at + tag.end();
          bytes = next - 1 - offset;
        } else if ("CLOCK".equals(tag.group(4))) {
          rateHz = StatedSamples.number(file.path(), "CLOCK", tag.group(5));
        }
        at = next;
      }
    }
    if (offset < 0) {
      throw new BadInputException(
          file.path(),
          "is an R&S waveform without a WAVEFORM tag, so it is cut short, damaged or encrypted."
              + " Copy it again, or save it without protection.");
    }
    return new StatedSamples(
            "an R&S waveform", SampleFormat.CI16_LE, 1, new StatedTuning(rateHz, null))
        .openStated(file, offset, bytes, options, progress);
  }
}
