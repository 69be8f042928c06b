package io.rfprint.evaluation.export;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.Dataset;
import io.rfprint.capture.Factors;
import io.rfprint.storage.AtomicFile;
import io.rfprint.storage.Spreadsheet;
import io.rfprint.storage.TextFile;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apiguardian.api.API;

/** Replaces whatever names a radio, a computer or a file, and keeps the key. */
@API(status = INTERNAL)
public final class Anonymiser {
  /**
   * An address in any spelling, its last half, a serial number, an IP address, a host or a path.
   */
  private static final Pattern TELLING =
      Pattern.compile(
          "(?i)(?=[a-f]{0,11}\\d)\\p{XDigit}{6,}|\\p{XDigit}{12}|\\p{XDigit}\\p{XDigit}?([:._"
              + " -]\\p{XDigit}{1,4}){2,}|[/\\\\@]|\\w\\.(local|lan|com|org|net|edu)\\b");

  /** Columns whose values all identify something. */
  private static final Pattern TELLING_COLUMN =
      Pattern.compile(
          "(.*[._-])?(serial|sn|host|hostname|mac|bssid|addr|address|ip|path|file)([._-].*)?");

  private static final Pattern IN_CAMPAIGN_FILE =
      Pattern.compile("(?i)\\b(?:host|serial|addr)\\s*[:=]\\s*[\"']?(?:[\\w.-]+@)?([\\w.-]+)");

  /** A shorter one would be found in harmless names. */
  private static final int SHORTEST_SECRET = 3;

  private final boolean active;
  private final Set<String> secrets = new HashSet<>();
  private final Map<String, String> key = new LinkedHashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  /** It changes nothing unless it is {@code active}. */
  public Anonymiser(Dataset dataset, boolean active) {
    this.active = active;
    Set<Path> campaigns = new HashSet<>();
    for (Dataset.Entry entry : active ? dataset.entries() : List.<Dataset.Entry>of()) {
      Factors own = entry.factors();
      Stream.of(own.values(), own.extras(), own.settings())
          .flatMap(map -> map.entrySet().stream())
          .filter(one -> TELLING_COLUMN.matcher(one.getKey()).matches())
          .forEach(one -> learn(one.getValue()));
      Path campaign =
          entry.recording().path().toAbsolutePath().resolveSibling("../campaign.yaml").normalize();
      if (campaigns.add(campaign) && Files.isRegularFile(campaign)) {
        IN_CAMPAIGN_FILE
            .matcher(TextFile.read(campaign))
            .results()
            .forEach(found -> learn(found.group(1)));
      }
    }
  }

  private void learn(String secret) {
    Stream.of(secret, secret.split("\\.", 2)[0])
        .filter(part -> part.length() >= SHORTEST_SECRET)
        .forEach(part -> secrets.add(part.toLowerCase(Locale.ROOT)));
  }

  /** Replaced whatever it is. */
  public String hidden(String kind, String text) {
    return !active || text.isEmpty()
        ? text
        : key.computeIfAbsent(
            text, _ -> "anonymous-" + kind + "-" + counts.merge(kind, 1, Integer::sum));
  }

  /** Replaced if it holds anything that identifies. */
  public String name(String kind, String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    return active && (TELLING.matcher(text).find() || secrets.stream().anyMatch(lower::contains))
        ? hidden(kind, text)
        : text;
  }

  /** A value in that column. */
  public String value(String column, String text) {
    if (column.equals(Factors.SETTINGS) && active) {
      return Arrays.stream(text.split(" ", -1))
          .filter(setting -> !TELLING_COLUMN.matcher(setting.split("=", 2)[0]).matches())
          .collect(Collectors.joining(" "));
    }
    boolean telling = TELLING_COLUMN.matcher(column).matches();
    return Factors.isSetting(column)
        ? text
        : telling
            ? hidden("value", text)
            : name(column.equals(Factors.IMITATES) ? Factors.DEVICE : "value", text);
  }

  /** As CSV. */
  public AtomicFile.Content key() {
    return out -> {
      try (CSVPrinter csv =
          CSVFormat.DEFAULT
              .builder()
              .setRecordSeparator('\n')
              .get()
              .print(new OutputStreamWriter(out, StandardCharsets.UTF_8))) {
        csv.printRecord("anonymous", "original");
        for (Map.Entry<String, String> pair : key.entrySet()) {
          csv.printRecord(pair.getValue(), Spreadsheet.text(pair.getKey()));
        }
      }
    };
  }
}
