package io.rfprint.classify;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.FailureException;
import io.rfprint.classify.learner.NetworkLearner;
import java.util.List;
import org.apiguardian.api.API;

/** The only way to DJL. It names none of DJL's classes, so that none loads before it is offline. */
public final class Networks {
  private Networks() {}

  /** Whether the optional PyTorch engine is on the class path. */
  public static boolean installed() {
    return Networks.class.getResource("/ai/djl/pytorch/engine/PtEngine.class") != null;
  }

  /** Throws, saying how to get the engine, unless it is there. */
  public static void requireInstalled() {
    if (!installed()) {
      throw new FailureException(
          "the classifiers inception and cnn need PyTorch, which is not installed. `rfprint"
              + " get-networks` downloads it with ONNX Runtime (170 MB).");
    }
  }

  @API(status = INTERNAL)
  public static Classifier train(Training training, List<List<Sample>> byDevice) {
    requireInstalled();
    // Otherwise DJL's engine calls a cloud metadata address, reports its use and downloads
    // libraries.
    System.setProperty("OPT_OUT_TRACKING", "true");
    System.setProperty("ai.djl.offline", "true");
    return Network.train(training, byDevice);
  }

  /** Whether that training needs the engine. */
  @API(status = INTERNAL)
  public static boolean used(Training training) {
    return training.learner() instanceof NetworkLearner;
  }
}
