package io.rfprint.exchange;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.wifi.Ordinary;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The numbers by which headers name reply schemes. The built-in ones have the first three, and a
 * campaign's further schemes follow in the order of their names, after any {@link Ordinary} block.
 * Blocks are sent in that order.
 */
@API(status = INTERNAL)
public final class Slots {
  /** The names of the schemes that every responder has. */
  public static final List<String> BUILT_IN =
      Stream.of(Precoding.values()).map(Slots::name).toList();

  /** A challenge has a bit for each. */
  static final int COUNT = Integer.SIZE - 1;

  private static final Comparator<String> ORDER =
      Comparator.comparing((String name) -> Ordinary.named(name) == null)
          .thenComparing(Comparator.naturalOrder());

  static final int TRC = BUILT_IN.indexOf(name(Precoding.TRC));

  private Slots() {}

  /** Those names, once each and in the order of their blocks. */
  public static List<String> ordered(Collection<String> blocks) {
    return all(blocks).stream().filter(blocks::contains).toList();
  }

  /** Those of the names that are not built in. */
  public static List<String> further(Collection<String> blocks) {
    List<String> further =
        blocks.stream().filter(name -> !BUILT_IN.contains(name)).distinct().sorted(ORDER).toList();
    if (BUILT_IN.size() + further.size() > COUNT) {
      throw new BadInputException(
          "a reply has room for %d reply schemes beside pc, rc and trc, not for %d. Share them between campaigns."
              .formatted(COUNT - BUILT_IN.size(), further.size()));
    }
    return further;
  }

  /** The name in each slot. */
  static List<String> all(Collection<String> blocks) {
    return Stream.concat(BUILT_IN.stream(), further(blocks).stream()).toList();
  }

  /** A bit for the slot of each. */
  static int mask(Collection<String> blocks) {
    List<String> all = all(blocks);
    return blocks.stream().mapToInt(name -> 1 << all.indexOf(name)).reduce(0, (a, b) -> a | b);
  }

  /** By this a responder tells that Alice means the same slots. */
  static int checksum(Collection<String> blocks) {
    CRC32 crc = new CRC32();
    crc.update(String.join("\n", further(blocks)).getBytes(StandardCharsets.UTF_8));
    return (int) crc.getValue();
  }

  static String name(Precoding precoding) {
    return precoding.name().toLowerCase(Locale.ROOT);
  }

  /** Null for a further scheme. */
  static @Nullable Precoding precoding(String name) {
    return Stream.of(Precoding.values())
        .filter(own -> name(own).equals(name))
        .findFirst()
        .orElse(null);
  }
}
