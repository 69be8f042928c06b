package io.rfprint.feature.read;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.capture.FrameInfo;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Signal;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Finds the ACKs, Block Acks and CTS frames in a labelled recording that answer its own sender.
 * They come from the other end of the link (IEEE 802.11-2020, 9.3.1).
 */
@API(status = INTERNAL)
public final class Acknowledgements {
  /** By length, the first bytes of Ack and CTS, and of a compressed BlockAck. */
  private static final Map<Integer, Set<Integer>> ANSWERS =
      Map.of(14, Set.of(0xd4, 0xc4), 32, Set.of(0x94));

  private static final int RECEIVER_AT = 4;
  private static final int RECEIVER_END = 10;

  private final Set<String> senders = new HashSet<>();
  private boolean afterHt;
  private long found;

  /** From any thread: the address that the receiver's frame answers; null if it is no answer. */
  public static @Nullable String answered(Frame frame, Receiver receiver) {
    Signal signal = frame.signal();
    if (signal == null || !ANSWERS.containsKey(signal.length())) {
      return null;
    }
    byte[] bytes = receiver.payload(signal);
    return ANSWERS.getOrDefault(signal.length(), Set.of()).contains(bytes[0] & 0xff)
            && MacFrame.fcsOk(bytes)
        ? HexFormat.ofDelimiter(":").formatHex(bytes, RECEIVER_AT, RECEIVER_END)
        : null;
  }

  /**
   * For each frame in order: whether it answers an address that has sent in this recording.
   *
   * @param decoded null if the frame was not decoded
   */
  public boolean answersSender(@Nullable FrameInfo decoded, @Nullable String answered) {
    if (answered == null && decoded != null && decoded.transmitter() != null) {
      senders.add(decoded.transmitter());
    } else if (answered != null && afterHt) {
      // An 802.11n or ac payload is not decoded, so only its answer says who sent it.
      senders.add(answered);
    }
    afterHt = decoded != null && decoded.ht();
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
              + " frames are ACKs or the like that answer its sender, so they come from another"
              + " radio and get no label.");
    }
  }
}
