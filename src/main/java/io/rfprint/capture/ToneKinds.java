package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.wifi.ToneSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The subcarriers of each kind of frame, by IEEE 802.11-2020 and 802.11ax. */
@API(status = INTERNAL)
public final class ToneKinds {
  /** One kind's subcarriers: {@code data} is {@code all} without the pilots. */
  public record Kind(ToneSet all, ToneSet data) {
    private static Kind of(String name, int inner, int outer, int... pilots) {
      ToneSet all = ToneSet.symmetric(name, inner, outer);
      return new Kind(
          all,
          all.without(IntStream.of(pilots).flatMap(k -> IntStream.of(-k, k)).boxed().toList()));
    }

    /** Two of these, centred {@code offset} subcarriers below and above the middle. */
    private Kind doubled(String name, int offset) {
      return new Kind(twice(name, all, offset), twice(name, data, offset));
    }

    private static ToneSet twice(String name, ToneSet half, int offset) {
      return new ToneSet(
          name,
          Stream.of(-offset, offset)
              .flatMap(by -> half.subcarriers().stream().map(k -> k + by))
              .toList(),
          true);
    }
  }

  private static final Kind VHT80 = Kind.of("vht80", 2, 122, 11, 39, 75, 103);
  private static final Kind HE80 = Kind.of("he80", 3, 500, 24, 92, 158, 226, 266, 334, 400, 468);

  /** Of those with equally many subcarriers, the first is the usual one. */
  public static final List<Kind> ALL =
      List.of(
          Kind.of("legacy", 1, 26, 7, 21),
          Kind.of("ht20", 1, 28, 7, 21),
          Kind.of("vht20", 1, 28, 7, 21),
          Kind.of("ht40", 2, 58, 11, 25, 53),
          Kind.of("vht40", 2, 58, 11, 25, 53),
          VHT80,
          Kind.of("he20", 2, 122, 22, 48, 90, 116),
          Kind.of("he40", 3, 244, 10, 36, 78, 104, 144, 170, 212, 238),
          VHT80.doubled("vht160", 128),
          HE80,
          HE80.doubled("he160", 512));

  /** 802.11n's groups of two at 20 MHz and of four at 40 MHz, as an Intel 5300 reports them. */
  public static final List<ToneSet> GROUPED =
      List.of(
          new ToneSet(
              "ht20",
              IntStream.rangeClosed(-28, 28)
                  .filter(k -> k == -1 || k == 28 || (k < 0 ? k % 2 == 0 : k % 2 == 1))
                  .boxed()
                  .toList(),
              true),
          new ToneSet(
              "ht40", IntStream.iterate(-58, k -> k <= 58, k -> k + 4).boxed().toList(), true));

  private ToneKinds() {}

  /** By its {@link ToneSet#kind}; null if there is none. */
  public static @Nullable Kind named(String name) {
    return ALL.stream().filter(kind -> kind.all.kind().equals(name)).findFirst().orElse(null);
  }

  /** All subcarriers of a kind that exists. */
  public static ToneSet all(String name) {
    return Objects.requireNonNull(named(name)).all;
  }
}
