package io.rfprint.evaluation;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.classify.Lda;
import io.rfprint.feature.Feature;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.feature.Observation;
import io.rfprint.storage.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The scores of methods on a dataset, by method, then training condition, then test condition. */
public record Evaluation(Source source, List<Score> scores) {
  /** The condition of recordings that state none. */
  private static final String UNSTATED = "unstated";

  public Evaluation {
    scores = List.copyOf(scores);
  }

  /** A method's plain mean over the {@code pairs} pairs of different conditions. */
  public record Mean(String method, int pairs, double accuracy, double silhouette) {}

  /** Scores every method that the data serves, each condition against each. */
  public static Evaluation of(Dataset dataset) {
    return of(dataset, Protocol.EVERYTHING, Progress.SILENT);
  }

  public static Evaluation of(Dataset dataset, Protocol protocol, Progress progress) {
    Map<String, Method> methods = new LinkedHashMap<>();
    (protocol.methods().isEmpty() ? Methods.servedBy(dataset) : protocol.methods())
        .forEach(method -> methods.put(method.name(), method));
    Map<String, Map<String, ConditionFeatures>> features =
        read(dataset, List.copyOf(methods.values()), progress);
    List<String> conditions =
        features.values().stream()
            .flatMap(byCondition -> byCondition.keySet().stream())
            .distinct()
            .toList();
    List<String> train = chosen(protocol.train(), conditions);
    List<String> test = chosen(protocol.test(), conditions);
    progress.begin("Scoring", (long) methods.size() * train.size() * test.size());
    List<Score> scores = new ArrayList<>();
    Set<String> notes = new LinkedHashSet<>();
    for (String method : methods.keySet()) {
      for (String training : train) {
        for (String testing : test) {
          try {
            scores.add(
                score(
                    method,
                    training,
                    testing,
                    features.getOrDefault(method, Map.of()),
                    protocol,
                    notes));
          } catch (BadInputException e) {
            throw new BadInputException(
                method
                    + ", trained in \""
                    + training
                    + "\" and tested in \""
                    + testing
                    + "\": "
                    + e.getMessage());
          }
          progress.advance(1);
        }
      }
    }
    progress.end();
    notes.forEach(progress::note);
    return new Evaluation(Source.of(dataset), scores);
  }

  /** Empty if every score is within one condition. */
  public List<Mean> acrossConditions() {
    return scores.stream()
        .filter(Score::acrossConditions)
        .collect(Collectors.groupingBy(Score::method, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(
            own ->
                new Mean(
                    own.get(0).method(),
                    own.size(),
                    own.stream().collect(Collectors.averagingDouble(Score::accuracy)),
                    own.stream().collect(Collectors.averagingDouble(Score::silhouette))))
        .toList();
  }

  private static Map<String, Map<String, ConditionFeatures>> read(
      Dataset dataset, List<Method> methods, Progress progress) {
    Map<String, Map<String, ConditionFeatures>> features = new LinkedHashMap<>();
    Map<Path, Long> unlabelled = new LinkedHashMap<>();
    Set<Path> labelled = new HashSet<>();
    Feature.forEach(
        dataset,
        methods,
        feature -> {
          Observation observation = feature.observation();
          String method = feature.method().name();
          if (observation.device() != null) {
            labelled.add(observation.file());
            features
                .computeIfAbsent(method, added -> new LinkedHashMap<>())
                .computeIfAbsent(
                    Objects.requireNonNullElse(observation.condition(), UNSTATED),
                    added -> new ConditionFeatures())
                .add(observation.device(), feature);
          } else if (method.equals(methods.get(0).name())) {
            unlabelled.merge(observation.file(), 1L, Long::sum);
          }
        },
        progress);
    for (Dataset.Entry entry : dataset.entries()) {
      Path file = entry.recording().path();
      if (!labelled.contains(file)) {
        throw new BadInputException(
            file,
            unlabelled.containsKey(file)
                ? "none of its frames is labelled with a device. List it in a CSV manifest with the"
                    + " columns file,device,condition, and evaluate that."
                : "none of its frames gives a usable feature.");
      }
    }
    unlabelled.forEach(
        (file, count) ->
            progress.note(file + ": " + count + " frames without a label are left out."));
    return features;
  }

  private static List<String> chosen(List<String> asked, List<String> conditions) {
    for (String name : asked) {
      if (!conditions.contains(name)) {
        throw new BadInputException(
            "the data has no condition \"" + name + "\". " + Spelling.suggest(name, conditions));
      }
    }
    return asked.isEmpty() ? conditions : asked;
  }

  private static Score score(
      String method,
      String train,
      String test,
      Map<String, ConditionFeatures> byCondition,
      Protocol protocol,
      Set<String> notes) {
    ConditionFeatures training = byCondition.get(train);
    ConditionFeatures testing = byCondition.get(test);
    if (training == null || testing == null) {
      throw new BadInputException("no frame gives a usable feature.");
    }
    Split split = Split.of(training, testing, train.equals(test));
    split.devices().stream()
        .filter(device -> testing.of(device).isEmpty())
        .forEach(
            device ->
                notes.add(
                    "the device \""
                        + device
                        + "\" has no frames in \""
                        + test
                        + "\", so the scores tested there do not cover it."));
    Confusion confusion =
        Confusion.of(split.devices(), split.test(), Lda.train(split.train(), protocol.shrinkage()));
    return new Score(
        method,
        train,
        test,
        confusion.accuracy(),
        Silhouette.score(split.train(), split.test()),
        split.train().stream().mapToInt(List::size).sum(),
        confusion.total(),
        testing.meanPower(),
        testing.limitedShare(),
        confusion);
  }
}
