package io.rfprint.evaluation.data;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.classify.Sample;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;

/**
 * Training and test features, both in the order of {@code devices}.
 *
 * <p>Across conditions, all of one trains and all of the other tests. Within one, the earlier half
 * of each device's frames trains and the later half tests: neighbouring frames are nearly copies of
 * each other, so a shuffled split would flatter every method.
 */
@API(status = INTERNAL)
public record Fold(List<String> devices, List<List<Sample>> train, List<List<Sample>> test) {
  private static final int FEWEST_TRAINING_FRAMES = 2;

  /** The first of so many features that tests within its condition. */
  public static int cut(int features) {
    return features / 2;
  }

  public static Fold of(
      ConditionFeatures training, ConditionFeatures testing, boolean sameCondition) {
    List<String> devices = training.devices();
    for (String device : testing.devices()) {
      if (!devices.contains(device)) {
        throw new BadInputException(
            "the device \""
                + device
                + "\" is in the test set and absent from training. Record it in both conditions, or"
                + " leave it out with --exclude device=NAME.");
      }
    }
    if (testing.devices().size() < 2) {
      throw new BadInputException(
          "telling devices apart needs at least two, and there is "
              + (testing.devices().isEmpty() ? "none" : "only \"" + testing.devices().get(0) + "\"")
              + ". Record another device, or check the labels.");
    }
    List<List<Sample>> train = new ArrayList<>();
    List<List<Sample>> test = new ArrayList<>();
    for (String device : devices) {
      List<Sample> all = training.of(device);
      int cut = sameCondition ? cut(all.size()) : all.size();
      if (cut < FEWEST_TRAINING_FRAMES) {
        throw new BadInputException(
            "too few frames to train: the device \""
                + device
                + "\" has "
                + cut
                + ", and needs at least "
                + FEWEST_TRAINING_FRAMES
                + ". Record more.");
      }
      train.add(all.subList(0, cut));
      test.add(sameCondition ? all.subList(cut, all.size()) : testing.of(device));
    }
    return new Fold(devices, train, test);
  }
}
