package io.rfprint.wifi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.plugin.PluginName;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A block of ordinary training symbols in both directions, which takes the L-LTF's place in a long
 * exchange. Its setting gives every block of that exchange its length.
 */
@API(status = INTERNAL)
public record Ordinary(int symbols) implements ReplyScheme {
  /** In a block of an exchange that has no such block. */
  public static final int USUAL_SYMBOLS = 2;

  public static final int MOST_SYMBOLS = 64;

  /** Where its first symbol proper begins in a challenge: after the long header and a prefix. */
  public static final int CHALLENGE_OFFSET = 1472;

  private static final String NAME = "ordinary:symbols=";
  private static final Tones ONES = Tones.of(_ -> 1, _ -> 0);

  /** Null for any other scheme's name. */
  public static @Nullable Ordinary named(String block) {
    return block.startsWith(NAME)
        ? new Ordinary(PluginName.whole("symbols", block.substring(NAME.length()), MOST_SYMBOLS))
        : null;
  }

  /** The symbols in each block of an exchange with those. */
  public static int symbolsOf(Collection<String> blocks) {
    return blocks.stream()
        .map(Ordinary::named)
        .filter(Objects::nonNull)
        .mapToInt(Ordinary::symbols)
        .findFirst()
        .orElse(USUAL_SYMBOLS);
  }

  /** Those blocks, and the ordinary one if so many symbols need it. */
  public static List<String> with(List<String> blocks, int symbols) {
    return symbols == USUAL_SYMBOLS
        ? blocks
        : Stream.concat(blocks.stream(), Stream.of(NAME + symbols)).toList();
  }

  @Override
  public String name() {
    return NAME + symbols;
  }

  @Override
  public Tones reply(Tones challenge) {
    return ONES;
  }

  @Override
  public Tones challenge() {
    return ONES;
  }
}
