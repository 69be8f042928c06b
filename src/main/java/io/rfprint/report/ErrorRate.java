package io.rfprint.report;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.ErrorsAtFrames;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Intrusion;
import java.util.List;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** The two equal-error rates, as tables and charts show them. */
@API(status = INTERNAL)
public enum ErrorRate {
  OPEN_SET("open-set", "Open-set"),
  VERIFICATION("verification", "Verification");

  public final String id;
  public final String title;

  ErrorRate(String id, String title) {
    this.id = id;
    this.title = title;
  }

  /** What both are, with their levels of chance. */
  public static String explanation(Headline headline) {
    return "In both equal-error rates (EER), each device in turn is an intruder, and the threshold"
        + " is chosen on the test frames, which flatters them. The open-set EER counts a wrong"
        + " name as a rejection; chance is "
        + Numbers.percent(OPEN_SET.chance(headline))
        + ". The verification EER, the usual one, scores a frame against one claimed name; chance"
        + " is 50%.";
  }

  public double of(ErrorsAtFrames errors) {
    return this == OPEN_SET ? errors.eer() : errors.verificationEer();
  }

  public List<Intrusion.Point> curve(Evaluation.Mean mean) {
    return this == OPEN_SET ? mean.roc() : mean.verificationRoc();
  }

  /**
   * The rate if scores tell nothing. Of K devices that are tested, K − 1 are enrolled, so an open
   * set that accepts a share a rejects 1 − a / (K − 1), and the two meet at 1 − 1 / K.
   */
  public double chance(Headline headline) {
    return this == VERIFICATION
        ? 0.5
        : headline.scores().stream()
            .filter(score -> score.eer() != null)
            .collect(Collectors.averagingDouble(score -> 1 - score.confusion().chance()));
  }
}
