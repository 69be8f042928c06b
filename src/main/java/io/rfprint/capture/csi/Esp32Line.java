package io.rfprint.capture.csi;

import io.rfprint.capture.CsiReport;
import io.rfprint.capture.ToneKinds;
import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.ToneSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One report in an ESP32's log. The firmwares differ in their first and last columns, and agree in
 * those after the sender's address, so only a table in another order needs its header row.
 */
final class Esp32Line {
  /** Its message completes "line 7". */
  static final class Unreadable extends Exception {
    Unreadable(String fault) {
      super(fault, null, false, false);
    }
  }

  /** What follows the address on an ESP32, S2, S3 or C3. One to four further columns end it. */
  private static final List<String> USUAL =
      List.of(
          ("rssi rate sig_mode mcs bandwidth smoothing not_sounding aggregation stbc fec_coding sgi"
                  + " noise_floor ampdu_cnt channel secondary_channel local_timestamp ant sig_len"
                  + " rx_state")
              .split(" ", -1));

  /** What follows it on a C5 or C6. */
  private static final List<String> WIFI_6 =
      List.of(
          ("rssi rate noise_floor fft_gain agc_gain channel local_timestamp sig_len rx_state len"
                  + " first_word")
              .split(" ", -1));

  private static final int MOST_FURTHER = 4;
  private static final int MOST_DIGITS = 9;
  private static final int FIELD_VALUES = 2 * Ofdm.FFT_SIZE;
  private static final int HIGHEST_CHANNEL = 233;

  /** A guard band has less than this share of the mean power of the subcarriers in use. */
  private static final double QUIET = 0.25;

  /**
   * In FFT order the invalid first word covers subcarrier 1. It is left out in the other order too,
   * so that all of an ESP32's captures can be compared.
   */
  private static final ToneSet LEGACY = ToneSet.LEGACY.without(List.of(1));

  private static final ToneSet HT20 = ToneKinds.all("ht20").without(List.of(1));

  /** Empty in any 20 MHz frame, and clear of the first word in either order. */
  private static final int[] GUARD = {-30, -29, 29, 30, 31};

  /** The one field that a C5 or C6 gives, by its number of bins. */
  private static final Map<Integer, ToneSet> FIELDS =
      Map.of(
          57,
          ToneKinds.all("ht20"),
          117,
          ToneKinds.all("ht40"),
          128,
          ToneKinds.all("ht40"),
          245,
          ToneKinds.all("he20"),
          256,
          ToneKinds.all("he20"));

  private static final Pattern ADDRESS =
      Pattern.compile("(?<!\\w)(\\p{XDigit}{2}(?::\\p{XDigit}{2}){5})[\" ]*([,;\\t|])");
  private static final Pattern SEPARATOR = Pattern.compile("[,;\\t|]");

  private final int[] values;
  private final int bins;

  /** The bin of subcarrier 0. */
  private final int centre;

  private Esp32Line(int[] values, int bins, int centre) {
    this.values = values;
    this.bins = bins;
    this.centre = centre;
  }

  /** The names in a header row; none if the line is not one. */
  static List<String> header(String line) {
    List<String> names =
        SEPARATOR
            .splitAsStream(line.toLowerCase(Locale.ROOT))
            .map(name -> name.replaceAll("\\W", ""))
            .toList();
    return names.contains("mac")
            && (names.contains("data") || names.contains("csi_data"))
            && names.stream().filter(USUAL::contains).count() >= 2
        ? names
        : List.of();
  }

  /** Whether the columns that are read lie where a firmware prints them. */
  static boolean isUsual(List<String> header) {
    int after = header.indexOf("mac") + 1;
    int type = Math.max(0, header.indexOf("type"));
    int count = Math.max(header.indexOf("data"), header.lastIndexOf("csi_data")) - after;
    int len = header.indexOf("len") - after;
    List<String> usual = count == WIFI_6.size() ? WIFI_6 : USUAL;
    return header.contains("type")
        && type < after
        && (count == WIFI_6.size() || hasUsualCount(count))
        && len == count - (header.contains("first_word") ? 2 : 1)
        && Stream.of("channel", "secondary_channel", "ant")
            .filter(usual::contains)
            .allMatch(name -> header.indexOf(name) == after + usual.indexOf(name));
  }

  /** {@code text} is what follows the mark CSI_DATA. */
  static CsiReport parse(String text, long number) throws Unreadable {
    int open = listStart(text);
    Matcher address = ADDRESS.matcher(text).region(0, open);
    if (!address.find()) {
      throw new Unreadable("has no sender's address");
    }
    String[] cells = text.substring(address.end(), open).split("\\" + address.group(2), -1);
    int columns = cells.length - 1;
    if (columns != WIFI_6.size() && !hasUsualCount(columns)) {
      throw new Unreadable("does not have the columns of ESP32-CSI-Tool or esp-csi");
    }
    List<String> names = new ArrayList<>(columns == WIFI_6.size() ? WIFI_6 : USUAL);
    if (columns > names.size()) {
      // ESP32-CSI-Tool ends with len, and esp-csi with len and a flag.
      List<String> last =
          number(cells[columns - 1], 0, Short.MAX_VALUE) <= 1
              ? List.of("len", "first_word")
              : List.of("len");
      names.addAll(Collections.nCopies(Math.max(0, columns - names.size() - last.size()), ""));
      names.subList(columns - last.size(), names.size()).clear();
      names.addAll(last);
    }
    return report(
        number, address.group(1).toLowerCase(Locale.ROOT), names, cells, values(text, open));
  }

  /** A whole line of a table with that header. */
  static CsiReport parse(String line, List<String> header, long number) throws Unreadable {
    int open = listStart(line);
    String[] cells =
        SEPARATOR.split(line.substring(0, open) + line.substring(line.indexOf(']', open) + 1), -1);
    if (cells.length != header.size()) {
      throw new Unreadable("has " + cells.length + " columns, and its header " + header.size());
    }
    Matcher address = ADDRESS.matcher(cells[header.indexOf("mac")] + ",");
    if (!address.find()) {
      throw new Unreadable("has no sender's address");
    }
    return report(
        number, address.group(1).toLowerCase(Locale.ROOT), header, cells, values(line, open));
  }

  private static boolean hasUsualCount(int columns) {
    return columns > USUAL.size() && columns <= USUAL.size() + MOST_FURTHER;
  }

  private static int listStart(String text) throws Unreadable {
    int open = text.indexOf('[');
    if (open < 0 || text.indexOf(']', open) < 0) {
      throw new Unreadable("has no whole list of values in brackets");
    }
    return open;
  }

  private static CsiReport report(
      long number, String sender, List<String> names, String[] cells, int[] values)
      throws Unreadable {
    int stated = cell(names, cells, "len", Short.MAX_VALUE, values.length);
    boolean wifi6 =
        names.contains("fft_gain") || (!names.contains("sig_mode") && isWideField(values));
    // After a lost value, all that follow would be on the wrong subcarrier.
    boolean wholeFields = !wifi6 && values.length < stated && values.length % FIELD_VALUES == 0;
    if (values.length != stated && !wholeFields) {
      throw new Unreadable("has " + values.length + " values, where its len is " + stated);
    }
    // Only esp-csi has the columns first_word and data.
    if (!names.contains("first_word") && !names.contains("data")) {
      toSignedBytes(values);
    }
    int channel = cell(names, cells, "channel", wifi6 ? HIGHEST_CHANNEL : 14, 0);
    return new CsiReport(
        number,
        sender,
        cell(names, cells, "ant", 1, 0),
        0,
        channel == 0 ? null : channel,
        wifi6 && values.length != FIELD_VALUES
            ? onlyField(values, cell(names, cells, "first_word", 1, 0) == 1)
            : firstField(values, cell(names, cells, "secondary_channel", 2, 0) != 0));
  }

  private static int cell(List<String> names, String[] cells, String name, int highest, int absent)
      throws Unreadable {
    int at = names.indexOf(name);
    return at < 0 ? absent : number(cells[at], 0, highest);
  }

  private static int number(String cell, int lowest, int highest) throws Unreadable {
    String digits = cell.replace('"', ' ').strip();
    return number(digits, 0, digits.length(), lowest, highest);
  }

  private static int number(String text, int from, int to, int lowest, int highest)
      throws Unreadable {
    // pandas saves whole numbers with a point once their column has a gap.
    int end =
        to - from > 2 && text.charAt(to - 2) == '.' && text.charAt(to - 1) == '0' ? to - 2 : to;
    int first = from < end && text.charAt(from) == '-' ? from + 1 : from;
    boolean digits = first < end && end - first <= MOST_DIGITS;
    int size = 0;
    for (int at = first; at < end; at++) {
      int digit = text.charAt(at) - '0';
      digits &= digit >= 0 && digit <= 9;
      size = 10 * size + digit;
    }
    if (!digits) {
      throw new Unreadable("has something else where a whole number belongs");
    }
    int number = first > from ? -size : size;
    if (number < lowest || number > highest) {
      throw new Unreadable(
          "has " + number + " where a number from " + lowest + " to " + highest + " belongs");
    }
    return number;
  }

  private static int[] values(String text, int open) throws Unreadable {
    int close = text.indexOf(']', open);
    int[] values = new int[(close - open) / 2];
    int count = 0;
    int from = open + 1;
    for (int at = from; at <= close; at++) {
      char c = text.charAt(at);
      if (at == close || c == ' ' || c == ',' || c == ';' || c == '\t' || c == '"') {
        if (at > from) {
          // esp-csi may scale its bytes to undo the gain control.
          values[count++] = number(text, from, at, Short.MIN_VALUE, Short.MAX_VALUE);
        }
        from = at + 1;
      }
    }
    return Arrays.copyOf(values, count);
  }

  /** Early versions of ESP32-CSI-Tool print them without a sign. */
  private static void toSignedBytes(int[] values) throws Unreadable {
    int lowest = 0;
    int highest = 0;
    for (int n = 0; n < values.length; n++) {
      lowest = Math.min(lowest, values[n]);
      highest = Math.max(highest, values[n]);
      values[n] = (byte) values[n];
    }
    if (lowest < Byte.MIN_VALUE || highest > (lowest < 0 ? Byte.MAX_VALUE : 0xff)) {
      throw new Unreadable("has a value that does not fit in a byte");
    }
  }

  /** Whether the values run up to an empty middle, as no row of 20 MHz fields does. */
  private static boolean isWideField(int[] values) {
    int bins = values.length / 2;
    Esp32Line line = new Esp32Line(values, bins, bins / 2);
    return FIELDS.containsKey(bins)
        && (bins % 2 == 1
            || (line.power(-1) + line.power(0) + line.power(1) == 0
                && line.power(-2) + line.power(-3) > 0));
  }

  /** The order of the bins is the one in which the unused ones are empty. */
  private static MeasuredTones onlyField(int[] values, boolean firstWordInvalid) throws Unreadable {
    int bins = values.length / 2;
    ToneSet set = FIELDS.get(bins);
    if (set == null || values.length % 2 != 0) {
      throw new Unreadable(
          "has "
              + values.length
              + " values from an ESP32-C5 or C6, of which 114, 128, 234, 256, 490 and 512 are read"
              + " (have the sender use 802.11n)");
    }
    for (int centre : new int[] {bins / 2, 0}) {
      Esp32Line line = new Esp32Line(values, bins, centre);
      List<Integer> invalid = firstWordInvalid ? List.of(-centre, 1 - centre) : List.of();
      int inner = set.subcarriers().get(set.size() / 2);
      int outer = set.subcarriers().get(set.size() - 1);
      if (IntStream.range(-bins / 2, bins - bins / 2)
          .filter(k -> (Math.abs(k) < inner || Math.abs(k) > outer) && !invalid.contains(k))
          .allMatch(k -> line.power(k) == 0)) {
        return line.on(set.without(invalid));
      }
    }
    throw new Unreadable("does not have zeros on the unused subcarriers of " + set.kind());
  }

  /** Bins are centred beside a secondary channel, and else in FFT order. The guard must agree. */
  private static MeasuredTones firstField(int[] values, boolean secondary) throws Unreadable {
    if (values.length < FIELD_VALUES) {
      throw new Unreadable(
          "has " + values.length + " values, where a whole training field has " + FIELD_VALUES);
    }
    Esp32Line stated = new Esp32Line(values, Ofdm.FFT_SIZE, secondary ? Ofdm.FFT_SIZE / 2 : 0);
    Esp32Line other = new Esp32Line(values, Ofdm.FFT_SIZE, Ofdm.FFT_SIZE / 2 - stated.centre);
    Esp32Line found = other.guardPower() < QUIET * stated.guardPower() ? other : stated;
    MeasuredTones legacy = found.on(LEGACY);
    if (found.guardPower() > QUIET * legacy.meanPower()) {
      throw new Unreadable(
          "does not begin with a 20 MHz training field (switch lltf_en on in the firmware)");
    }
    // With the L-LTF switched off the HT-LTF comes first, and it has four more subcarriers.
    return found.guardPower() == 0 && found.power(-28) + found.power(28) > 0
        ? found.on(HT20)
        : legacy;
  }

  private MeasuredTones on(ToneSet set) {
    return MeasuredTones.of(set, k -> values[at(k) + 1], k -> values[at(k)]);
  }

  private double guardPower() {
    double sum = 0;
    for (int k : GUARD) {
      sum += power(k);
    }
    return sum / GUARD.length;
  }

  private double power(int subcarrier) {
    double imaginary = values[at(subcarrier)];
    double real = values[at(subcarrier) + 1];
    return real * real + imaginary * imaginary;
  }

  private int at(int subcarrier) {
    int bin = centre + subcarrier;
    return 2 * (bin < 0 ? bin + bins : bin);
  }
}
