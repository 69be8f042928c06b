package io.rfprint.feature.file;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.Dataset;
import io.rfprint.capture.Factors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The columns, or arrays, of text that hold the rows' {@link Factors}. */
@API(status = INTERNAL)
public record FactorColumns(List<String> names) {
  private static final String FOLDER = "folder";
  private static final String FACTOR = "factor_";
  private static final String EXTRA = "extra_";

  /** As in monday/01-los/01-device1.sigmf-meta. */
  private static final Pattern IN_CAMPAIGN =
      Pattern.compile("(?:\\./)*(.+?)/+\\d{2,}-[^/]*/\\d{2,}-[^/]*\\.sigmf-meta");

  /** Those that any of its recordings needs. */
  public static FactorColumns of(Dataset dataset) {
    List<Factors> all = dataset.entries().stream().map(Dataset.Entry::factors).toList();
    return new FactorColumns(
        Stream.of(
                Stream.of(FOLDER),
                all.stream().flatMap(own -> own.values().keySet().stream()).map(FACTOR::concat),
                all.stream().flatMap(own -> own.extras().keySet().stream()).map(EXTRA::concat))
            .flatMap(Stream::distinct)
            .toList());
  }

  /** Those among a file's columns. The first release wrote none. */
  static FactorColumns among(Stream<String> columns) {
    return new FactorColumns(columns.filter(FactorColumns::isOne).toList());
  }

  static boolean isOne(String column) {
    return column.equals(FOLDER) || column.startsWith(FACTOR) || column.startsWith(EXTRA);
  }

  /** Empty where the recording lacks that factor. */
  static String cell(String column, Factors factors) {
    if (column.equals(FOLDER)) {
      return factors.folder();
    }
    return (column.startsWith(FACTOR) ? factors.values() : factors.extras())
        .getOrDefault(name(column), "");
  }

  /**
   * From a row's {@code cells} in these columns. What they do not state is taken from the names of
   * its condition and its file.
   */
  Factors read(List<String> cells, @Nullable String condition, String file) {
    Map<String, String> values = new LinkedHashMap<>();
    Map<String, String> extras = new LinkedHashMap<>();
    String folder = null;
    for (int n = 0; n < names.size(); n++) {
      String column = names.get(n);
      if (column.equals(FOLDER)) {
        folder = cells.get(n);
      } else if (!cells.get(n).isEmpty()) {
        (column.startsWith(FACTOR) ? values : extras).put(name(column), cells.get(n));
      }
    }
    Map<String, String> all =
        new LinkedHashMap<>(
            values.containsKey(Factors.PLACE) ? Map.of() : Factors.ofCondition(condition).values());
    all.putAll(values);
    return new Factors(all, extras, Objects.requireNonNullElseGet(folder, () -> campaign(file)));
  }

  private static String name(String column) {
    return column.substring(column.indexOf('_') + 1);
  }

  private static String campaign(String file) {
    Matcher path = IN_CAMPAIGN.matcher(file.replace('\\', '/'));
    return path.matches() && !path.group(1).equals(".") ? path.group(1) : "";
  }
}
