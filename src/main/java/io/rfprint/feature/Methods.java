package io.rfprint.feature;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.IqRecording;
import io.rfprint.classify.Sample;
import io.rfprint.feature.method.ConfiguredMethod;
import io.rfprint.feature.method.MethodCalls;
import io.rfprint.plugin.PluginName;
import io.rfprint.wifi.ToneSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** The methods on the class path: rfprint's own, then those of users' jars. */
public final class Methods {
  private Methods() {}

  public static List<Method> all() {
    return MethodCalls.PLUGINS.all();
  }

  /**
   * The method of that name, in any letter case. Settings may follow the name, as in {@code
   * wl:levels=2:classifier=inception}; they then belong to the result's name.
   */
  public static Method named(String name) {
    PluginName typed = PluginName.parse(name);
    Method method = MethodCalls.checked(MethodCalls.PLUGINS.named(typed.base()));
    for (PluginName.Setting setting : typed.settings()) {
      method = MethodCalls.with(method, setting.name(), setting.value()).named(typed.toString());
    }
    return method;
  }

  /** With a setting changed, unless its name gives that setting. Its name stays. */
  public static Method configure(Method method, String setting, String value) {
    return MethodCalls.with(method, setting, value);
  }

  /** The names of the reply schemes whose blocks a method reads, whichever way it asks. */
  @API(status = INTERNAL)
  public static Set<String> blocks(Method method) {
    Set<String> blocks = new TreeSet<>();
    method.needs().stream()
        .filter(Part::precoded)
        .forEach(part -> blocks.add(part.name().toLowerCase(Locale.ROOT)));
    method.blocks().forEach(block -> blocks.add(PluginName.canonical(block)));
    return blocks;
  }

  /**
   * Those that every recording of the dataset can serve. A block that was recorded with settings is
   * served by the method of its name, with those settings.
   */
  public static List<Method> servedBy(Dataset dataset) {
    Set<Part> common = EnumSet.allOf(Part.class);
    dataset.entries().forEach(entry -> common.retainAll(Observations.parts(entry)));
    Set<String> blocks = new TreeSet<>();
    dataset.entries().stream().limit(1).forEach(entry -> blocks.addAll(Observations.blocks(entry)));
    dataset.entries().forEach(entry -> blocks.retainAll(Observations.blocks(entry)));
    ToneSet tones = dataset.tones();
    return all().stream()
        .map(MethodCalls::checked)
        .flatMap(method -> asRecorded(method, blocks))
        .filter(method -> common.containsAll(method.needs()) || fits(method, tones))
        .filter(method -> blocks.containsAll(blocks(method)))
        .filter(method -> dataset.entries().stream().allMatch(entry -> hasInputs(entry, method)))
        .toList();
  }

  private static Stream<Method> asRecorded(Method method, Set<String> blocks) {
    List<Method> recorded =
        blocks.stream()
            .map(PluginName::parse)
            .filter(block -> block.base().equalsIgnoreCase(method.name()))
            .filter(
                block ->
                    block.settings().stream()
                        .allMatch(setting -> method.settings().contains(setting.name())))
            .map(block -> block.settings().isEmpty() ? method : named(block.toString()))
            .toList();
    return recorded.isEmpty() ? Stream.of(method) : recorded.stream();
  }

  /**
   * Tied to those tones: it takes no others from a dataset, and refuses one that lacks them or is
   * of another kind. An empty kind stands for any.
   */
  public static Method tiedTo(Method method, ToneSet tones) {
    return MethodCalls.checked(
        MethodCalls.call(method, () -> ConfiguredMethod.of(method).tiedTo(tones)));
  }

  /** One frame's values before normalisation. A mistake in the method names it. */
  @API(status = INTERNAL)
  public static Sample sample(Method method, Observation observation) {
    return MethodCalls.sample(method, size(method), observation);
  }

  /** How many values its features have. */
  @API(status = INTERNAL)
  public static int size(Method method) {
    return MethodCalls.size(method);
  }

  /** The tones that a method's features come from. */
  public static ToneSet tones(Method method) {
    return method instanceof ConfiguredMethod configured && configured.tones() != null
        ? configured.tones()
        : ToneSet.LEGACY;
  }

  /**
   * The methods as they work on the dataset's tones. It refuses any that the dataset cannot serve.
   */
  public static List<Method> fitted(List<Method> methods, Dataset dataset) {
    methods.forEach(method -> require(method, dataset));
    ToneSet tones = dataset.tones();
    return methods.stream()
        .map(
            method -> tones.equals(ToneSet.LEGACY) || tied(method) ? method : tiedTo(method, tones))
        .toList();
  }

  /** With one frame in each feature, and a name that says nothing of averaging. */
  @API(status = INTERNAL)
  public static Method singly(Method method) {
    return ConfiguredMethod.of(method).singly();
  }

  private static boolean hasInputs(Dataset.Entry entry, Method method) {
    return method.inputs().isEmpty() || entry.recording() instanceof IqRecording;
  }

  private static boolean tied(Method method) {
    return method instanceof ConfiguredMethod configured && configured.tones() != null;
  }

  private static boolean fits(Method method, ToneSet tones) {
    return !tones.equals(ToneSet.LEGACY) && worksOn(method, tones);
  }

  private static boolean worksOn(Method method, ToneSet tones) {
    return MethodCalls.call(method, () -> method.on(tones) != null);
  }

  /** Refuses a method that some recording cannot serve, saying what that recording lacks. */
  public static void require(Method method, Dataset dataset) {
    MethodCalls.checked(method);
    ToneSet tones = dataset.tones();
    ToneSet wanted = tones(method);
    boolean any = wanted.kind().isEmpty();
    // A method that knows only the 52 tones takes them from among the 56.
    boolean among = any || !worksOn(method, tones);
    if (tied(method)
        && !((any || wanted.kind().equals(tones.kind()))
            && tones.covers(wanted)
            && (among || tones.size() == wanted.size()))) {
      throw new BadInputException(
          "the data has "
              + tones
              + ", where "
              + (any ? "the 52 of a legacy frame" : wanted)
              + " are needed. Frames of different kinds or subcarriers cannot be compared.");
    }
    for (Dataset.Entry entry : dataset.entries()) {
      if (!hasInputs(entry, method)) {
        throw unserved(method, entry, dataset, "I/Q samples, and this has only channel state");
      }
    }
    if (fits(method, tones)) {
      return;
    }
    for (Dataset.Entry entry : dataset.entries()) {
      Set<Part> held = Observations.parts(entry);
      for (Part part : Part.values()) {
        if (method.needs().contains(part) && !held.contains(part)) {
          throw unserved(
              method,
              entry,
              dataset,
              (part == Part.LONG && worksOn(method, ToneSet.LEGACY) ? "phases" : part.description())
                  + (tones.equals(ToneSet.LEGACY) ? "" : ", and this has " + tones));
        }
      }
      for (String block : blocks(method)) {
        if (!Observations.blocks(entry).contains(block)) {
          throw unserved(
              method,
              entry,
              dataset,
              "the reply's block " + block + ", which a campaign that lists the method records");
        }
      }
    }
  }

  private static BadInputException unserved(
      Method method, Dataset.Entry entry, Dataset dataset, String need) {
    return new BadInputException(
        entry.recording().path(),
        "the method %s needs %s. This data serves: %s."
            .formatted(
                method.name(),
                need,
                servedBy(dataset).stream().map(Method::name).collect(Collectors.joining(", "))));
  }
}
