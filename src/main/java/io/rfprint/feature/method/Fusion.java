package io.rfprint.feature.method;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.classify.Likelihoods;
import io.rfprint.classify.Sample;
import io.rfprint.classify.Training;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Part;
import io.rfprint.feature.Reference;
import io.rfprint.plugin.PluginName;
import io.rfprint.wifi.ToneSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The method {@code a+b}: its parts' values in turn, whose log-likelihoods are added. */
@API(status = INTERNAL)
public record Fusion(List<Method> parts) implements Method {
  /** A plus sign that a method's name follows, and so not that of a number or a file's name. */
  private static final Pattern PLUS = Pattern.compile("\\+(?=\\s*[A-Za-z][\\w-]*\\s*(?:[:+]|$))");

  /** Settings that can only hold for all parts together, wherever they are written. */
  private static final Set<String> SHARED = Set.of("frames", "normalise", Reference.SETTING);

  /** A method's own values among those of a feature. */
  public record Slice(Method method, int from, int to) {}

  public static boolean isNamedBy(String typed) {
    return PLUS.matcher(typed).find();
  }

  public static Method named(String typed) {
    List<PluginName> names = PLUS.splitAsStream(typed).map(PluginName::parse).toList();
    List<Method> parts =
        names.stream()
            .map(name ->
                new PluginName(
                    name.base(),
                    name.settings().stream()
                        .filter(setting -> !SHARED.contains(setting.name()))
                        .toList()))
            .map(name -> Methods.named(name.toString()))
            .toList();
    if (parts.stream().map(Method::name).distinct().count() < parts.size()) {
      throw new BadInputException(
          "\"" + typed + "\" has a method twice, which would count its evidence twice.");
    }
    Method whole = new Fusion(parts);
    for (PluginName.Setting setting :
        names.stream().flatMap(name -> name.settings().stream()).toList()) {
      if (SHARED.contains(setting.name())) {
        whole =
            MethodCalls.with(whole, setting.name(), setting.value())
                .named(whole.name() + ":" + setting.name() + "=" + setting.value());
      }
    }
    return MethodCalls.checked(whole);
  }

  /** Each part's; just one for a method that is no fusion. */
  public static List<Slice> slices(Method method) {
    List<Slice> slices = new ArrayList<>();
    int from = 0;
    for (Method part :
        ConfiguredMethod.of(method).base() instanceof Fusion fusion
            ? fusion.parts
            : List.of(method)) {
      int to = from + MethodCalls.size(part);
      slices.add(new Slice(part, from, to));
      from = to;
    }
    return slices;
  }

  @Override
  public String name() {
    return parts.stream().map(Method::name).collect(Collectors.joining("+"));
  }

  @Override
  public String description() {
    return parts.stream()
        .map(part -> part.name() + ": " + Methods.description(part))
        .collect(
            Collectors.joining(" ", "A fusion, which adds up the evidence of its parts. ", ""));
  }

  @Override
  public Set<Part> needs() {
    return union(Method::needs);
  }

  @Override
  public Set<String> blocks() {
    return union(Method::blocks);
  }

  @Override
  public Set<Input> inputs() {
    return union(Method::inputs);
  }

  @Override
  public List<Path> files() {
    return List.copyOf(union(Method::files));
  }

  @Override
  public int leastSamples() {
    return parts.stream().mapToInt(Method::leastSamples).max().orElseThrow();
  }

  @Override
  public int frames() {
    return parts.stream().mapToInt(Method::frames).max().orElseThrow();
  }

  /** As in {@code wcr.k-26} and {@code cfo.cfo_hz}. */
  @Override
  public List<String> valueNames() {
    List<String> names = new ArrayList<>();
    for (Method part : parts) {
      part.valueNames().forEach(name -> names.add(part.name() + "." + name));
      Set<Integer> seen = new HashSet<>();
      for (int k : part.valueNames().isEmpty() ? part.subcarriers() : List.<Integer>of()) {
        names.add(part.name() + ".k" + k + (seen.add(k) ? "" : "b"));
      }
    }
    return names;
  }

  @Override
  public double leastSpread(int value) {
    int at = value;
    for (Method part : parts) {
      if (at < MethodCalls.size(part)) {
        return part.leastSpread(at);
      }
      at -= MethodCalls.size(part);
    }
    throw new IndexOutOfBoundsException(value);
  }

  @Override
  public Training training() {
    return Likelihoods.of(
        parts.stream()
            .map(part ->
                new Likelihoods.Part(part.name(), part.training(), MethodCalls.leastSpreads(part)))
            .toList());
  }

  @Override
  public @Nullable Method on(ToneSet tones) {
    return parts.stream().allMatch(part -> part.on(tones) != null)
        ? new Fusion(parts.stream().map(part -> Methods.tiedTo(part, tones)).toList())
        : null;
  }

  @Override
  public Sample sample(Observation observation) {
    return Sample.joined(parts.stream().map(part -> Methods.sample(part, observation)).toList());
  }

  @Override
  public double[] extract(Observation observation) {
    return sample(observation).values();
  }

  private <T> Set<T> union(Function<Method, Collection<T>> of) {
    return parts.stream()
        .map(of)
        .flatMap(Collection::stream)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
