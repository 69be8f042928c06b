package io.rfprint.evaluation.data;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** Leaves out the senders that have too few frames in some condition. */
@API(status = INTERNAL)
public final class RareSenders {
  private static final int FEWEST_FRAMES_OF_A_SENDER = 10;

  private RareSenders() {}

  /** Ordinary traffic has passers-by, who could be neither trained nor tested. */
  public static void drop(List<Map<String, DeviceFeatures>> all, Progress progress) {
    Set<String> rare =
        all.stream()
            .flatMap(own -> own.keySet().stream())
            .distinct()
            .filter(device ->
                all.stream()
                    .map(own -> own.get(device))
                    .anyMatch(
                        own -> own == null || own.samples().size() < FEWEST_FRAMES_OF_A_SENDER))
            .collect(Collectors.toCollection(TreeSet::new));
    if (!rare.isEmpty()) {
      all.forEach(own -> own.keySet().removeAll(rare));
      progress.note(
          rare.size()
              + " senders with fewer than "
              + FEWEST_FRAMES_OF_A_SENDER
              + " frames in some condition are left out: "
              + rare.stream().limit(10).collect(Collectors.joining(", "))
              + (rare.size() > 10 ? " and more." : "."));
    }
  }
}
