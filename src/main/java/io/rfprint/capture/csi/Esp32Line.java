package io.rfprint.capture.csi;

import io.rfprint.capture.CsiReport;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.ToneSet;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One report in an ESP32's log. The firmwares differ in their first and last columns, and agree in
 * the 19 after the sender's address, so a header row is not needed.
 */
final class Esp32Line {
  /** Its message completes "line 7". */
  static final class Unreadable extends Exception {
    Unreadable(String fault) {
      super(fault, null, false, false);
    }
  }

  /** Columns, counted from the one after the address. */
  private static final int CHANNEL = 13;

  private static final int SECONDARY_CHANNEL = 14;
  private static final int ANTENNA = 16;
  private static final int SHARED_COLUMNS = 19;
  private static final int MOST_COLUMNS = 23;

  /** Those of esp-csi on an ESP32-C5 or C6. */
  private static final int WIFI_6_COLUMNS = 11;

  private static final int FIELD_VALUES = 2 * Ofdm.FFT_SIZE;

  /** A guard band has less than this share of the mean power of the subcarriers in use. */
  private static final double QUIET = 0.25;

  /**
   * In FFT order the invalid first word covers subcarrier 1. It is left out in the other order too,
   * so that all of an ESP32's captures can be compared.
   */
  private static final ToneSet LEGACY = ToneSet.LEGACY.without(List.of(1));

  private static final ToneSet HT20 = ToneSet.symmetric("ht20", 1, 28).without(List.of(1));

  /** Empty in any 20 MHz frame, and clear of the first word in either order. */
  private static final int[] GUARD = {-30, -29, 29, 30, 31};

  private static final Pattern ADDRESS =
      Pattern.compile("(?<!\\w)(\\p{XDigit}{2}(?::\\p{XDigit}{2}){5})[\" ]*([,;\\t|])");

  private final int[] values;

  /** The bin of subcarrier 0. */
  private final int centre;

  private Esp32Line(int[] values, int centre) {
    this.values = values;
    this.centre = centre;
  }

  /** {@code text} is what follows the mark CSI_DATA. */
  static CsiReport parse(String text, long number) throws Unreadable {
    int open = text.indexOf('[');
    int close = text.indexOf(']', open + 1);
    if (open < 0 || close < 0) {
      throw new Unreadable("has no whole list of values in brackets");
    }
    Matcher address = ADDRESS.matcher(text).region(0, open);
    if (!address.find()) {
      throw new Unreadable("has no sender's address");
    }
    String[] cells = text.substring(address.end(), open).split("\\" + address.group(2), -1);
    int columns = cells.length - 1;
    if (columns <= SHARED_COLUMNS || columns > MOST_COLUMNS) {
      throw new Unreadable(
          columns == WIFI_6_COLUMNS
              ? "has the columns of an ESP32-C5 or C6, whose layouts rfprint does not read"
              : "does not have the columns of ESP32-CSI-Tool or esp-csi");
    }
    // ESP32-CSI-Tool ends with len, and esp-csi with len and a flag.
    int last = number(cells[columns - 1], 0, Short.MAX_VALUE);
    boolean espCsi = last <= 1;
    int[] values = values(text.substring(open + 1, close));
    requireAll(values.length, espCsi ? number(cells[columns - 2], 0, Short.MAX_VALUE) : last);
    if (!espCsi) {
      toSignedBytes(values);
    }
    int channel = number(cells[CHANNEL], 0, 14);
    return new CsiReport(
        number,
        MacFrame.address(address.group(1)),
        number(cells[ANTENNA], 0, 1),
        0,
        channel == 0 ? null : channel,
        ordered(values, number(cells[SECONDARY_CHANNEL], 0, 2) != 0).tones());
  }

  /** After a lost value, all that follow would be on the wrong subcarrier. */
  private static void requireAll(int printed, int stated) throws Unreadable {
    boolean wholeFields = printed > 0 && printed < stated && printed % FIELD_VALUES == 0;
    if (printed != stated && !wholeFields) {
      throw new Unreadable("has " + printed + " values, where its len is " + stated);
    }
    if (printed < FIELD_VALUES) {
      throw new Unreadable(
          "has " + printed + " values, where a whole training field has " + FIELD_VALUES);
    }
  }

  private static int[] values(String list) throws Unreadable {
    StringTokenizer words = new StringTokenizer(list, " ,;\t\"");
    int[] values = new int[words.countTokens()];
    for (int n = 0; n < values.length; n++) {
      // esp-csi may scale its bytes to undo the gain control.
      values[n] = number(words.nextToken(), Short.MIN_VALUE, Short.MAX_VALUE);
    }
    return values;
  }

  /** Early versions of ESP32-CSI-Tool print them without a sign. */
  private static void toSignedBytes(int[] values) throws Unreadable {
    int lowest = Arrays.stream(values).min().orElse(0);
    int highest = Arrays.stream(values).max().orElse(0);
    if (lowest < Byte.MIN_VALUE || highest > (lowest < 0 ? Byte.MAX_VALUE : 0xff)) {
      throw new Unreadable("has a value that does not fit in a byte");
    }
    Arrays.setAll(values, n -> (byte) values[n]);
  }

  private static int number(String cell, int lowest, int highest) throws Unreadable {
    int number;
    try {
      String digits = cell.replace('"', ' ').strip();
      // pandas saves whole numbers with a point once their column has a gap.
      number = Integer.parseInt(digits, 0, digits.length() - (digits.endsWith(".0") ? 2 : 0), 10);
    } catch (NumberFormatException e) {
      throw new Unreadable("has something else where a whole number belongs");
    }
    if (number < lowest || number > highest) {
      throw new Unreadable(
          "has " + number + " where a number from " + lowest + " to " + highest + " belongs");
    }
    return number;
  }

  /** Bins are centred beside a secondary channel, and else in FFT order. The guard must agree. */
  private static Esp32Line ordered(int[] values, boolean secondary) throws Unreadable {
    Esp32Line stated = new Esp32Line(values, secondary ? Ofdm.FFT_SIZE / 2 : 0);
    Esp32Line other = new Esp32Line(values, Ofdm.FFT_SIZE / 2 - stated.centre);
    Esp32Line found = other.guardPower() < QUIET * stated.guardPower() ? other : stated;
    if (found.guardPower() > QUIET * found.on(LEGACY).meanPower()) {
      throw new Unreadable(
          "does not begin with a 20 MHz training field (switch lltf_en on in the firmware)");
    }
    return found;
  }

  /** With the L-LTF switched off the HT-LTF comes first, and it has four more subcarriers. */
  private MeasuredTones tones() {
    boolean wider = guardPower() == 0 && IntStream.of(-28, 28).anyMatch(k -> power(k) > 0);
    return on(wider ? HT20 : LEGACY);
  }

  private MeasuredTones on(ToneSet set) {
    return MeasuredTones.of(set, k -> values[at(k) + 1], k -> values[at(k)]);
  }

  private double guardPower() {
    return IntStream.of(GUARD).mapToDouble(this::power).sum() / GUARD.length;
  }

  private double power(int subcarrier) {
    double imaginary = values[at(subcarrier)];
    double real = values[at(subcarrier) + 1];
    return real * real + imaginary * imaginary;
  }

  private int at(int subcarrier) {
    return 2 * Math.floorMod(centre + subcarrier, Ofdm.FFT_SIZE);
  }
}
