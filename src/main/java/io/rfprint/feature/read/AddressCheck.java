package io.rfprint.feature.read;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Compares frames' labels with their senders' MAC addresses, and says where the two disagree. */
@API(status = INTERNAL)
public final class AddressCheck {
  private static final int MOST_SIGHTINGS = 100_000;
  private static final int MOST_NAMED = 3;
  private static final int MOST_WARNINGS = 8;

  private record Sighting(String file, String label, String address) {}

  private final Map<Sighting, Long> frames = new LinkedHashMap<>();

  /** A frame that lacks either is passed over. */
  public void add(String file, @Nullable String label, @Nullable String address) {
    if (label != null && address != null) {
      Sighting sighting = new Sighting(file, label, address);
      if (frames.size() < MOST_SIGHTINGS || frames.containsKey(sighting)) {
        frames.merge(sighting, 1L, Long::sum);
      }
    }
  }

  /** For labels that are the addresses themselves. */
  public void countSenders(Progress progress) {
    Map<String, Long> counts = new TreeMap<>();
    frames.forEach((sighting, count) -> counts.merge(sighting.address, count, Long::sum));
    if (!counts.isEmpty()) {
      progress.note(
          "the frames of each sender:"
              + counts.entrySet().stream()
                  .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                  .map(sender ->
                      String.format(Locale.ROOT, "\n  %s %9d", sender.getKey(), sender.getValue()))
                  .collect(Collectors.joining()));
    }
  }

  public void report(Progress progress) {
    List<String> conflicts = new ArrayList<>();
    by(frames.keySet(), Sighting::address)
        .forEach((address, own) -> {
          Map<String, List<Sighting>> labels = by(own, Sighting::label);
          if (labels.size() > 1) {
            conflicts.add(address + " is labelled " + withFiles(labels, "\""));
          }
        });
    by(frames.keySet(), Sighting::label)
        .forEach((label, own) -> {
          List<Sighting> main =
              by(own, Sighting::file).values().stream()
                  .map(inFile -> Collections.max(inFile, Comparator.comparingLong(this::count)))
                  .toList();
          Map<String, List<Sighting>> addresses = by(main, Sighting::address);
          if (addresses.size() > 1) {
            conflicts.add("\"" + label + "\" sends as " + withFiles(addresses, ""));
          }
        });
    if (!conflicts.isEmpty()) {
      progress.note(
          "warning: the labels contradict the MAC addresses. Unless an address was changed or"
              + " copied, files are swapped or mislabelled."
              + conflicts.stream()
                  .limit(MOST_WARNINGS)
                  .map(line -> "\n  " + line)
                  .collect(Collectors.joining())
              + (conflicts.size() > MOST_WARNINGS
                  ? "\n  and " + (conflicts.size() - MOST_WARNINGS) + " more"
                  : ""));
    }
    by(frames.keySet(), Sighting::file)
        .forEach((file, own) ->
            by(own, Sighting::label)
                .forEach((label, senders) -> {
                  if (senders.size() > 1) {
                    progress.note(
                        file
                            + ": its frames come from "
                            + senders.size()
                            + " MAC addresses, and all are labelled \""
                            + label
                            + "\". --label-by mac or --mac tells them apart.");
                  }
                }));
  }

  private long count(Sighting sighting) {
    return frames.getOrDefault(sighting, 0L);
  }

  /** The rarest first, since that is the likeliest to be wrong. */
  private static String withFiles(Map<String, List<Sighting>> groups, String quote) {
    return groups.entrySet().stream()
        .sorted(Comparator.comparingInt(group -> group.getValue().size()))
        .limit(MOST_NAMED)
        .map(group ->
            quote
                + group.getKey()
                + quote
                + " in "
                + group.getValue().get(0).file
                + (group.getValue().size() > 1
                    ? " and " + (group.getValue().size() - 1) + " more"
                    : ""))
        .collect(Collectors.joining(", but "));
  }

  private static Map<String, List<Sighting>> by(
      Collection<Sighting> sightings, Function<Sighting, String> key) {
    return sightings.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
