package io.rfprint.capture.array;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.FloatWriter;
import io.rfprint.capture.Format;
import io.rfprint.capture.FrameSetAdvice;
import io.rfprint.capture.Limits;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.ReadOptions.Setting;
import io.rfprint.capture.Recording;
import io.rfprint.storage.TextFile;
import io.rfprint.wifi.MacFrame;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * A table in which one cell of each row is a complex array as Python prints it, on any number of
 * lines, as in the SMoRFFI data set. A MAC address beside it, or else a column of labels, names the
 * row's device.
 */
@API(status = INTERNAL)
public final class PrintedRows implements Format {
  private static final Pattern START =
      Pattern.compile(
          "(?s)[^\\[\\x00]{0,2000}[,;\\t]\"?\\[[-+\\d.e"
              + " (]{1,80}j.*|[^\\[\\x00]{0,2000}\"\\[[-+\\d.e (]{1,80}j.*");

  /** They hold all that START looks at, in any encoding. */
  private static final int START_BYTES = 4 * 2100;

  private static final Pattern ADDRESS = Pattern.compile("\\p{XDigit}{2}([:-]\\p{XDigit}{2}){5}");
  private static final int LONGEST_ROW = 1 << 24;

  /** Takes a row: the text of its array, and its other cells with an empty one for the array. */
  private interface Sink {
    void row(long line, String array, List<String> cells) throws IOException;
  }

  @Override
  public boolean recognises(Head head, ReadOptions options) {
    int length = Math.min(head.bytes().length, START_BYTES);
    return START
        .matcher(new String(head.bytes(), 0, length, TextFile.charset(head.bytes())))
        .matches();
  }

  @Override
  public Recording open(Member file, ReadOptions options, Progress progress) throws IOException {
    options.refuse(file.path(), "text", Setting.FORMAT, Setting.VARIABLE);
    List<List<String>> rows = new ArrayList<>();
    long[] longest = {0};
    List<String> header =
        scan(
            file,
            options,
            progress,
            (_, array, cells) -> {
              rows.add(cells);
              longest[0] = Math.max(longest[0], array.chars().filter(c -> c == 'j').count());
            });
    // Shorter rows are filled up with zeros.
    NumericArray array =
        JoinedArrays.floats(
            file.path(),
            NumericArray.UNNAMED,
            List.of((long) rows.size(), longest[0]),
            true,
            () ->
                MappedBytes.floats(
                    file.path(),
                    2 * longest[0] * rows.size(),
                    out ->
                        scan(
                            file,
                            options,
                            Progress.SILENT,
                            (line, text, _) -> {
                              for (long n = 2 * parse(file.path() + ":" + line, text, out);
                                  n < 2 * longest[0];
                                  n++) {
                                out.add(0);
                              }
                            })));
    return ArrayFile.interpret(
        file,
        array.cached(),
        null,
        labels(header, rows),
        options.layout() == null ? options.withLayout(ReadOptions.Layout.ROWS) : options,
        progress);
  }

  /** Addresses are known by their form, since a header may be malformed. */
  private static List<LabelColumn> labels(List<String> header, List<List<String>> rows) {
    List<LabelColumn> named = new ArrayList<>();
    for (int n = 0; !rows.isEmpty() && n < rows.get(0).size(); n++) {
      int column = n;
      List<String> cells =
          rows.stream().map(row -> column < row.size() ? row.get(column) : "").toList();
      if (cells.stream().anyMatch(ADDRESS.asMatchPredicate())) {
        List<String> addresses =
            cells.stream()
                .map(cell -> Objects.requireNonNullElse(MacFrame.address(cell), ""))
                .toList();
        return List.of(new LabelColumn("MAC address", cells.size(), () -> addresses));
      }
      if (header.size() == rows.get(0).size() && LabelColumn.isNamed(header.get(n))) {
        named.add(new LabelColumn(header.get(n), cells.size(), () -> cells));
      }
    }
    return List.copyOf(named);
  }

  /** Gives the header: the last line above the first row. */
  private static List<String> scan(Member file, ReadOptions options, Progress progress, Sink sink)
      throws IOException {
    try (InputStream in = file.open();
        InputStream head = file.open()) {
      BufferedReader lines =
          new BufferedReader(new InputStreamReader(in, TextFile.charset(head.readNBytes(2))));
      List<String> header = List.of();
      StringBuilder row = new StringBuilder();
      boolean begun = false;
      long number = 0;
      long first = 1;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        first = row.isEmpty() ? number + 1 : first;
        number++;
        Limits.require(
            file.path(),
            "characters in one row",
            row.append(line).append(' ').length(),
            LONGEST_ROW);
        if (line.indexOf(']') >= 0) {
          String text = row.toString();
          int open = text.indexOf('[');
          int close = text.indexOf(']');
          if (open < 0 || open > close || text.lastIndexOf('[') != open) {
            throw new BadInputException(
                file.path()
                    + ":"
                    + first
                    + ": the row does not have exactly one array in brackets. "
                    + FrameSetAdvice.OTHER_LAYOUT);
          }
          sink.row(
              first,
              text.substring(open + 1, close),
              cells(text.substring(0, open) + text.substring(close + 1)));
          begun = true;
          row.setLength(0);
        } else if (first == number
            && line.indexOf('[') < 0
            && (!begun || isEmpty(line) || cells(line).equals(header))) {
          header = begun || isEmpty(line) ? header : cells(line);
          row.setLength(0);
        } else if (first == number && line.indexOf('[') < 0 && lines.ready()) {
          throw new BadInputException(
              file.path()
                  + ":"
                  + first
                  + ": the row has no array in brackets. Mend it, or leave it out.");
        }
      }
      if (!row.isEmpty()) {
        options.cut(file.path(), "it ends inside the row that begins on line " + first, progress);
      }
      return header;
    }
  }

  private static boolean isEmpty(String line) {
    return cells(line).stream().allMatch(String::isEmpty);
  }

  private static List<String> cells(String text) {
    return Stream.of(text.replace("\"", "").split("[,;\\t]", -1)).map(TextFile::clean).toList();
  }

  /** Gives their number. NumPy may pad between a real and an imaginary part, so only j ends one. */
  private static long parse(String where, String text, FloatWriter out) throws IOException {
    long count = 0;
    float real = 0;
    boolean waiting = false;
    int at = 0;
    while (at < text.length()) {
      int end = endOfNumber(text, at);
      boolean imaginary = end < text.length() && text.charAt(end) == 'j';
      if (end == at && " ,()\t".indexOf(text.charAt(at)) >= 0) {
        at++;
      } else if (imaginary) {
        out.add(waiting ? real : 0);
        out.add(value(where, text.substring(at, end)));
        count++;
        waiting = false;
        at = end + 1;
      } else {
        real = value(where, text.substring(at, Math.max(end, at + 1)));
        if (waiting) {
          break;
        }
        waiting = true;
        at = end;
      }
    }
    if (waiting) {
      throw new BadInputException(where + ": a number in the row's array has no imaginary part.");
    }
    return count;
  }

  private static int endOfNumber(String text, int from) {
    int at = from;
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      boolean sign = c == '+' || c == '-';
      if (sign
          ? at > from && text.charAt(at - 1) != 'e'
          : c != '.' && (c == 'j' || !Character.isLetterOrDigit(c))) {
        break;
      }
    }
    return at;
  }

  private static float value(String where, String word) {
    try {
      return word.endsWith("nan") || word.endsWith("inf")
          ? Float.NaN
          : (float) Double.parseDouble(word);
    } catch (NumberFormatException _) {
      throw new BadInputException(
          where
              + (word.equals("...")
                  ? ": NumPy has printed ... in place of most of the row's samples. Save the table"
                      + " again after np.set_printoptions(threshold=10**9)."
                  : ": the row's array holds something that is not a complex number."));
    }
  }
}
