package io.rfprint.feature;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A set of tones that an observation may hold. Each is divided by the known tones X. */
public enum Part {
  /** L-LTF, as Alice received it. Only channel state information on other subcarriers lacks it. */
  LONG("the 52 tones of the L-LTF with their phases"),
  /** L-STF, as Alice received it; zero outside its 12 subcarriers. */
  SHORT("the L-STF tones, which only I/Q samples have"),
  /** The L-LTF of Alice's challenge, as the device received it. */
  CHALLENGE("the challenge as the device received it, which a campaign with the method cr records"),
  /** The device's symbols X²/Y, as Alice received them. */
  PC("the reply's PC symbols, which a campaign with the method pc records"),
  /** The device's symbols α/Y, as Alice received them. */
  RC("the reply's RC symbols, which a campaign with the method rc records"),
  /** The device's tempered RC symbols, as Alice received them. */
  TRC("the reply's tempered RC symbols, which a campaign with the method trc records");

  private final String description;

  Part(String description) {
    this.description = description;
  }

  /** Whether the device sends it in a block of its own, which lengthens the reply. */
  public boolean precoded() {
    return this == PC || this == RC || this == TRC;
  }

  /** The one that is the block of a built-in reply scheme; null for any other name. */
  @API(status = INTERNAL)
  public static @Nullable Part ofBlock(String scheme) {
    return switch (scheme) {
      case "pc" -> PC;
      case "rc" -> RC;
      case "trc" -> TRC;
      default -> null;
    };
  }

  /** What it is and where it comes from, for a message that says it is missing. */
  String description() {
    return description;
  }
}
