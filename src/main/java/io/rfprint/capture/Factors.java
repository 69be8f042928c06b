package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.storage.TextFile;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The circumstances of a recording, by which a score knows what differed between training and test.
 *
 * @param values each factor's, by name: {@code place}, a stated {@code session}, {@code repeat} and
 *     a campaign's swept settings
 * @param extras a manifest's other columns, which count as factors only once they are named
 * @param folder the campaign, folder or manifest that the recording came from, as the user wrote
 *     it; empty if that is unknown. Folders that hold the same device in the same condition are
 *     different sessions
 */
public record Factors(Map<String, String> values, Map<String, String> extras, String folder) {
  public static final String PLACE = "place";
  public static final String SESSION = "session";
  public static final String REPEAT = "repeat";

  /** It chooses recordings as a factor does, but no score is across devices. */
  public static final String DEVICE = "device";

  /** A condition's name, as a factor that tells all conditions apart. */
  public static final String CONDITION = "condition";

  /**
   * The extra in which a campaign's recording has its radios' settings, as in {@code eta=2
   * alice.rx_gain=40dB}.
   */
  public static final String SETTINGS = "radio_settings";

  /** The extra in which a forger's recording names the device that it imitates. */
  public static final String IMITATES = "imitates";

  private static final String SETTING =
      "frequency|eta|turnaround|snr|tx_gain_change|(?:\\S+\\.)?[tr]x_gain";
  private static final Pattern LAST_IN_NAME = Pattern.compile(" (" + SETTING + "|repeat)=(\\S+)$");

  public Factors {
    values = ordered(values);
    extras = ordered(extras);
  }

  /**
   * What a condition's name alone shows. A campaign names its steps as in {@code los tx_gain=60dB
   * repeat=2}; any other name is that of a place.
   */
  public static Factors ofCondition(@Nullable String name) {
    if (name == null) {
      return new Factors(Map.of(), Map.of(), "");
    }
    Matcher last = LAST_IN_NAME.matcher(name);
    return last.find()
        ? ofCondition(name.substring(0, last.start())).with(name(last.group(1)), last.group(2))
        : new Factors(Map.of(PLACE, name), Map.of(), "");
  }

  /** A factor's name as it is kept: in lower case, with underscores for spaces and punctuation. */
  public static String name(String typed) {
    return TextFile.clean(typed)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{M}\\p{N}._-]+", "_");
  }

  /** Whether a campaign can sweep the factor of that name. */
  public static boolean isSetting(String name) {
    return name.matches(SETTING);
  }

  public Factors with(String name, String value) {
    Map<String, String> more = new LinkedHashMap<>(values);
    more.put(name, value);
    return new Factors(more, extras, folder);
  }

  /** The device that the recording's sender imitates; null for an honest one. */
  public @Nullable String victim() {
    String victim = extras.getOrDefault(IMITATES, values.get(IMITATES));
    return victim == null || victim.isEmpty() ? null : victim;
  }

  /** With the extra of a forger of that device, unless it is null or one is named already. */
  public Factors imitating(@Nullable String victim) {
    if (victim == null || victim() != null) {
      return this;
    }
    Map<String, String> more = new LinkedHashMap<>(extras);
    more.put(IMITATES, victim);
    return new Factors(values, more, folder);
  }

  /** Those in the extra {@link #SETTINGS}, by name. */
  @API(status = INTERNAL)
  public Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    for (String setting : extras.getOrDefault(SETTINGS, "").split(" ", -1)) {
      String[] parts = setting.split("=", 2);
      if (parts.length == 2) {
        settings.put(parts[0], parts[1]);
      }
    }
    return settings;
  }

  /** With further {@link #settings}. One that is stated already stays. */
  @API(status = INTERNAL)
  public Factors withSettings(Map<String, String> found) {
    if (found.isEmpty()) {
      return this;
    }
    Map<String, String> settings = settings();
    found.forEach(settings::putIfAbsent);
    Map<String, String> more = new LinkedHashMap<>(extras);
    more.put(
        SETTINGS,
        settings.entrySet().stream()
            .map(one -> one.getKey() + "=" + one.getValue().replace(" ", ""))
            .collect(Collectors.joining(" ")));
    return new Factors(values, more, folder);
  }

  public Factors inFolder(String other) {
    return new Factors(values, extras, other);
  }

  /** With the extras of these names turned into factors. */
  public Factors naming(Collection<String> names) {
    if (Collections.disjoint(names, extras.keySet())) {
      return this;
    }
    Map<String, String> named = new LinkedHashMap<>(values);
    Map<String, String> rest = new LinkedHashMap<>();
    extras.forEach((name, value) -> (names.contains(name) ? named : rest).put(name, value));
    return new Factors(named, rest, folder);
  }

  private static Map<String, String> ordered(Map<String, String> given) {
    return Collections.unmodifiableMap(new LinkedHashMap<>(given));
  }
}
