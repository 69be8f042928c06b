package io.rfprint.radio;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.FailureException;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** Compares the stated model with the name that its board gives itself, and notes its pitfalls. */
@API(status = INTERNAL)
public final class Boards {
  /** In these versions, x300_radio_control.cpp never learns of the argument ignore_cal_file. */
  private static final Pattern ALWAYS_APPLIES_FILES = Pattern.compile("UHD 4\\.[0-8](?!\\d)");

  private Boards() {}

  /** A board of another family would be driven wrongly, so it is refused. */
  public static void requireFamily(String name, Model stated, String board) {
    Family family = Family.ofBoard(board);
    if (stated != Model.OTHER && family != Family.UNKNOWN && family != stated.family()) {
      throw new FailureException(
          difference(name, stated, board)
              + ". Check its serial or addr, or write \"model: "
              + modelOf(board).orElse(Model.OTHER)
              + "\".");
    }
  }

  /** What the user should know about a board that was accepted, if anything. */
  public static Optional<String> note(String name, Model stated, RadioSettings settings) {
    return Stream.of(modelNote(name, stated, settings.model()), calibrationNote(name, settings))
        .flatMap(Optional::stream)
        .reduce((first, second) -> first + " Also, " + second);
  }

  /** No file bears on a virtual radio's samples. */
  private static Optional<String> calibrationNote(String name, RadioSettings settings) {
    Matcher version = ALWAYS_APPLIES_FILES.matcher(settings.driver());
    if (settings.emulated() || Family.ofBoard(settings.model()) != Family.X3X0 || !version.find()) {
      return Optional.empty();
    }
    return Optional.of(
        "radio \""
            + name
            + "\" is "
            + withArticle(settings.model())
            + ", for which "
            + version.group()
            + " cannot ignore calibration files. Any that its computer has for its daughterboard"
            + " become part of its fingerprint. Move them out of ~/.local/share/uhd/cal, or install"
            + " UHD 4.9 or later.");
  }

  private static Optional<String> modelNote(String name, Model stated, String board) {
    if (stated == Model.OTHER) {
      return Optional.of(
          "radio \""
              + name
              + "\" answers as "
              + board
              + ". With \"model: other\" it is untried: its ranges are the device's own, and only"
              + " `rfprint doctor` can show that it works.");
    }
    return modelOf(board).equals(Optional.of(stated))
        ? Optional.empty()
        : Optional.of(
            difference(name, stated, board)
                + ". It is driven in the same way, and recorded as "
                + board
                + ".");
  }

  /** The name with its article, as in "an N210". */
  public static String withArticle(String name) {
    return (name.matches("(?i)[enx].*") ? "an " : "a ") + name;
  }

  private static String difference(String name, Model stated, String board) {
    return "radio \""
        + name
        + "\" is stated to be "
        + withArticle(stated.toString())
        + ", but the board that answers is "
        + withArticle(board);
  }

  /** An N2x0 adds its revision to its name. */
  private static Optional<Model> modelOf(String board) {
    String name = board.replaceFirst("r\\d+$", "");
    return Arrays.stream(Model.values())
        .filter(model -> model.toString().equalsIgnoreCase(name))
        .findFirst();
  }
}
