package io.rfprint.evaluation;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.Factors;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import java.util.LinkedHashSet;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What to score. Each method brings its own classifier; {@link Methods#named} can change that.
 *
 * @param methods empty for every method that the data serves
 * @param train the conditions to train in; empty for each in turn
 * @param test the conditions to test in; empty for each in turn
 * @param intruders whether to leave each device out as an intruder; null for wherever there are 3
 *     to 20 devices and the classifier can reject
 * @param across the factor in which the headline's pairs differ
 * @param pool whether each value of that factor is tested once, after training on all the others
 */
public record Protocol(
    List<Method> methods,
    List<String> train,
    List<String> test,
    @Nullable Boolean intruders,
    String across,
    boolean pool) {
  /** Every method, each condition against each. */
  public static final Protocol EVERYTHING = new Protocol(List.of(), List.of(), List.of(), null);

  public Protocol {
    methods = List.copyOf(methods);
    train = List.copyOf(new LinkedHashSet<>(train));
    test = List.copyOf(new LinkedHashSet<>(test));
    across = Factors.name(across);
  }

  /** Across places, pair by pair. */
  public Protocol(
      List<Method> methods, List<String> train, List<String> test, @Nullable Boolean intruders) {
    this(methods, train, test, intruders, Factors.PLACE, false);
  }

  public Protocol withAcross(String factor) {
    return new Protocol(methods, train, test, intruders, factor, pool);
  }

  public Protocol withPool(boolean pooled) {
    return new Protocol(methods, train, test, intruders, across, pooled);
  }

  public Protocol withMethods(List<Method> chosen) {
    return new Protocol(chosen, train, test, intruders, across, pool);
  }

  /** Whether it asks for other pairs than each condition against each, across places. */
  @API(status = INTERNAL)
  public boolean choosesPairs() {
    return pool || !across.equals(Factors.PLACE) || !train.isEmpty() || !test.isEmpty();
  }

  Protocol withoutIntruders() {
    return new Protocol(methods, train, test, false, across, pool);
  }
}
