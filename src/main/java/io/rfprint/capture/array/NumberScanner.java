package io.rfprint.capture.array;

import io.rfprint.BadInputException;
import io.rfprint.capture.FrameSetAdvice;
import io.rfprint.capture.Member;
import io.rfprint.storage.TextFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Goes through the real and complex numbers of a text, whose lines may be of any length. */
final class NumberScanner {
  private static final String SIZE = "(?:(?:\\d++\\.?+\\d*+|\\.\\d++)(?:e[-+]?\\d++)?+|nan|inf)";

  /** NumPy before 1.15 wrote a negative imaginary part as +-. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?i)(?:([-+]?" + SIZE + ")(?![ij]))?+(?:(?:\\+(?=-))?([-+]?" + SIZE + ")[ij])?");

  private static final String SEPARATORS = ",;|()[]\"'\uFEFF\u00A0\u200B\u001A";
  private static final int LONGEST_WORD = 200;
  private static final int LONGEST_QUOTED = 40;
  private static final int MOST_TITLE_LINES = 20;
  private static final int MOST_TITLE_NUMBERS = 20;

  /** Takes what is found, in order. */
  interface Sink {
    /** {@code complex} is whether an imaginary part was written. */
    void number(long column, double re, double im, boolean complex) throws IOException;

    /** {@code indented} is whether its first cell is empty. Lines without numbers are left out. */
    default void endLine(long line, long columns, boolean indented) throws IOException {}

    /** The numbers so far were part of a title. */
    default void restart() {}
  }

  private final Member file;
  private final Sink sink;
  private final StringBuilder word = new StringBuilder();
  private long line = 1;
  private long dataLines;

  // Of the line.
  private long column;
  private boolean skipped;
  private boolean indented;
  private boolean commas;
  private boolean others;

  // MATLAB writes 1 + 2i, so a real number waits for what follows it.
  private boolean waiting;
  private double real;
  private String sign = "";
  private boolean spaced;

  private NumberScanner(Member file, Sink sink) {
    this.file = file;
    this.sink = sink;
  }

  /** From line {@code from} to line {@code to}, which count from 1. */
  static void scan(Member file, long from, long to, Sink sink) throws IOException {
    try (InputStream in = file.open();
        InputStream head = file.open()) {
      new NumberScanner(file, sink)
          .scan(
              new BufferedReader(new InputStreamReader(in, TextFile.charset(head.readNBytes(2)))),
              from,
              to);
    }
  }

  private void scan(Reader reader, long from, long to) throws IOException {
    char[] block = new char[1 << 14];
    char before = 0;
    for (int count = reader.read(block); count >= 0 && line <= to; count = reader.read(block)) {
      for (int n = 0; n < count && line <= to; n++) {
        char c = block[n];
        if (c == '\r' || (c == '\n' && before != '\r')) {
          endLine();
        } else if (c != '\n' && !skipped && line >= from) {
          take(c);
        }
        before = c;
      }
    }
    endLine();
  }

  private void take(char c) throws IOException {
    boolean comment = c == '#' || c == '%';
    if (!comment && !Character.isWhitespace(c) && SEPARATORS.indexOf(c) < 0) {
      // Spreadsheets and typesetters have a minus sign of their own.
      word.append(c == '\u2212' ? '-' : c);
      if (word.length() > LONGEST_WORD) {
        notANumber(word.toString());
      }
      return;
    }
    if (!word.isEmpty()) {
      endWord();
      commas |= c == ',';
      others |= c == ';' || c == '\t';
      spaced = c == ' ';
    }
    if (c != ' ') {
      spaced = false;
      release();
      indented |= column == 0 && (c == ',' || c == ';');
    }
    skipped |= comment;
  }

  private void endWord() throws IOException {
    String text = sign + word;
    word.setLength(0);
    sign = "";
    if (waiting && (text.equals("+") || text.equals("-"))) {
      sign = text;
      return;
    }
    Matcher number = NUMBER.matcher(text);
    if (!number.matches()
        || (number.group(1) != null && number.group(2) != null && !isSigned(number.group(2)))) {
      notANumber(text);
    } else if (number.group(1) == null && waiting && isSigned(text)) {
      waiting = false;
      sink.number(column++, real, value(number.group(2)), true);
    } else {
      others |= spaced && waiting;
      release();
      real = number.group(1) == null ? 0 : value(number.group(1));
      waiting = number.group(2) == null;
      if (!waiting) {
        sink.number(column++, real, value(number.group(2)), true);
      }
    }
  }

  private void release() throws IOException {
    if (!sign.isEmpty()) {
      notANumber(sign);
    }
    if (waiting) {
      waiting = false;
      sink.number(column++, real, 0, false);
    }
  }

  private void endLine() throws IOException {
    if (!word.isEmpty()) {
      endWord();
    }
    release();
    if (commas && others && column > 0) {
      throw new BadInputException(
          file.path()
              + ":"
              + line
              + ": its commas may be decimal commas. Save the numbers with decimal points, and one"
              + " kind of separator.");
    }
    if (column > 0) {
      sink.endLine(line, column, indented);
      dataLines++;
    }
    line++;
    column = 0;
    skipped = false;
    indented = false;
    commas = false;
    others = false;
    spaced = false;
  }

  private void notANumber(String text) {
    if (dataLines == 0 && column < MOST_TITLE_NUMBERS) {
      if (line > MOST_TITLE_LINES) {
        throw notNumbers(file);
      }
      word.setLength(0);
      sign = "";
      waiting = false;
      column = 0;
      skipped = true;
      sink.restart();
      return;
    }

    throw new BadInputException(
        file.path()
            + ":"
            + line
            + ": \""
            + text.substring(0, Math.min(text.length(), LONGEST_QUOTED)).replaceAll("\\p{C}", "?")
            + "\" is not a number. Below its title, a text of samples or tones holds numbers"
            + " alone.");
  }

  static BadInputException notNumbers(Member file) {
    return new BadInputException(
        file.path(),
        "is text, but none of its first lines holds numbers alone, as lines of samples or tones do."
            + " If it is a table, save it without its columns of text. A manifest is a .csv file"
            + " that begins: file,device,condition. "
            + FrameSetAdvice.OTHER_LAYOUT);
  }

  private static boolean isSigned(String text) {
    return text.startsWith("+") || text.startsWith("-");
  }

  private static double value(String text) {
    char last = Character.toLowerCase(text.charAt(text.length() - 1));
    if (last == 'f') {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return last == 'n' ? Double.NaN : Double.parseDouble(text);
  }
}
