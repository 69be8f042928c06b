package io.rfprint.storage;

import java.util.regex.Pattern;

/** Keeps users' text as text when a CSV file is opened in a spreadsheet. */
public final class Spreadsheet {
  private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\\t\\r]");

  private Spreadsheet() {}

  /** The text, after an apostrophe if a spreadsheet would take it for a formula. */
  public static String text(String value) {
    return FORMULA.matcher(value).lookingAt() ? "'" + value : value;
  }

  /** The inverse of {@link #text}. */
  public static String value(String text) {
    return text.startsWith("'") && FORMULA.matcher(text).lookingAt() ? text.substring(1) : text;
  }
}
