package io.rfprint.cli.print;

import java.io.File;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A note that begins with a file, taken apart.
 *
 * @param skipped whether it says that {@code --skip-bad} left the file out
 * @param text all of it but the file
 */
record FileNote(String file, boolean skipped, String text) {
  private static final Pattern SKIPPED = Pattern.compile("skipped[a-z, ]*: ");
  private static final Pattern AFTER_FILE = Pattern.compile(": | (?=is cut short |belongs to )");
  private static final Pattern PATH = Pattern.compile("[/\\\\]|\\.[\\w-]+(:\\d+)?$");
  private static final Pattern MANIFEST_ROW = Pattern.compile(":\\d+$");

  /**
   * Its group is a count or a measurement. Digits in a quotation, a word such as ci16_le or an
   * address are not, and nor is the rate, width or offset at which a file is read.
   */
  private static final Pattern NUMBER =
      Pattern.compile(
          "\"[^\"]*\"|-?[\\d.]+ (?:MS/s|M?Hz (?:channel|from))"
              + "|(?<![\\w:])(-?\\d[\\d,.]*+)(?![\\w:])");

  /** Null if the note is about something else, such as a method or a campaign's next step. */
  static @Nullable FileNote parse(String message) {
    Matcher skipped = SKIPPED.matcher(message);
    String lead = skipped.lookingAt() ? skipped.group() : "";
    Matcher after = AFTER_FILE.matcher(message).region(lead.length(), message.length());
    while (after.find()) {
      String file = message.substring(lead.length(), after.start());
      if (isFile(file)) {
        String text = lead + message.substring(after.end());
        FileNote listed = MANIFEST_ROW.matcher(file).find() ? parse(text) : null;
        return listed != null ? listed : new FileNote(file, !lead.isEmpty(), text);
      }
    }
    return null;
  }

  /** Equal for notes that differ only in their file and numbers. */
  String kind() {
    return NUMBER.matcher(text).replaceAll(found -> found.group(1) == null ? "$0" : "#");
  }

  private static boolean isFile(String name) {
    // A quoted name, or an instruction after a colon, is the user's text and may look like a path.
    return new File(name).exists()
        || (!name.contains("\"") && !name.contains(": ") && PATH.matcher(name).find());
  }
}
