package io.rfprint.capture.array;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.capture.Format;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.ReadOptions.Setting;
import io.rfprint.capture.Recording;
import io.rfprint.storage.TextFile;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Samples or tones as text. It takes any text, so as to say why it refuses the rest. */
@API(status = INTERNAL)
public final class NumberText implements Format {
  public static final Format FORMAT = new NumberText();

  private static final int SNIFFED_BYTES = 520;

  private NumberText() {}

  /** Whether a text, past any title or header, is mostly numbers. */
  public static boolean isMostlyNumbers(String text) {
    String rest = text.substring(text.length() / 2);
    return !rest.isBlank()
        && rest.replaceAll("(?i)(?<=\\d)[eij]|nan|[-+.,;|()\\[\\]\"\\d\\s]", "").length()
            <= rest.length() / 2;
  }

  /** Binary samples are almost never text; with {@code --format}, only numbers count as text. */
  @Override
  public boolean recognises(Head head, ReadOptions options) {
    byte[] bytes = head.bytes();
    Charset charset = TextFile.charset(bytes);
    String text = new String(bytes, 0, Math.min(bytes.length, SNIFFED_BYTES) & ~1, charset);
    // Any bytes decode as UTF-16, but few as UTF-8. A title may be in a legacy code page.
    boolean utf8 = charset.equals(StandardCharsets.UTF_8);
    long foreign = text.chars().filter(c -> utf8 ? c == 0xfffd : c > 0x7f && c != 0xfeff).count();
    return foreign <= text.length() / 10
        && text.chars().allMatch(c -> !Character.isISOControl(c) || Character.isWhitespace(c))
        && text.matches("(?s).*[\\s,;].*")
        && (options.format() == null || isMostlyNumbers(new String(bytes, charset)));
  }

  @Override
  public Recording open(Member file, ReadOptions options, Progress progress) throws IOException {
    options.refuse(file.path(), "text", Setting.FORMAT, Setting.VARIABLE);
    NumberTable table = NumberTable.of(file);
    NumericArray array = table.array(options, progress).cached();
    MappedBytes bytes = array.load(file.path());
    try {
      OpenWifiWords words =
          table.isWords() && !ToneGrid.isAskedFor(options) ? OpenWifiWords.of(array, bytes) : null;
      Recording captures = words == null ? null : captures(file, words, options, progress);
      return captures != null
          ? captures
          : ArrayFile.interpret(file, array, null, List.of(), options, progress);
    } finally {
      Reference.reachabilityFence(bytes);
    }
  }

  /** Null if the words are more likely one plain stream. */
  private static @Nullable Recording captures(
      Member file, OpenWifiWords words, ReadOptions options, Progress progress) {
    Path path = file.path();
    SampleArray samples = new SampleArray(file, null, List.of(), options, progress);
    SampleLines way = words.samples();
    SampleArray.Trial trial =
        words.twoAntennas()
            ? samples.asAntennas(way, "holds openwifi's captures")
            : samples.attempt(List.of(way), null);
    if (trial == null) {
      return null;
    }
    options.refuse(path, "a capture from openwifi", Setting.LAYOUT);
    if (words.isCut()) {
      options.cut(path, "it ends inside one of openwifi's captures", progress);
    }
    progress.note(path + ": read as openwifi's captures of " + (words.period() - 1) + " samples.");
    return samples.open(way.array(), trial);
  }
}
