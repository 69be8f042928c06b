package io.rfprint.capture.csi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Format;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.Recording;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apiguardian.api.API;

/** A file of PicoScenes, which is recognised only to be refused by its name. */
@API(status = INTERNAL)
public final class PicoScenesFile implements Format {
  private static final int MAGIC = 0x20150315;

  /** A frame may carry its baseband samples. */
  private static final int LONGEST_FRAME = 1 << 26;

  @Override
  public boolean recognises(Head head, ReadOptions options) {
    ByteBuffer bytes = head.buffer(ByteOrder.LITTLE_ENDIAN);
    return hasFrame(bytes, 0)
        && (bytes.getInt(0) + 3 * Integer.BYTES > bytes.limit()
            || hasFrame(bytes, Integer.BYTES + bytes.getInt(0))
            || options.format() == null);
  }

  @Override
  public Recording open(Member file, ReadOptions options, Progress progress) {
    throw new BadInputException(
        file.path(),
        "is a PicoScenes file, which rfprint does not read. Load it with PicoScenes' own toolbox or"
            + " with csiread, and save its channel state information as .npy or .mat: a complex"
            + " matrix with a frame in each row.");
  }

  private static boolean hasFrame(ByteBuffer bytes, int at) {
    return at + 2 * Integer.BYTES <= bytes.limit()
        && bytes.getInt(at) >= Integer.BYTES
        && bytes.getInt(at) <= LONGEST_FRAME
        && bytes.getInt(at + Integer.BYTES) == MAGIC;
  }
}
