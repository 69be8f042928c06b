package io.rfprint.capture.array;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import java.io.IOException;
import java.util.List;

/** The shape of a text's numbers, learnt in one pass, and the array that they make. */
final class NumberTable implements NumberScanner.Sink {
  /** Fewer rising whole numbers in a line, or fewer rising lines, may be chance. */
  private static final int SURELY_COUNTING = 8;

  /** Up to an index and two antennas, a line is one instant. */
  private static final int WIDEST_INSTANT = 5;

  private static final int FEWEST_TONES = 30;
  private static final int WORD = 1 << 16;

  private final Member file;

  private long firstLine;
  private long lastLine;
  private long lines;
  private long values;
  private long width;
  private long lastWidth;

  // Lines with another count than the line before: how many, and the first.
  private long changes;
  private long changedLine;
  private long changedWidth;

  private boolean complex;
  private boolean negative;
  private boolean words = true;
  private long highWords;
  private long middleWords;

  // Whether the first column rises, and does so in steps of one; and whether the first line does.
  private boolean rises = true;
  private boolean counts = true;
  private double lastIndex;
  private boolean heading = true;
  private double before;

  private NumberTable(Member file) {
    this.file = file;
  }

  static NumberTable of(Member file) throws IOException {
    NumberTable table = new NumberTable(file);
    NumberScanner.scan(file, 1, Long.MAX_VALUE, table);
    if (table.lines == 0) {
      throw NumberScanner.notNumbers(file);
    }
    return table;
  }

  @Override
  public void number(long column, double re, double im, boolean written) {
    boolean whole = !written && re == Math.rint(re);
    if (column == 0) {
      rises &= !written && (lines == 0 || re > lastIndex);
      counts &= whole && (lines == 0 || re == lastIndex + 1);
      lastIndex = re;
    }
    heading &= lines == 0 && whole && (column == 0 || re > before);
    before = re;
    complex |= written;
    negative |= re < 0;
    words &= whole && re >= -WORD / 2.0 && re < WORD;
    highWords += re >= WORD * 0.75 ? 1 : 0;
    middleWords += re >= WORD * 0.25 && re < WORD * 0.75 ? 1 : 0;
    values++;
  }

  @Override
  public void endLine(long line, long columns, boolean indented) {
    // A header may number the columns, as pandas does, or name their subcarriers.
    if (heading && (indented || columns >= SURELY_COUNTING)) {
      restart();
      return;
    }
    heading = false;
    if (lines++ == 0) {
      firstLine = line;
      width = columns;
    } else if (columns != lastWidth && changes++ == 0) {
      changedLine = line;
      changedWidth = columns;
    }
    lastLine = line;
    lastWidth = columns;
  }

  @Override
  public void restart() {
    values = 0;
    highWords = 0;
    middleWords = 0;
    complex = false;
    negative = false;
    words = true;
    rises = true;
    counts = true;
    heading = true;
  }

  /** Whether it is one column of 16-bit words, signed or not. */
  boolean isWords() {
    return words && width == 1 && changes == 0;
  }

  /**
   * Lines by columns, without a column that counts the lines; a vector if lines differ in length.
   */
  NumericArray array(ReadOptions options, Progress progress) {
    boolean indexed = isIndexed();
    boolean tones = width >= FEWEST_TONES && (complex || !negative);
    boolean shortEnd = changes == 1 && changedLine == lastLine && lastWidth < width;
    if (shortEnd && (indexed || tones || (!complex && values % 2 != 0))) {
      options.cut(
          file.path(), "its last line has " + lastWidth + " of " + width + " numbers", progress);
      return array(List.of(lines - 1, width - (indexed ? 1 : 0)), indexed, lastLine - 1);
    }
    if (changes == 0 || shortEnd) {
      if (width == 3 && !complex && !indexed) {
        throw new BadInputException(
            file.path(),
            "has lines of three numbers, but not of \"index I Q\", whose index counts up.");
      }
      return array(List.of(lines, width - (indexed ? 1 : 0)), indexed, lastLine);
    }
    boolean oddLine = (width | changedWidth) % 2 != 0;
    if (changes <= Math.max(2, lines / 10)
        && lines > SURELY_COUNTING
        && (tones || (width <= WIDEST_INSTANT && (complex || oddLine)))) {
      throw new BadInputException(
          file.path()
              + ":"
              + changedLine
              + ": this line has "
              + changedWidth
              + " numbers, and those above it have "
              + width
              + ". Mend it, or leave it out.");
    }
    return array(List.of(values), false, lastLine);
  }

  private boolean isIndexed() {
    if (width == 3 && !complex) {
      return rises;
    }
    return width > (complex ? 1 : 2)
        && lines > 2
        && (counts || (rises && lines >= SURELY_COUNTING));
  }

  /** A last line that is short is filled up with zeros. */
  private NumericArray array(List<Long> shape, boolean indexed, long toLine) {
    // Samples lie about zero, so unsigned words near both ends of their range are two's complement.
    boolean wrapped =
        words
            && !negative
            && (width < FEWEST_TONES || lines == 1)
            && highWords > middleWords
            && highWords > values / 20;
    long floats = shape.stream().reduce(complex ? 2L : 1L, (a, b) -> a * b);
    return JoinedArrays.floats(
        file.path(),
        NumericArray.UNNAMED,
        shape,
        complex,
        () ->
            MappedBytes.floats(
                file.path(),
                floats,
                out -> {
                  long[] left = {floats};
                  NumberScanner.scan(
                      file,
                      firstLine,
                      toLine,
                      (column, re, im, _) -> {
                        if (column > 0 || !indexed) {
                          out.add((float) (wrapped && re >= WORD / 2.0 ? re - WORD : re));
                          if (complex) {
                            out.add((float) im);
                          }
                          left[0] -= complex ? 2 : 1;
                        }
                      });
                  for (; left[0] > 0; left[0]--) {
                    out.add(0);
                  }
                }));
  }
}
