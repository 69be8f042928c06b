package io.rfprint.evaluation.data;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Factors;
import io.rfprint.storage.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Sorts frames into conditions. Folders that hold the same device in the same condition are
 * different sessions; a folder that only adds devices or conditions joins the first session that
 * lacks them.
 */
@API(status = INTERNAL)
public final class ConditionSorter {
  /** The condition and the place of recordings that state none. */
  private static final String UNSTATED = "unstated";

  /**
   * Frames that have the same labels, but for their devices.
   *
   * @param folder null if their session is stated
   */
  public record Batch(String stated, Map<String, String> factors, @Nullable String folder) {
    /** {@code across} counts as a factor, also if it is a manifest's extra column. */
    public static Batch of(@Nullable String condition, Factors given, String across) {
      String stated = Objects.requireNonNullElse(condition, UNSTATED);
      Map<String, String> factors = new LinkedHashMap<>(Map.of(Factors.PLACE, UNSTATED));
      factors.putAll(given.naming(List.of(across)).values());
      if (across.equals(Factors.CONDITION)) {
        factors.put(Factors.CONDITION, stated);
      }
      return new Batch(
          stated, factors, factors.containsKey(Factors.SESSION) ? null : given.folder());
    }

    /** What the frames of two sessions have in common. */
    private Batch anywhere() {
      Map<String, String> plain = new LinkedHashMap<>(factors);
      plain.remove(Factors.REPEAT, "1");
      return new Batch(stated, plain, null);
    }
  }

  private record Holding(Batch batch, List<String> methodAndDevice) {}

  private record Session(List<String> folders, Set<Holding> holdings) {}

  private ConditionSorter() {}

  /** Each batch's condition, from what each holds: a method and a device. */
  public static Map<Batch, Condition> of(Map<Batch, Set<List<String>>> devices, Progress progress) {
    Map<String, String> sessions = sessions(devices, progress);
    Map<Batch, Condition> unnamed = new LinkedHashMap<>();
    for (Batch batch : devices.keySet()) {
      Map<String, String> factors = new LinkedHashMap<>(batch.factors);
      if (sessions.containsKey(batch.folder)) {
        factors.put(Factors.SESSION, sessions.get(batch.folder));
      }
      unnamed.put(
          batch, new Condition(batch.stated, batch.stated, Collections.unmodifiableMap(factors)));
    }
    Map<String, List<String>> telling =
        unnamed.values().stream()
            .collect(
                Collectors.groupingBy(
                    Condition::stated,
                    Collectors.collectingAndThen(Collectors.toList(), Condition::varying)));
    Map<String, Condition> byName = new HashMap<>();
    unnamed.replaceAll((_, condition) ->
        byName.computeIfAbsent(
            condition.stated()
                + telling.getOrDefault(condition.stated(), List.of()).stream()
                    .map(factor -> " " + factor + "=" + condition.value(factor))
                    .collect(Collectors.joining()),
            name -> new Condition(name, condition.stated(), condition.factors())));
    return unnamed;
  }

  /** Each folder's; none if there is only one session. */
  private static Map<String, String> sessions(
      Map<Batch, Set<List<String>>> devices, Progress progress) {
    Map<String, Set<Holding>> held = new LinkedHashMap<>();
    devices.forEach((batch, own) -> {
      if (batch.folder != null) {
        own.forEach(device ->
            held.computeIfAbsent(batch.folder, _ -> new HashSet<>())
                .add(new Holding(batch.anywhere(), device)));
      }
    });
    List<Session> sessions = new ArrayList<>();
    held.forEach((folder, holdings) -> {
      Session session =
          sessions.stream()
              .filter(each -> Collections.disjoint(each.holdings, holdings))
              .findFirst()
              .orElse(null);
      if (session == null) {
        session = new Session(new ArrayList<>(), new HashSet<>());
        sessions.add(session);
      }
      session.folders.add(folder);
      session.holdings.addAll(holdings);
    });
    Map<String, String> byFolder = new LinkedHashMap<>();
    boolean someStated = devices.keySet().stream().anyMatch(batch -> batch.folder == null);
    if (sessions.size() > 1 || someStated) {
      Map<String, String> names = shortNames(List.copyOf(held.keySet()));
      for (Session session : sessions) {
        String name = session.folders.stream().map(names::get).collect(Collectors.joining("+"));
        session.folders.forEach(folder -> byFolder.put(folder, name));
      }
    }
    if (sessions.size() > 1) {
      progress.note(
          "several folders hold the same device in the same condition, so they count as different"
              + " sessions: "
              + String.join(", ", new LinkedHashSet<>(byFolder.values()))
              + ".");
    }
    return byFolder;
  }

  /**
   * The last parts of the paths that tell them apart: {@code monday} of {@code lab/monday/dataset}.
   */
  private static Map<String, String> shortNames(List<String> folders) {
    List<List<String>> paths =
        folders.stream()
            .map(folder -> List.of((folder.isEmpty() ? UNSTATED : folder).split("/", -1)))
            .toList();
    int shared = 0;
    while (paths.size() > 1 && sameFromEnd(paths, shared)) {
      shared++;
    }
    int longest = paths.stream().mapToInt(List::size).max().orElse(0);
    for (int parts = 1; parts <= longest; parts++) {
      Map<String, String> names = new HashMap<>();
      for (int n = 0; n < paths.size(); n++) {
        int end = paths.get(n).size() - shared;
        names.put(
            folders.get(n), String.join("/", paths.get(n).subList(Math.max(0, end - parts), end)));
      }
      if (Set.copyOf(names.values()).size() == names.size()) {
        return names;
      }
    }
    return folders.stream().collect(Collectors.toMap(folder -> folder, folder -> folder));
  }

  private static boolean sameFromEnd(List<List<String>> paths, int back) {
    return paths.stream().allMatch(path -> path.size() > back + 1)
        && paths.stream().map(path -> path.get(path.size() - 1 - back)).distinct().count() == 1;
  }

  /** Refuses a factor that is neither stated nor among the further columns. */
  public static void requireFactor(String across, List<String> stated, Set<String> extras) {
    Set<String> known =
        new LinkedHashSet<>(
            List.of(Factors.PLACE, Factors.SESSION, Factors.REPEAT, Factors.CONDITION));
    known.addAll(stated);
    known.addAll(extras);
    if (across.equals(Factors.DEVICE)) {
      throw new BadInputException(
          "--across device: a device must be in training to be named. Choose from: "
              + String.join(", ", known)
              + ".");
    }
    if (!known.contains(across)) {
      throw new BadInputException(
          "--across: the data has no factor \""
              + across
              + "\". "
              + Spelling.suggest(across, known));
    }
  }
}
