package io.rfprint.exchange;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.plugin.PluginName;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Ordinary;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * What Alice asks of a device. It holds all that the device needs, so a responder keeps no state.
 *
 * @param blocks the names of the reply schemes to answer with, each with its settings
 * @param sideLink whether to hand the challenge, as received, to Alice (CR)
 * @param turnaround samples from the challenge's end to the reply's start, on the device's clock
 * @param eta a block's power relative to an ordinary frame's (eq. 31)
 * @param pcScale the gain of PC and any other scheme with a fixed one, which calibration finds
 */
public record Challenge(
    int address,
    int sequence,
    List<String> blocks,
    boolean sideLink,
    int turnaround,
    float eta,
    float pcScale) {
  static final byte SHORT_TAG = (byte) 0xc3;
  static final byte LONG_TAG = (byte) 0xe3;
  static final int LONG_FIELD_BYTES = 32;

  /** Among the flags of a short header, it parts TRC's bit from those of PC and RC. */
  static final int SIDE_LINK = 4;

  public Challenge {
    blocks = Slots.ordered(blocks.stream().map(PluginName::canonical).toList());
  }

  /** For built-in schemes alone. */
  public Challenge(
      int address,
      int sequence,
      Set<Precoding> precodings,
      boolean sideLink,
      int turnaround,
      float eta,
      float pcScale) {
    this(
        address,
        sequence,
        precodings.stream().map(Slots::name).toList(),
        sideLink,
        turnaround,
        eta,
        pcScale);
  }

  /** The built-in schemes among its blocks. */
  public Set<Precoding> precodings() {
    return Stream.of(Precoding.values())
        .filter(precoding -> blocks.contains(Slots.name(precoding)))
        .collect(Collectors.toUnmodifiableSet());
  }

  /** The samples of a reply with so many blocks of built-in schemes. */
  public static int replyLength(int blocks) {
    return Header.SAMPLES + blocks * Precoder.BLOCK;
  }

  /** The samples of a reply with the blocks of those schemes. */
  @API(status = INTERNAL)
  public static int replyLength(List<String> blocks) {
    int symbols = Ordinary.symbolsOf(blocks);
    return Reply.header(isLong(blocks), blocks.size(), symbols).samples()
        + blocks.size() * Precoder.block(symbols);
  }

  /** Where the first symbol proper of the reply's block of that number begins. */
  int blockOffset(int block) {
    return replyLength(blocks)
        - (blocks.size() - block) * Precoder.block(symbols())
        + Precoder.PREFIX;
  }

  /** In each block. */
  int symbols() {
    return Ordinary.symbolsOf(blocks);
  }

  /** The samples of a challenge that go over the side link, with those around them. */
  @API(status = INTERNAL)
  public static int clipLength(List<String> blocks) {
    int symbols = Ordinary.symbolsOf(blocks);
    return symbols == Ordinary.USUAL_SYMBOLS
        ? Clip.PREAMBLE_CLIP
        : Ordinary.CHALLENGE_OFFSET + symbols * Ofdm.FFT_SIZE + 2 * Clip.LEAD;
  }

  /** Whether it and its reply have long headers. */
  boolean isLong() {
    return isLong(blocks);
  }

  private static boolean isLong(List<String> blocks) {
    return !Slots.BUILT_IN.containsAll(blocks);
  }

  byte[] toBytes() {
    int slots = Slots.mask(blocks);
    int flags = sideLink ? SIDE_LINK : 0;
    Header header = new Header(isLong() ? LONG_FIELD_BYTES : Header.SHORT_FIELD_BYTES, symbols());
    ByteBuffer fields =
        isLong()
            ? header.beginLong(LONG_TAG).put((byte) flags)
            : header
                .begin(SHORT_TAG)
                .put((byte) (flags | (slots & (SIDE_LINK - 1)) | ((slots & SIDE_LINK) << 1)));
    fields.putInt(address).putInt(sequence).putInt(turnaround).putFloat(eta).putFloat(pcScale);
    if (isLong()) {
      fields.putInt(slots).putInt(Slots.checksum(blocks));
    }
    return header.seal();
  }

  /** The slots that a short header's flags ask for. */
  static int slots(int flags) {
    return (flags & (SIDE_LINK - 1)) | ((flags >> 1) & SIDE_LINK);
  }
}
