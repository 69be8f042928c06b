package io.rfprint.cli.flags;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.Factors;
import io.rfprint.evaluation.Protocol;
import io.rfprint.feature.Method;
import io.rfprint.storage.TextFile;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what trains and what tests. */
@API(status = INTERNAL)
public final class SplitFlags {
  @Option(
      names = "--train",
      paramLabel = "C",
      description = "Train in this condition only; may be repeated.")
  private List<String> train = List.of();

  @Option(
      names = "--test",
      paramLabel = "C",
      description = "Test in this condition only; may be repeated.")
  private List<String> test = List.of();

  @Option(
      names = "--across",
      paramLabel = "FACTOR",
      description =
          "The headline averages the pairs that differ in this: place, the default; session,"
              + " repeat, a swept setting, or a manifest's column.")
  private String across = Factors.PLACE;

  @Option(
      names = "--pool",
      description = "Test each value of that factor once, after training on all the others.")
  private boolean pool;

  public Protocol protocol(List<Method> methods, @Nullable Boolean intruders) {
    return new Protocol(
        methods,
        train.stream().map(TextFile::clean).toList(),
        test.stream().map(TextFile::clean).toList(),
        intruders,
        across,
        pool);
  }
}
