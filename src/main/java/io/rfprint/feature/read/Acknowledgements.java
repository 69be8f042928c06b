package io.rfprint.feature.read;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Signal;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Finds the ACKs in a labelled recording that answer its own sender. They come from the other end
 * of the link, and have no sender's address to show it.
 */
@API(status = INTERNAL)
public final class Acknowledgements {
  private static final int BYTES = 14;
  private static final byte FRAME_CONTROL = (byte) 0xd4;
  private static final int RECEIVER_AT = 4;

  private final Set<String> senders = new HashSet<>();
  private long found;

  /** From any thread: the address that the receiver's frame acknowledges; null if it is no ACK. */
  public static @Nullable String answered(Frame frame, Receiver receiver) {
    Signal signal = frame.signal();
    if (signal == null || signal.length() != BYTES) {
      return null;
    }
    byte[] bytes = receiver.payload(signal);
    return bytes[0] == FRAME_CONTROL && MacFrame.fcsOk(bytes)
        ? HexFormat.ofDelimiter(":").formatHex(bytes, RECEIVER_AT, BYTES - MacFrame.FCS_BYTES)
        : null;
  }

  /** For each frame in order: whether it answers an address that has sent in this recording. */
  public boolean answersSender(@Nullable String sender, @Nullable String answered) {
    if (sender != null) {
      senders.add(sender);
    }
    boolean foreign = answered != null && senders.contains(answered);
    found += foreign ? 1 : 0;
    return foreign;
  }

  public void report(Path file, Progress progress) {
    if (found > 0) {
      progress.note(
          file
              + ": "
              + found
              + " frames are ACKs that answer its sender, so they come from another radio and get"
              + " no label.");
    }
  }
}
