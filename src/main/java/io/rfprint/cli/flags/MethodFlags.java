package io.rfprint.cli.flags;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings that apply to every chosen method, unless its own name gives them. */
@API(status = INTERNAL)
public final class MethodFlags {
  public static final String NAMES =
      "raw, sl, cr, pc, rc, wl, dolos, cfo, radiometric, or our micro, wcr, wrc, trc; wcr+cfo fuses"
          + " two. Settings follow a name, as in wl:levels=2.";

  @Option(
      names = "--classifier",
      paramLabel = "C",
      description =
          "lda, weighted, knn, svm, forest, the networks inception and cnn, or your own. Settings"
              + " follow a name, as in knn:k=3. Default: lda; weighted for wcr, wrc and trc.")
  private @Nullable String classifier;

  @Option(
      names = "--shrinkage",
      paramLabel = "S",
      description =
          "Shrink LDA's covariance, from 0 to 1. It helps with few frames. Default: 0; 0.3 for"
              + " micro.")
  private @Nullable String shrinkage;

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "Average N frames for each decision. Default: 1.")
  private @Nullable String frames;

  public Method apply(Method method) {
    return with(
        with(with(method, "classifier", classifier), "shrinkage", shrinkage), "frames", frames);
  }

  private static Method with(Method method, String setting, @Nullable String value) {
    return value == null ? method : Methods.configure(method, setting, value);
  }
}
