package io.rfprint.exchange;

import com.fasterxml.jackson.annotation.JsonValue;
import io.rfprint.radio.RadioFault;
import java.util.Locale;

/** Why an exchange failed. */
public enum Cause {
  CHALLENGE_MISSED(
      "the device did not hear the challenge",
      "Raise Alice's tx_gain or move the radios closer, and check antennas and frequency"),
  REPLY_MISSED(
      "Alice did not hear the reply", "Raise the device's tx_gain or move the radios closer"),
  CHALLENGE_CLIPPED("the challenge clipped at the device", "Lower the device's rx_gain"),
  REPLY_CLIPPED("the reply clipped at Alice", "Lower Alice's rx_gain"),
  INTERFERENCE("another signal overlapped it", "Choose a quieter frequency"),
  LATE("a command reached a radio after its time", "Lengthen the turnaround"),
  OVERFLOW(
      "a computer did not keep up with its radio's samples",
      "Use USB 3 or gigabit Ethernet, a port for each radio"),
  UNDERFLOW("a computer did not supply a burst's samples in time", "Stop other work on it"),
  PACKET_LOST(
      "packets were lost between a computer and its radio",
      "Check the cable and the network buffers"),
  TIMEOUT("a radio did not answer", "Check its cable and power"),
  SIDE_LINK("the device's report did not arrive", "Check the connection to its computer");

  private final String meaning;
  private final String remedy;

  Cause(String meaning, String remedy) {
    this.meaning = meaning;
    this.remedy = remedy;
  }

  /** What happened, as a clause without a full stop. */
  public String meaning() {
    return meaning;
  }

  /** What it means and what to try where no campaign is known, without a full stop. */
  public String advice() {
    return meaning + ". " + remedy;
  }

  /** Its name in files and messages. */
  @JsonValue
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Cause of(RadioFault fault) {
    return switch (fault.kind()) {
      case LATE -> LATE;
      case OVERFLOW -> OVERFLOW;
      case UNDERFLOW -> UNDERFLOW;
      case PACKET_LOST -> PACKET_LOST;
      case TIMEOUT -> TIMEOUT;
    };
  }
}
