package io.rfprint.evaluation;

import io.rfprint.Progress;
import io.rfprint.capture.Factors;
import io.rfprint.feature.AddedNoise;
import io.rfprint.feature.Methods;
import java.util.ArrayList;
import java.util.List;

/** A study's scores against SNR, with noise added to its recorded samples. */
public record NoiseSweep(List<Level> levels) {
  /** {@code noisier} is the share of frames that were already below that SNR, and got no noise. */
  public record Level(
      double snrDb, double noisier, List<Score> results, String across, boolean pooled) {
    /** Across places, pair by pair. */
    public Level(double snrDb, double noisier, List<Score> results) {
      this(snrDb, noisier, results, Factors.PLACE, false);
    }

    /** A method's mean, as in {@link Evaluation#headline}. */
    public Evaluation.Mean mean(String method) {
      return new Evaluation(Source.RECORDED, results, across, pooled, List.of())
          .headline().stream()
              .filter(mean -> mean.method().equals(method))
              .findFirst()
              .orElseThrow();
    }
  }

  /** The noise is the same at every level but for its scale, and in every run. */
  public static NoiseSweep of(Study study, List<Double> snrsDb, Progress progress) {
    if (study.recordings().stream().anyMatch(entry -> entry.challenges() != null)
        || study.methods().stream().anyMatch(method -> !Methods.blocks(method).isEmpty())) {
      progress.note(
          "noise is added at Alice only. The challenge keeps the SNR at which the device received"
              + " it, so the exchange methods do better here than on a link that is noisy both"
              + " ways.");
    }
    List<Level> levels = new ArrayList<>();
    progress.begin("Adding noise", snrsDb.size());
    for (double snrDb : snrsDb) {
      AddedNoise noise = new AddedNoise(snrDb);
      Evaluation noisy = study.with(noise, Progress.SILENT);
      levels.add(
          new Level(snrDb, noise.noisierShare(), noisy.scores(), noisy.across(), noisy.pooled()));
      progress.advance(1);
    }
    progress.end();
    return new NoiseSweep(levels);
  }
}
