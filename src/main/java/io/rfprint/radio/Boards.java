package io.rfprint.radio;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.FailureException;
import java.util.Arrays;
import java.util.Optional;
import org.apiguardian.api.API;

/** Compares the model that was stated with the name that its board gives itself. */
@API(status = INTERNAL)
public final class Boards {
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
    String board = settings.model();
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
