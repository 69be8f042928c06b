package io.rfprint.radio.usrp;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.radio.Family;
import io.rfprint.radio.Model;
import io.rfprint.radio.RadioSetup;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Which USRP to open, and how.
 *
 * @param args UHD's device arguments
 * @param antenna for both directions; null for TX/RX, or its like where there is no such port
 * @param loOffsetHz how far from the channel the oscillator sits; null for the most that the
 *     radio's filters allow, up to 10 MHz, and above the channel unless that {@link #pointsDown}
 * @param padding the zeros at each end of a burst, in which switch, amplifier and filters settle
 * @param offsetStaysAbove whether the automatic offset is above the channel at every frequency
 */
public record UsrpAddress(
    Map<String, String> args,
    @Nullable String antenna,
    @Nullable Double loOffsetHz,
    int padding,
    boolean offsetStaysAbove) {
  /** The {@code type=} of the emulated lab's radios. */
  public static final String VIRTUAL = "rfprint";

  public static final int USUAL_PADDING = 500;

  public UsrpAddress {
    args = Collections.unmodifiableMap(new LinkedHashMap<>(args));
  }

  public UsrpAddress(
      Map<String, String> args,
      @Nullable String antenna,
      @Nullable Double loOffsetHz,
      int padding) {
    this(args, antenna, loOffsetHz, padding, false);
  }

  /**
   * Whether the automatic LO offset is below this channel. It is where the transmitter's image,
   * which lies twice the offset from the channel, would otherwise leave the WiFi band.
   */
  public static boolean pointsDown(double frequencyHz) {
    return LoOffset.pointsDown(frequencyHz);
  }

  /** From arguments such as {@code type=b200,serial=3123E45}, with the usual settings. */
  public static UsrpAddress of(String args) {
    Map<String, String> parsed = new LinkedHashMap<>();
    for (String pair : args.split(",", -1)) {
      String[] parts = pair.split("=", -1);
      if (parts.length > 2 || (parts[0].isBlank() && !pair.isBlank())) {
        throw new BadInputException(
            "\"" + pair.strip() + "\" is not one key=value. Put commas between UHD's arguments.");
      }
      if (!pair.isBlank()) {
        parsed.put(parts[0].strip(), parts.length == 1 ? "" : parts[1].strip());
      }
    }
    return new UsrpAddress(parsed, null, null, USUAL_PADDING);
  }

  /** With this argument too, unless it already has one of that key. */
  public UsrpAddress withDefault(String key, String value) {
    Map<String, String> more = new LinkedHashMap<>(args);
    more.putIfAbsent(key, value);
    return withArgs(more);
  }

  public UsrpAddress withArgs(Map<String, String> others) {
    return new UsrpAddress(others, antenna, loOffsetHz, padding, offsetStaysAbove);
  }

  /** A copy whose automatic LO offset never points down, for a campaign that began that way. */
  public UsrpAddress alwaysAbove() {
    return new UsrpAddress(args, antenna, loOffsetHz, padding, true);
  }

  public boolean virtual() {
    return VIRTUAL.equals(args.get("type"));
  }

  /** How it is driven. For another model than those known, its type decides. */
  @API(status = INTERNAL)
  public Family family(Model model) {
    return model == Model.OTHER ? Family.ofType(args.getOrDefault("type", "")) : model.family();
  }

  /**
   * The arguments for UHD, completed for the model. They always have a type, and an address unless
   * the radio is on USB, because without those UHD broadcasts on every network.
   */
  public String argsFor(RadioSetup setup) {
    Family family = family(setup.model());
    if (!virtual()) {
      Discovery.requireNoBroadcast(args, family, setup);
    }
    UsrpAddress complete = family.type().map(type -> withDefault("type", type)).orElse(this);
    for (Map.Entry<String, String> usual : of(family.args()).args.entrySet()) {
      complete = complete.withDefault(usual.getKey(), usual.getValue());
    }
    return complete.args.entrySet().stream()
        .map(arg -> arg.getKey() + "=" + arg.getValue())
        .collect(Collectors.joining(","));
  }
}
