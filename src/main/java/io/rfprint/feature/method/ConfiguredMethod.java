package io.rfprint.feature.method;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.classify.Sample;
import io.rfprint.classify.Training;
import io.rfprint.feature.Imported;
import io.rfprint.feature.Method;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Part;
import io.rfprint.feature.Reference;
import io.rfprint.feature.WaveletDetail;
import io.rfprint.plugin.PluginName;
import io.rfprint.storage.Spelling;
import io.rfprint.wifi.ToneSet;
import io.rfprint.wifi.Tones;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A method with settings changed, as in {@code wl:levels=2:classifier=inception}, or tied to some
 * {@code tones}.
 */
@API(status = INTERNAL)
public record ConfiguredMethod(
    Method base,
    String name,
    int frames,
    Training training,
    Set<String> given,
    @Nullable ToneSet tones,
    boolean normalisesEach,
    @Nullable Reference reference)
    implements Method {
  private static final List<String> COMMON =
      List.of("classifier", "shrinkage", "steps", "frames", "normalise");
  private static final int MOST = 1_000_000;

  public static ConfiguredMethod of(Method method) {
    return method instanceof ConfiguredMethod configured
        ? configured
        : new ConfiguredMethod(
            method, method.name(), method.frames(), method.training(), Set.of(), null, false, null);
  }

  public ConfiguredMethod named(String other) {
    return new ConfiguredMethod(
        base, other, frames, training, given, tones, normalisesEach, reference);
  }

  /** With one frame in each feature, whatever its name or a flag has said. */
  public ConfiguredMethod singly() {
    return new ConfiguredMethod(
        base,
        name.replaceAll(":(frames|normalise)\\s*=[^:]*", ""),
        1,
        training,
        given.stream().filter(setting -> !setting.equals("frames")).collect(Collectors.toSet()),
        tones,
        normalisesEach,
        reference);
  }

  /** If the base cannot work on them, it reads the 52 among them. */
  public ConfiguredMethod tiedTo(ToneSet set) {
    Method fitted =
        set.subcarriers().equals(Tones.SUBCARRIERS) && set.phases() ? base : base.on(set);
    return new ConfiguredMethod(
        Objects.requireNonNullElse(fitted, base),
        name,
        frames,
        training,
        given,
        fitted != null ? set : new ToneSet(set.kind(), Tones.SUBCARRIERS, true),
        normalisesEach,
        reference);
  }

  @Override
  public @Nullable Method on(ToneSet set) {
    return base.on(set) == null ? null : tiedTo(set);
  }

  @Override
  public List<String> settings() {
    return Stream.of(base.settings(), COMMON, training.settings(), List.of(Reference.SETTING))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** The first value that a setting is given stands. */
  @Override
  public ConfiguredMethod with(String typed, String value) {
    String setting = Spelling.choose("setting of " + base.name() + " named", typed, settings());
    if (given.contains(setting)) {
      return this;
    }
    if (setting.equals(Reference.SETTING)
        && !base.settings().contains(setting)
        && !training.settings().contains(setting)) {
      return reference != null ? this : against(new Reference(value));
    }
    if (setting.equals("classifier") && value.contains(":")) {
      PluginName learner = PluginName.parse(value);
      ConfiguredMethod changed = with(setting, learner.base());
      for (PluginName.Setting own : learner.settings()) {
        changed = changed.with(changed.training.setting(own.name()), own.value());
      }
      return changed;
    }
    boolean learners =
        (COMMON.contains(setting) || !base.settings().contains(setting))
            && training.settings().contains(setting);
    return new ConfiguredMethod(
        COMMON.contains(setting) || learners ? base : base.with(setting, value),
        name,
        setting.equals("frames") ? PluginName.whole(setting, value, MOST) : frames,
        setting.equals("classifier")
            ? training.withLearner(value)
            : learners ? training.with(setting, value) : training,
        Stream.concat(given.stream(), Stream.of(setting)).collect(Collectors.toSet()),
        tones,
        setting.equals("normalise")
            ? Spelling.choose("value of normalise", value, List.of("mean", "each")).equals("each")
            : normalisesEach,
        reference);
  }

  /** This setting always shows in the name, so that its features never pass for plain ones. */
  private ConfiguredMethod against(Reference device) {
    if (base instanceof Imported) {
      throw new BadInputException(
          name
              + " is imported, so rfprint cannot take it against a reference. Choose other methods"
              + " with --method.");
    }
    return new ConfiguredMethod(
        forReference(base),
        name + ":" + Reference.SETTING + "=" + device.name(),
        frames,
        training,
        given,
        tones,
        normalisesEach,
        device);
  }

  private static Method forReference(Method method) {
    if (method instanceof Fusion fusion) {
      return new Fusion(fusion.parts().stream().map(ConfiguredMethod::forReference).toList());
    }
    if (method instanceof ConfiguredMethod own) {
      return new ConfiguredMethod(
          forReference(own.base),
          own.name,
          own.frames,
          own.training,
          own.given,
          own.tones,
          own.normalisesEach,
          own.reference);
    }
    return method instanceof WaveletDetail details ? details.atUnitGain() : method;
  }

  @Override
  public double leastSpread(int value) {
    return base.leastSpread(value);
  }

  @Override
  public boolean multiplicative() {
    return base.multiplicative();
  }

  @Override
  public String description() {
    return base.description();
  }

  @Override
  public Set<Part> needs() {
    return base.needs();
  }

  @Override
  public Set<String> blocks() {
    return base.blocks();
  }

  @Override
  public Set<Input> inputs() {
    return base.inputs();
  }

  @Override
  public int leastSamples() {
    return base.leastSamples();
  }

  @Override
  public List<Path> files() {
    return base.files();
  }

  @Override
  public List<String> valueNames() {
    return base.valueNames();
  }

  @Override
  public List<Integer> subcarriers() {
    return base.subcarriers();
  }

  @Override
  public boolean normalised() {
    return base.normalised();
  }

  @Override
  public double[] extract(Observation observation) {
    return base.extract(observation);
  }

  @Override
  public Sample sample(Observation observation) {
    return base.sample(observation);
  }
}
