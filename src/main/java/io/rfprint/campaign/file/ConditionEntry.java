package io.rfprint.campaign.file;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.radio.emulated.Air;
import io.rfprint.radio.emulated.Environment;
import io.rfprint.storage.Quantity;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One arrangement of the radios, such as line of sight.
 *
 * @param place where it is, if the file says so; several conditions may share one
 * @param instruction what the operator must do before it; null if it does not wait
 * @param traffic the frames a second of other WiFi stations in the emulated air
 */
@API(status = INTERNAL)
public record ConditionEntry(
    String name,
    @Nullable String place,
    @Nullable String instruction,
    Environment environment,
    Channels channels,
    double traffic,
    Circumstances circumstances) {
  public static final int NEIGHBOURS = 3;

  /** Whose channel models the emulated air uses. */
  public enum Channels {
    RFPRINT,
    GNURADIO;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** From a mapping of names to settings, or a list of names. */
  static List<ConditionEntry> readAll(YamlValue conditions, Set<String> radios) {
    List<YamlValue> entries =
        conditions.isMapping()
            ? conditions.entries()
            : conditions.items().stream()
                .map(item -> new YamlValue(item.text("?"), null, item.line(), item.problems()))
                .toList();
    if (conditions.isMapping() && entries.isEmpty()) {
      conditions.complain("conditions is empty. Name at least one.");
    }
    Names.requireDistinct(entries, "condition");
    return entries.stream()
        .map(entry -> YamlMapping.read(entry, fields -> read(entry.key(), fields, radios)))
        .toList();
  }

  private static ConditionEntry read(String name, YamlMapping fields, Set<String> radios) {
    boolean lineOfSight =
        fields.get("line_of_sight").flag(!name.toLowerCase(Locale.ROOT).contains("nlos"));
    Environment usual = Environment.office(name, lineOfSight);
    String place = fields.get("place").text();
    if (place != null) {
      Names.requirePrintable(place, fields.get("place"), "place");
    }
    Circumstances circumstances = Circumstances.read(fields);
    Roles.requireRadio(circumstances.alice(), fields.get("alice"), radios);
    return new ConditionEntry(
        name,
        place,
        instruction(fields.get("wait"), name),
        new Environment(
            Objects.requireNonNullElse(place, name),
            fields.get("channel").choice(usual.profile()),
            lineOfSight,
            fields.get("path_loss").number(Quantity.DECIBELS, 0, 200, usual.pathLossDb()),
            fields.get("snr").number(Quantity.DECIBELS, Sweep.LEAST_SNR_DB, Sweep.MOST_SNR_DB),
            fields.get("motion").number(Quantity.FRACTION, 0, 1, usual.motion()),
            fields.get("doppler").number(Quantity.HERTZ, 0, 1000, usual.dopplerHz())),
        fields.get("air").choice(Channels.RFPRINT),
        fields
            .get("traffic")
            .number(Quantity.NUMBER, 0, NEIGHBOURS * Air.MOST_FRAMES_PER_SECOND, 0),
        circumstances);
  }

  private static @Nullable String instruction(YamlValue wait, String name) {
    if (wait.isFlag()) {
      return wait.flag(false) ? "Arrange the radios for \"" + name + "\"" : null;
    }
    return wait.text();
  }
}
