package io.rfprint.campaign.file;

import io.rfprint.BadInputException;
import io.rfprint.storage.Quantity;
import io.rfprint.storage.Spelling;
import io.rfprint.storage.TextFile;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * What stands after one key of a campaign file, or its absence. YAML's own typing is not used, so a
 * serial number such as 3123E45 or a label such as "no" stays text. A wrong value is recorded as a
 * problem and read as its default, so that reading goes on to find the other errors.
 */
record YamlValue(String key, @Nullable Node node, int line, Problems problems) {
  private static final Set<String> TRUE = Set.of("true", "yes", "on");
  private static final Set<String> FALSE = Set.of("false", "no", "off");

  /** In a line's indentation, or after its key, as when it was pasted from a web page. */
  private static final Pattern NO_BREAK_SPACE = Pattern.compile("(?m)^(?: *|[^#:\\n]*:)\\u00a0");

  /** The whole document. */
  static YamlValue parse(String text, Problems problems) {
    LoaderOptions options = new LoaderOptions();
    options.setMergeOnCompose(true);
    options.setMaxAliasesForCollections(1000);
    Node root = null;
    try {
      root = new Yaml(options).compose(new StringReader(text));
    } catch (MarkedYAMLException e) {
      Matcher space = NO_BREAK_SPACE.matcher(text);
      if (space.find()) {
        problems.add(
            (int) text.substring(0, space.end()).lines().count(),
            "this line has a no-break space, which YAML takes for text. Type an ordinary space.");
      }
      Mark mark = e.getProblemMark();
      int line = mark == null ? 1 : mark.getLine() + 1;
      String reason = String.valueOf(e.getProblem());
      problems.add(
          line,
          reason.contains("(TAB)")
              ? "YAML is indented with spaces, and this line has a tab."
              : "this is not valid YAML: "
                  + reason
                  + ". Check the indentation, and put quotation marks round text with a colon in"
                  + " it.");
    } catch (YAMLException e) {
      problems.add(1, "this is not valid YAML: " + e.getMessage() + ".");
    }
    problems.throwIfAny();
    return new YamlValue("the campaign", root, 1, problems);
  }

  static int lineOf(Node node) {
    return node.getStartMark() == null ? 1 : node.getStartMark().getLine() + 1;
  }

  boolean present() {
    return node != null;
  }

  boolean isMapping() {
    return node instanceof MappingNode;
  }

  boolean isFlag() {
    return node instanceof ScalarNode scalar
        && Stream.of(TRUE, FALSE)
            .anyMatch(words -> words.contains(scalar.getValue().toLowerCase(Locale.ROOT)));
  }

  /** The result of {@code reading}; or, if that finds bad input, its complaint and the fallback. */
  <T> T attempt(Supplier<T> reading, T fallback) {
    try {
      return reading.get();
    } catch (BadInputException e) {
      complain(String.valueOf(e.getMessage()));
      return fallback;
    }
  }

  /** The pieces of its text between separators. */
  List<YamlValue> split(String separator) {
    return Arrays.stream(text("").split(separator, -1))
        .map(piece ->
            new YamlValue(
                key,
                new ScalarNode(Tag.STR, piece, null, null, DumperOptions.ScalarStyle.PLAIN),
                line,
                problems))
        .toList();
  }

  void complain(String message) {
    problems.add(line, message);
  }

  String text(String fallback) {
    return Objects.requireNonNullElse(text(), fallback);
  }

  @Nullable String text() {
    if (node instanceof ScalarNode scalar && !TextFile.clean(scalar.getValue()).isEmpty()) {
      return TextFile.clean(scalar.getValue());
    }
    if (node != null) {
      complain(key + (node instanceof ScalarNode ? " has no value." : " takes a single value."));
    }
    return null;
  }

  double number(Quantity quantity, double least, double most, double fallback) {
    return Objects.requireNonNullElse(number(quantity, least, most), fallback);
  }

  @Nullable Double number(Quantity quantity, double least, double most) {
    String text = text();
    if (text == null) {
      return null;
    }
    OptionalDouble number = quantity.parse(text);
    if (number.isEmpty()) {
      complain(key + ": " + quantity.complaint(text) + ".");
      return null;
    }
    if (number.getAsDouble() < least || number.getAsDouble() > most) {
      complain(
          key
              + " must be from "
              + quantity.format(least)
              + " to "
              + quantity.format(most)
              + ", not "
              + quantity.format(number.getAsDouble())
              + ".");
      return null;
    }
    return number.getAsDouble();
  }

  long integer(long least, long most, long fallback) {
    String text = text();
    if (text == null) {
      return fallback;
    }
    try {
      long number = new BigDecimal(text.replace("_", "")).longValueExact();
      if (number >= least && number <= most) {
        return number;
      }
      complain(key + " must be from " + least + " to " + most + ", not " + text + ".");
    } catch (NumberFormatException | ArithmeticException _) {
      complain(key + ": \"" + text + "\" is not a whole number.");
    }
    return fallback;
  }

  boolean flag(boolean fallback) {
    String text = text(String.valueOf(fallback)).toLowerCase(Locale.ROOT);
    if (!TRUE.contains(text) && !FALSE.contains(text)) {
      complain(key + " must be true or false, not \"" + text + "\".");
      return fallback;
    }
    return TRUE.contains(text);
  }

  /** The constant whose {@code toString} this is, whatever its case, spaces and hyphens. */
  <E extends Enum<E>> E choice(E fallback) {
    List<String> names =
        Arrays.stream(fallback.getDeclaringClass().getEnumConstants()).map(Enum::toString).toList();
    return Objects.requireNonNullElse(
        choice(fallback, text -> Spelling.suggest(text, names)), fallback);
  }

  /** The same, but null for a text that names no constant, whose complaint ends in its advice. */
  <E extends Enum<E>> @Nullable E choice(E usual, UnaryOperator<String> advice) {
    String text = text(usual.toString());
    for (E constant : usual.getDeclaringClass().getEnumConstants()) {
      if (bare(constant.toString()).equals(bare(text))) {
        return constant;
      }
    }
    complain("there is no " + key + " \"" + text + "\". " + advice.apply(text));
    return null;
  }

  /** A list's items; a single value counts as a list of one. */
  List<YamlValue> items() {
    if (node instanceof SequenceNode list) {
      if (list.getValue().isEmpty()) {
        complain(key + " is an empty list.");
      }
      return list.getValue().stream()
          .map(item -> new YamlValue(key, item, lineOf(item), problems))
          .toList();
    }
    return present() ? List.of(this) : List.of();
  }

  /**
   * A mapping's values in order, each under its own key. An empty value counts as an empty mapping.
   */
  List<YamlValue> entries() {
    if (!(node instanceof MappingNode mapping)) {
      if (node != null && !(node instanceof ScalarNode scalar && scalar.getValue().isEmpty())) {
        complain(key + " takes settings of the form key: value, indented below it.");
      }
      return List.of();
    }
    List<YamlValue> entries = new ArrayList<>();
    mapping
        .getValue()
        .forEach(pair -> {
          int at = lineOf(pair.getKeyNode());
          String name = new YamlValue("a key", pair.getKeyNode(), at, problems).text();
          if (name != null) {
            entries.add(new YamlValue(name, pair.getValueNode(), at, problems));
          }
        });
    return List.copyOf(entries);
  }

  private static String bare(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "");
  }
}
