package io.rfprint;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever points into the manual finds its page and its heading. */
class LinksTest {
  private static final Path README = Path.of("README.md");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)\\s]+)\\)");
  private static final Pattern PAGE = Pattern.compile("(docs/[\\w-]+\\.md)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

  private static List<String> found(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?s)```.*?```", "");
  }

  /** As GitHub names them. */
  private static List<String> anchors(Path page) throws IOException {
    return found(HEADING, prose(page)).stream()
        .map(text -> text.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static List<Path> files(String folder, String pattern) throws IOException {
    try (Stream<Path> all = Files.walk(Path.of(folder))) {
      return all.filter(file -> file.toString().matches(pattern)).toList();
    }
  }

  @Test
  void eachLinkLeadsToAFileAndToOneHeading() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : Stream.concat(Stream.of(README), files("docs", ".*\\.md").stream()).toList()) {
      for (String link : found(LINK, prose(page))) {
        String[] parts = link.split("#", -1);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        if (!Files.exists(target)
            || (parts.length > 1
                && anchors(target).stream().filter(parts[1]::equals).count() != 1)) {
          broken.add(page + ": " + link);
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void theIndexListsEveryPage() throws IOException {
    assertThat(found(PAGE, prose(README)).stream().map(Path::of))
        .containsAll(files("docs", ".*\\.md"));
  }

  @Test
  void eachPageThatAMessageOrACampaignFileNamesExists() throws IOException {
    List<String> named = new ArrayList<>();
    for (String folder : List.of("src/main", "testbed-configs", "examples")) {
      for (Path file : files(folder, ".*\\.(java|js|html|yaml|py|md)")) {
        named.addAll(found(PAGE, Files.readString(file)));
      }
    }
    assertThat(named).isNotEmpty().allSatisfy(page -> assertThat(Path.of(page)).exists());
  }
}
