package io.rfprint.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.w3c.dom.NodeList;

/** Ways to look at what a report wrote. */
final class Written {
  private Written() {}

  /** AssertJ's containsSubsequence takes minutes on a page of some megabytes. */
  static void assertInOrder(String page, String... parts) {
    int at = 0;
    for (String part : parts) {
      at = page.indexOf(part, at);
      assertThat(at).as("the place of %s", part).isNotNegative();
    }
  }

  static List<CSVRecord> csv(Path file) throws IOException {
    return CSVFormat.DEFAULT
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(Files.readString(file)))
        .getRecords();
  }

  /** Each piece of text in a drawing, as an XML parser reads it. */
  static List<String> texts(Path svg) throws Exception {
    NodeList texts =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(svg.toFile())
            .getElementsByTagName("text");
    return IntStream.range(0, texts.getLength())
        .mapToObj(n -> texts.item(n).getTextContent())
        .toList();
  }
}
