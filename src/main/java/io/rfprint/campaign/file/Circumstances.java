package io.rfprint.campaign.file;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.Factors;
import io.rfprint.radio.emulated.Moment;
import io.rfprint.storage.Quantity;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * When and by whom a condition is measured, and what the user calls that.
 *
 * @param factors the user's own
 * @param pauseSeconds waited since the last exchange before it
 * @param warmUpSeconds waited with the radios running
 * @param celsius the room's temperature; null if the file does not say
 * @param alice the radio that takes Alice's part; null for the campaign's own
 */
@API(status = INTERNAL)
public record Circumstances(
    Map<String, String> factors,
    double pauseSeconds,
    boolean powerCycle,
    double warmUpSeconds,
    @Nullable Double celsius,
    @Nullable String alice) {
  public static final String RECEIVER = "receiver";
  public static final String TEMPERATURE = "temperature";
  static final double MOST_PAUSE_SECONDS = 366 * 86_400;

  /** Factors that a campaign fills in itself, with the key that sets each. */
  private static final Map<String, String> TAKEN =
      Map.of(
          RECEIVER,
          "the condition's alice",
          TEMPERATURE,
          "the condition's temperature",
          Factors.PLACE,
          "the condition's place",
          Factors.CONDITION,
          "the condition's name",
          Factors.REPEAT,
          "repeats",
          Factors.DEVICE,
          "the radios' names",
          Factors.IMITATES,
          "a radio's imitates",
          Factors.SETTINGS,
          "the radios' settings");

  static Circumstances read(YamlMapping fields) {
    return new Circumstances(
        factors(fields.get("factors")),
        fields.get("pause").number(Quantity.SECONDS, 0, MOST_PAUSE_SECONDS, 0),
        fields.get("power_cycle").flag(false),
        fields.get("warm_up").number(Quantity.SECONDS, 0, 86_400, 0),
        fields.get("temperature").number(Quantity.CELSIUS, -40, 85),
        fields.get("alice").text());
  }

  /** The same, with those factors. */
  public Circumstances labelled(Map<String, String> labels) {
    return new Circumstances(labels, pauseSeconds, powerCycle, warmUpSeconds, celsius, alice);
  }

  /** The emulated room's temperature. */
  public double roomC() {
    return Objects.requireNonNullElse(celsius, Moment.USUAL_ROOM_C);
  }

  /** Under the file's own keys, apart from the factors and Alice. */
  public Map<String, String> settings() {
    return new TreeMap<>(
        Map.of(
            "the condition's pause",
            Quantity.duration(pauseSeconds),
            "power_cycle",
            String.valueOf(powerCycle),
            "warm_up",
            Quantity.duration(warmUpSeconds),
            TEMPERATURE,
            celsius == null ? "default" : Quantity.CELSIUS.format(celsius)));
  }

  private static Map<String, String> factors(YamlValue given) {
    Map<String, String> factors = new LinkedHashMap<>();
    for (YamlValue entry : given.entries()) {
      String name = Factors.name(entry.key());
      String value = entry.text("");
      Names.requirePrintable(entry.key() + value, entry, "factor");
      if (TAKEN.containsKey(name) || Factors.isSetting(name)) {
        entry.complain(
            "the factor "
                + name
                + " comes from "
                + TAKEN.getOrDefault(name, "the sweep")
                + ". Set that, or choose another name.");
      } else if (factors.put(name, value) != null) {
        entry.complain("the factor " + name + " is given twice.");
      }
    }
    return factors;
  }
}
