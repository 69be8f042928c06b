package io.rfprint.feature;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.Dataset;
import io.rfprint.classify.Sample;
import io.rfprint.feature.method.ConfiguredMethod;
import io.rfprint.feature.method.Fusion;
import io.rfprint.feature.method.MethodCalls;
import io.rfprint.feature.method.Onnx;
import io.rfprint.plugin.PluginName;
import io.rfprint.wifi.ToneSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
   * wl:levels=2:classifier=inception}; they then belong to the result's name. A name such as {@code
   * wcr+cfo} gives the fusion of those methods.
   */
  public static Method named(String name) {
    if (Fusion.isNamedBy(name)) {
      return Fusion.named(name);
    }
    PluginName typed = PluginName.parse(name);
    return withSettings(
        MethodCalls.checked(MethodCalls.PLUGINS.named(typed.base())), typed, typed.toString());
  }

  /** The same, where {@code held} are the methods of which there are features or results. */
  @API(status = INTERNAL)
  public static Method named(String name, List<Method> held) {
    for (Method method : held) {
      if (Imported.behind(method) != null && name.strip().equalsIgnoreCase(method.name())) {
        return method;
      }
    }
    for (Method method : held) {
      String prefix = method.name() + ":";
      if (Imported.behind(method) != null
          && name.regionMatches(true, 0, prefix, 0, prefix.length())) {
        return withSettings(method, PluginName.parse(name.substring(method.name().length())), name);
      }
    }
    return named(name);
  }

  private static Method withSettings(Method plain, PluginName typed, String name) {
    Method method = plain;
    for (PluginName.Setting setting : typed.settings()) {
      method = MethodCalls.with(method, setting.name(), setting.value()).named(name);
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
    Set<Part> common = Observations.parts(dataset);
    Set<String> blocks = Observations.blocks(dataset);
    ToneSet tones = dataset.tones();
    return all().stream()
        .filter(method -> MethodCalls.call(method, method::runsByDefault))
        .map(MethodCalls::checked)
        .flatMap(method -> asRecorded(method, blocks))
        .filter(method -> common.containsAll(method.needs()) || fits(method, tones))
        .filter(method -> blocks.containsAll(blocks(method)))
        .filter(method ->
            dataset.entries().stream()
                .allMatch(entry ->
                    Observations.lack(entry, method.inputs(), method.leastSamples()) == null))
        .toList();
  }

  private static Stream<Method> asRecorded(Method method, Set<String> blocks) {
    List<Method> recorded =
        blocks.stream()
            .map(PluginName::parse)
            .filter(block -> block.base().equalsIgnoreCase(method.name()))
            .filter(block ->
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
    if (Reference.of(method) != null) {
      throw new BadInputException(method.name() + ": there is no reference device here.");
    }
    return MethodCalls.sample(method, size(method), observation);
  }

  /** Its own, or else a sentence that says that it has none. */
  @API(status = INTERNAL)
  public static String description(Method method) {
    String own = MethodCalls.call(method, method::description);
    return own == null || own.isBlank() ? "A plug-in that gives no description()." : own.strip();
  }

  /** How many values its features have. */
  @API(status = INTERNAL)
  public static int size(Method method) {
    return MethodCalls.size(method);
  }

  /** What a classifier gets of a feature: zero in place of each value that is only listed. */
  @API(status = INTERNAL)
  public static UnaryOperator<Sample> scored(Method method) {
    List<Double> spreads = MethodCalls.leastSpreads(method);
    if (!spreads.contains(Double.POSITIVE_INFINITY)) {
      return UnaryOperator.identity();
    }
    return sample ->
        new Sample(
            IntStream.range(0, spreads.size())
                .mapToDouble(n -> spreads.get(n).isInfinite() ? 0 : sample.values()[n])
                .toArray(),
            sample.weights());
  }

  /** The methods that a fusion joins, or else the method alone. */
  @API(status = INTERNAL)
  public static List<Method> parts(Method method) {
    return Fusion.slices(method).stream().map(Fusion.Slice::method).toList();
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
    if (ConfiguredMethod.of(method).base() instanceof Onnx network) {
      network.requireFits(dataset.tones());
    }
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
      String lack = Observations.lack(entry, method.inputs(), method.leastSamples());
      if (lack != null) {
        throw unserved(method, entry, dataset, lack);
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
