package io.rfprint.feature.method;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.FailureException;
import io.rfprint.classify.Sample;
import io.rfprint.dsp.Samples;
import io.rfprint.feature.Method;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Waveform;
import io.rfprint.plugin.Plugins;
import io.rfprint.storage.TextFile;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** Calls a method's code and checks what it gives, so that a mistake in it names the method. */
@API(status = INTERNAL)
public final class MethodCalls {
  public static final Plugins<Method> PLUGINS = new Plugins<>(Method.class, "method", Method::name);

  /** With mean 0 and variance 1, two values are always 1 and −1. */
  private static final int FEWEST_NORMALISED = 3;

  private MethodCalls() {}

  /** How many values its features have. */
  public static int size(Method method) {
    return method.valueNames().isEmpty() ? method.subcarriers().size() : method.valueNames().size();
  }

  /** The method, once all that it declares is found sound. It keeps no state, so once is enough. */
  public static Method checked(Method method) {
    Method own = plugin(method);
    declared(own, "needs", own::needs);
    declared(own, "inputs", own::inputs);
    declared(own, "settings", own::settings);
    declared(own, "blocks", own::blocks);
    declared(own, "files", own::files);
    requireDistinct(own, declared(own, "valueNames", own::valueNames));
    declared(own, "subcarriers", own::subcarriers);
    PLUGINS.given(own, "training", own::training);
    if (size(own) == 0) {
      throw fault(own, "has neither subcarriers() nor valueNames()");
    }
    if (!leastSpreads(own).stream().allMatch(spread -> spread >= 0)) {
      throw fault(own, "gave NaN or a negative number for leastSpread()");
    }
    if (PLUGINS.given(own, "frames", own::frames) < 1) {
      throw fault(own, "gave " + own.frames() + " for frames(), where 1 is the least");
    }
    if (PLUGINS.given(own, "normalised", own::normalised)
        && size(own) < (own.valueNames().isEmpty() ? 2 : FEWEST_NORMALISED)) {
      throw fault(
          own,
          "has too few values for mean 0 and variance 1 to leave anything of them. Let"
              + " normalised() give false");
    }
    return method;
  }

  /** That of each value. */
  public static List<Double> leastSpreads(Method method) {
    return call(
        method, () -> IntStream.range(0, size(method)).mapToObj(method::leastSpread).toList());
  }

  /** One frame's values, before normalisation. {@code size} is the method's {@link #size}. */
  public static Sample sample(Method method, int size, Observation observation) {
    Method own = plugin(method);
    Sample sample = PLUGINS.given(own, "sample", () -> own.sample(apart(own, observation)));
    double[] values = sample.values();
    double[] weights = sample.weights();
    if (values == null) {
      throw fault(own, "gave null in place of its values");
    }
    if (values.length != size) {
      throw fault(
          own,
          "gave %d values for %d %s"
              .formatted(
                  values.length,
                  size,
                  own.valueNames().isEmpty()
                      ? "subcarriers. If they are not those of subcarriers, name them in"
                          + " valueNames()"
                      : "names"));
    }
    if (weights != null && weights.length != size) {
      throw fault(own, "gave %d weights for %d values".formatted(weights.length, size));
    }
    return sample;
  }

  /** Samples are scaled and rotated in place, which must not reach the other methods. */
  private static Observation apart(Method own, Observation shared) {
    Waveform waveform = shared.waveform();
    Samples samples = waveform == null ? null : waveform.samples();
    if (waveform == null || samples == null || Plugins.isBuiltIn(own)) {
      return shared;
    }
    return shared.with(
        new Waveform(
            waveform.cfoHz(),
            waveform.carrierHz(),
            samples.slice(0, samples.length()),
            waveform.symbols()));
  }

  /** Runs work in which the method's code has a part. */
  public static <R> R call(Method method, Supplier<R> work) {
    return PLUGINS.call(plugin(method), work);
  }

  /** With a setting changed, unless it has been given already. */
  public static ConfiguredMethod with(Method method, String setting, String value) {
    Method own = plugin(checked(method));
    Method changed =
        PLUGINS.configure(
            own, setting, value, () -> ConfiguredMethod.of(method).with(setting, value));
    if (plugin(changed) == null) {
      throw fault(own, "gave null for the setting " + setting);
    }
    return ConfiguredMethod.of(checked(changed));
  }

  /** {@code what} it did wrong, as in "gave 3 values for 4 names". */
  public static FailureException fault(Method method, String what) {
    return PLUGINS.fault(plugin(method), what);
  }

  private static Method plugin(Method method) {
    return method instanceof ConfiguredMethod configured ? configured.base() : method;
  }

  private static <C extends Collection<?>> C declared(Method own, String member, Supplier<C> work) {
    C all = PLUGINS.given(own, member, work);
    if (all.stream().anyMatch(Objects::isNull)) {
      throw fault(own, "has null among its " + member + "()");
    }
    return all;
  }

  private static void requireDistinct(Method own, List<String> names) {
    Map<String, String> seen = new HashMap<>();
    for (String name : names) {
      String key = columnKey(name);
      if (key.isEmpty() || name.chars().anyMatch(Character::isISOControl)) {
        throw fault(own, "has a value whose name is blank, or holds a line break or the like");
      }
      String other = seen.put(key, name);
      if (other != null) {
        throw fault(own, "has two values of one name: \"%s\" and \"%s\"".formatted(other, name));
      }
    }
  }

  /** What is left of a column's name when a spreadsheet's user has changed its looks. */
  public static String columnKey(String name) {
    return TextFile.clean(name).toLowerCase(Locale.ROOT).replace(' ', '_');
  }
}
