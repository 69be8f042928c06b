package io.rfprint.wifi;

import io.rfprint.BadInputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a device sends in a block of its reply, given the challenge as it arrived. To add one,
 * implement this in a public class with a public constructor, and name the class in {@code
 * META-INF/services/io.rfprint.wifi.ReplyScheme}. A scheme must keep no state between calls.
 *
 * <p>All tones here are relative to the L-LTF's known tones X, so 1 on every subcarrier is an
 * ordinary training symbol. rfprint modulates them, sets their power, and limits their peak.
 */
public interface ReplyScheme {
  /** Its name in a campaign's recordings, in lower case. */
  String name();

  /**
   * The tones to send. They must be finite, and not all zero.
   *
   * @param challenge the challenge's tones as the device received them: Y/X
   */
  Tones reply(Tones challenge);

  /**
   * Tones for Alice to send in a block of the challenge, which {@link #reply} then gets in place of
   * the L-LTF's. Null, the default, asks for no such block.
   */
  default @Nullable Tones challenge() {
    return null;
  }

  /**
   * Whether the tones are sent at one gain for all exchanges, which calibration finds, as PC's are.
   * Otherwise each block is scaled to the campaign's power η (eq. 31).
   */
  default boolean fixedGain() {
    return false;
  }

  /**
   * Whether {@link #reply} has to limit a deep fade of that challenge. The block is then marked.
   */
  default boolean limits(Tones challenge) {
    return false;
  }

  /** The names of its settings, which a user writes as {@code name:setting=value}. */
  default List<String> settings() {
    return List.of();
  }

  /** A copy with one of its {@link #settings} changed. */
  default ReplyScheme with(String setting, String value) {
    throw new BadInputException(name() + " has no setting \"" + setting + "\".");
  }
}
