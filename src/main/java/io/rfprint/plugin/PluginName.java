package io.rfprint.plugin;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** A plug-in as a user names it, with its settings: {@code wl:levels=2:classifier=knn}. */
@API(status = INTERNAL)
public record PluginName(String base, List<Setting> settings) {
  /** These settings name a file, so their values keep their letter case. */
  private static final Set<String> FILES = Set.of("model", "file");

  /** One {@code name=value}. */
  public record Setting(String name, String value) {}

  /** Letter case and the spaces around each part do not count. */
  public static PluginName parse(String typed) {
    String[] parts = typed.split(":", -1);
    List<Setting> settings = new ArrayList<>();
    for (int n = 1; n < parts.length; n++) {
      String[] setting = parts[n].split("=", 2);
      if (setting.length != 2) {
        throw new BadInputException("\"" + typed + "\": write a setting as in wl:levels=2.");
      }
      String name = plainCase(setting[0]);
      settings.add(
          new Setting(name, FILES.contains(name) ? setting[1].strip() : plainCase(setting[1])));
    }
    return new PluginName(plainCase(parts[0]), List.copyOf(settings));
  }

  private static String plainCase(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }

  /** The one spelling of all that mean the same: settings in order, and 1 for 1.0. */
  public static String canonical(String typed) {
    PluginName name = parse(typed);
    return new PluginName(
            name.base,
            name.settings.stream()
                .map(setting -> new Setting(setting.name, plain(setting.value)))
                .sorted(Comparator.comparing(Setting::name))
                .toList())
        .toString();
  }

  private static String plain(String value) {
    return value.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d\\d?)?")
        ? new BigDecimal(value).stripTrailingZeros().toPlainString()
        : value;
  }

  @Override
  public String toString() {
    return base
        + settings.stream()
            .map(setting -> ":" + setting.name + "=" + setting.value)
            .collect(Collectors.joining());
  }

  /** A setting's value that must be a whole number from 1 up. */
  public static int whole(String setting, String value, int most) {
    int number = value.matches("\\d{1,9}") ? Integer.parseInt(value) : 0;
    if (number < 1 || number > most) {
      throw new BadInputException(
          setting + " must be a whole number from 1 to " + most + ", not \"" + value + "\".");
    }
    return number;
  }
}
