package io.rfprint.report.chart;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apache.commons.text.StringEscapeUtils;
import org.apiguardian.api.API;

/** Users' text, made safe for a page. */
@API(status = INTERNAL)
public final class Html {
  private Html() {}

  /** Without the characters that XML forbids, or that would turn the text around them. */
  static String plain(String text) {
    return text.replaceAll(
        "[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF\\u202A-\\u202E\\u2066-\\u2069]", "\uFFFD");
  }

  public static String escape(String text) {
    return StringEscapeUtils.escapeXml10(plain(text));
  }

  public static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">";
  }
}
