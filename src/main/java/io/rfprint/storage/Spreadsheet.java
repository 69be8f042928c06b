package io.rfprint.storage;

/** Keeps users' text as text when a CSV file is opened in a spreadsheet. */
public final class Spreadsheet {
  private Spreadsheet() {}

  /** The text, after an apostrophe if a spreadsheet would take it for a formula. */
  public static String text(String value) {
    return !value.isEmpty() && "=+-@\t\r".indexOf(value.charAt(0)) >= 0 ? "'" + value : value;
  }
}
