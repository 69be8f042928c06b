package io.rfprint.feature.file;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.capture.Factors;
import io.rfprint.capture.Shard;
import io.rfprint.feature.FeatureRow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Warns of feature files that may be of different sessions, and have nothing to tell them apart:
 * they are of the first release, or were extracted from folders whose paths were typed alike.
 */
@API(status = INTERNAL)
public final class MergedSessions {
  private final Map<List<Object>, StoredFeatures> holders = new HashMap<>();
  private @Nullable String warning;

  public void add(StoredFeatures file, FeatureRow row) {
    if (warning != null
        || row.device() == null
        || row.factors().values().containsKey(Factors.SESSION)) {
      return;
    }
    StoredFeatures first =
        holders.computeIfAbsent(
            List.of(
                row.method(), row.device(), Objects.toString(row.condition(), ""), row.factors()),
            _ -> file);
    if (!first.path().equals(file.path()) && !areShards(first.shard(), file.shard())) {
      warning =
          "warning: "
              + first.path()
              + " and "
              + file.path()
              + " both hold \""
              + row.device()
              + "\" in the same condition, and count as one session. If they are not shards of one"
              + " dataset, extract them again from a manifest with the column session.";
    }
  }

  public void report(Progress progress) {
    if (warning != null) {
      progress.note(warning);
    }
  }

  private static boolean areShards(@Nullable Shard one, @Nullable Shard other) {
    return one != null
        && other != null
        && one.count() == other.count()
        && one.number() != other.number();
  }
}
