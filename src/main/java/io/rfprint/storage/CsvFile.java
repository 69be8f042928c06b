package io.rfprint.storage;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apiguardian.api.API;

/** Streams a CSV file of any length, as a program or a spreadsheet saved it. */
@API(status = INTERNAL)
public final class CsvFile {
  private static final int HEAD_BYTES = 1 << 16;

  private CsvFile() {}

  /** Its delimiter is the commonest on the first line that has that word. */
  public static CSVParser open(Path file, String word) throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = in.readNBytes(HEAD_BYTES);
    }
    Charset charset = TextFile.charset(head);
    String header =
        new String(head, charset)
            .lines()
            .filter(line -> line.toLowerCase(Locale.ROOT).contains(word))
            .findFirst()
            .orElse("");
    char delimiter =
        Collections.max(
            List.of(',', ';', '\t', '|'),
            Comparator.comparingLong(
                one -> header.chars().filter(letter -> letter == one).count()));
    BufferedReader text = Files.newBufferedReader(file, charset);
    try {
      do {
        text.mark(1);
      } while (text.read() == '\uFEFF');
      text.reset();
      return CSVFormat.DEFAULT
          .builder()
          .setDelimiter(delimiter)
          .setIgnoreSurroundingSpaces(true)
          .get()
          .parse(text);
    } catch (IOException e) {
      text.close();
      throw e;
    }
  }
}
