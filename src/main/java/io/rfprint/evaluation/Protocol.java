package io.rfprint.evaluation;

import io.rfprint.BadInputException;
import io.rfprint.feature.Method;
import java.util.LinkedHashSet;
import java.util.List;

/**
 * What to score.
 *
 * @param methods empty for every method that the data serves
 * @param train the conditions to train in; empty for each in turn
 * @param test the conditions to test in; empty for each in turn
 * @param shrinkage of LDA's covariance, from 0 to 1
 */
public record Protocol(
    List<Method> methods, List<String> train, List<String> test, double shrinkage) {
  /** Every method, each condition against each, with plain LDA. */
  public static final Protocol EVERYTHING = new Protocol(List.of(), List.of(), List.of(), 0);

  public Protocol {
    if (!(shrinkage >= 0 && shrinkage <= 1)) {
      throw new BadInputException("shrinkage must be between 0 and 1, not " + shrinkage + ".");
    }
    methods = List.copyOf(methods);
    train = List.copyOf(new LinkedHashSet<>(train));
    test = List.copyOf(new LinkedHashSet<>(test));
  }
}
