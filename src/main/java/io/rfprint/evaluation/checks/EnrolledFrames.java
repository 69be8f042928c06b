package io.rfprint.evaluation.checks;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.evaluation.data.DeviceFeatures;
import io.rfprint.feature.Feature;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Warns when a model is tried on frames that it was enrolled on, whose error rates flatter it. A
 * model keeps the signatures of a few of them, so it knows a copy under any name.
 */
@API(status = INTERNAL)
public final class EnrolledFrames {
  /** Of each device in each condition. */
  private static final int KEPT = 16;

  private final Set<Long> signatures;
  private boolean warned;

  public EnrolledFrames(List<String> kept) {
    signatures = kept.stream().map(HexFormat::fromHexDigitsToLong).collect(Collectors.toSet());
  }

  /** The signatures that a model keeps, in hexadecimal, spread evenly over each series. */
  public static List<String> kept(Stream<DeviceFeatures> series) {
    return series.flatMap(own -> spread(own.signatures().toArray())).distinct().toList();
  }

  /** It warns only once, so that a long run is not flooded. */
  public void check(Feature feature, Progress progress) {
    if (!warned && Arrays.stream(feature.signatures()).anyMatch(signatures::contains)) {
      warned = true;
      progress.note(
          "warning: the model was enrolled on some of these frames, first met in "
              + feature.observation().file()
              + ". Decisions on them flatter it. For error rates, use recordings that `enroll` did"
              + " not see, or another seed in the emulated lab.");
    }
  }

  private static Stream<String> spread(long[] all) {
    int count = Math.min(KEPT, all.length);
    return IntStream.range(0, count)
        .mapToObj(n -> HexFormat.of().toHexDigits(all[(int) ((long) n * all.length / count)]));
  }
}
