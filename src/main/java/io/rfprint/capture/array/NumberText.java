package io.rfprint.capture.array;

import io.rfprint.BadInputException;
import io.rfprint.capture.FloatWriter;
import io.rfprint.capture.Format;
import io.rfprint.capture.Member;
import io.rfprint.capture.Scalar;
import io.rfprint.storage.TextFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Samples as text: I and Q in turn, or lines of {@code I Q} or of {@code index I Q}. */
public final class NumberText {
  private static final int SNIFFED_BYTES = 520;

  private static final Pattern NUMBER =
      Pattern.compile("(?i)[-+]?((\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?|nan)");
  private static final int LONGEST_WORD = 200;
  private static final int MOST_TITLE_LINES = 20;

  public static final Format FORMAT =
      new ArrayFormat(
          (head, options) ->
              options.format() == null
                  && looksLike(
                      Arrays.copyOf(head.bytes(), Math.min(head.bytes().length, SNIFFED_BYTES))),
          file -> List.of(array(file)));

  private interface Sink {
    void accept(long column, float value) throws IOException;
  }

  private final Member file;
  private long values;
  private long lines;
  private long widest;
  private long narrowest = Long.MAX_VALUE;
  private boolean counts = true;
  private double lastIndex;

  private NumberText(Member file) {
    this.file = file;
  }

  /** Whether a file's first bytes are text, which binary samples almost never are. */
  private static boolean looksLike(byte[] head) {
    String text = new String(head, 0, head.length & ~1, TextFile.charset(head));
    return text.chars()
            .allMatch(c -> (c >= ' ' && c < 0x7f) || c == 0xfeff || Character.isWhitespace(c))
        && text.chars().anyMatch(Character::isDigit)
        && text.matches("(?s).*[\\s,;].*");
  }

  private static NumericArray array(Member file) throws IOException {
    NumberText text = new NumberText(file);
    text.parse((column, value) -> {});
    boolean threes = text.widest == 3 && text.narrowest == 3;
    if (threes ? !text.counts : text.values % 2 != 0 || text.values == 0) {
      throw new BadInputException(
          file.path(),
          "its "
              + text.values
              + " numbers are not I and Q in turn, nor lines of \"index I Q\" whose index counts"
              + " up.");
    }
    long count = threes ? 2 * text.lines : text.values;
    return new NumericArray(
        NpyFile.UNNAMED,
        List.of(new NumericArray.Axis(count / 2, 2 * Float.BYTES)),
        Scalar.FLOAT,
        0,
        Float.BYTES,
        () ->
            Mapped.unpacked(
                file.path(),
                Float.BYTES * count,
                Scalar.FLOAT.order(),
                spool -> {
                  FloatWriter out = new FloatWriter(spool);
                  new NumberText(file)
                      .parse(
                          (column, value) -> {
                            if (!threes || column > 0) {
                              out.add(value);
                            }
                          });
                  out.flush();
                }));
  }

  private void parse(Sink sink) throws IOException {
    try (InputStream in = file.open();
        InputStream head = file.open()) {
      Reader reader =
          new BufferedReader(new InputStreamReader(in, TextFile.charset(head.readNBytes(2))));
      int[] next = {reader.read()};
      for (long line = 1; next[0] >= 0; line++) {
        parseLine(reader, next, line, sink);
      }
    }
  }

  private void parseLine(Reader reader, int[] next, long line, Sink sink) throws IOException {
    StringBuilder word = new StringBuilder();
    long column = 0;
    boolean skipped = false;
    boolean commas = false;
    boolean others = false;
    for (boolean ended = false; !ended; next[0] = reader.read()) {
      int c = next[0];
      ended = c < 0 || c == '\n';
      skipped |= c == '#' || c == '%';
      if (!ended
          && !skipped
          && c != ','
          && c != ';'
          && c != 0xfeff
          && !Character.isWhitespace(c)
          && word.length() < LONGEST_WORD) {
        word.append((char) c);
      } else if (!word.isEmpty()) {
        if (NUMBER.matcher(word).matches()) {
          commas |= c == ',';
          others |= c == ';' || c == '\t' || c == ' ';
          take(column++, word.toString(), sink);
        } else if (values == 0 && line <= MOST_TITLE_LINES) {
          skipped = true;
        } else {
          throw new BadInputException(
              file.path()
                  + ":"
                  + line
                  + ": \""
                  + word
                  + "\" is not a number. Samples as text are I and Q in turn, or lines of \"I Q\""
                  + " or \"index I Q\".");
        }
        word.setLength(0);
      }
    }
    if (commas && others) {
      throw new BadInputException(
          file.path()
              + ":"
              + line
              + ": its commas may be decimal commas. Save the numbers with decimal points, and one"
              + " kind of separator.");
    }
    if (column > 0) {
      lines++;
      widest = Math.max(widest, column);
      narrowest = Math.min(narrowest, column);
    }
  }

  private void take(long column, String word, Sink sink) throws IOException {
    double value =
        word.toLowerCase(Locale.ROOT).endsWith("nan") ? Double.NaN : Double.parseDouble(word);
    if (column == 0) {
      counts &= lines == 0 || value > lastIndex;
      lastIndex = value;
    }
    values++;
    sink.accept(column, (float) value);
  }
}
