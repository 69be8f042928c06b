package io.rfprint.evaluation.data;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * The frames that train and those that test, both in the order of {@code devices}, and each
 * device's in the order in which they were received. A device may have none that test.
 *
 * <p>Across conditions, all of one trains and all of the other tests. Within one, the earlier half
 * of each device's frames trains and the later half tests: neighbouring frames are nearly copies of
 * each other, so a shuffled split would flatter every method.
 *
 * @param <T> what stands for a frame: its feature, or its number in a table
 */
@API(status = INTERNAL)
public record Fold<T>(List<String> devices, List<List<T>> train, List<List<T>> test) {
  private static final int FEWEST_TRAINING_FRAMES = 2;

  /** The frames of one condition, or of several that are pooled. */
  public interface Part<T> {
    List<String> devices();

    /** In the order in which they were received. Empty for a device that was not heard. */
    List<T> of(String device);
  }

  /** The first of so many features that tests within its condition. */
  public static int cut(int frames) {
    return frames / 2;
  }

  public static <T> List<T> earlierHalf(List<T> all) {
    return all.subList(0, cut(all.size()));
  }

  /** Each side pools its parts, in order. The devices are those that train. */
  public static <T> Fold<T> across(
      List<? extends Part<T>> training, List<? extends Part<T>> testing) {
    List<String> devices =
        training.stream().flatMap(part -> part.devices().stream()).distinct().toList();
    return new Fold<>(devices, pooled(training, devices), pooled(testing, devices));
  }

  /** A fold to score. It refuses one with too few devices or frames, or an untrained device. */
  public static <T> Fold<T> of(Part<T> training, Part<T> testing, boolean sameCondition) {
    Fold<T> fold = across(List.of(training), List.of(testing)).halvedIf(sameCondition);
    for (String device : testing.devices()) {
      if (!fold.devices.contains(device)) {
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
    for (int device = 0; device < fold.devices.size(); device++) {
      if (fold.train.get(device).size() < FEWEST_TRAINING_FRAMES) {
        throw new BadInputException(
            "too few frames to train: the device \""
                + fold.devices.get(device)
                + "\" has "
                + fold.train.get(device).size()
                + ", and needs at least "
                + FEWEST_TRAINING_FRAMES
                + ". Record more.");
      }
    }
    return fold;
  }

  /** Within one condition both sides hold the same frames, and each keeps its half. */
  public Fold<T> halvedIf(boolean sameCondition) {
    return sameCondition
        ? map(Fold::earlierHalf, all -> all.subList(cut(all.size()), all.size()))
        : this;
  }

  /** Empty for a device that is not in this fold. */
  public List<T> test(String device) {
    return devices.contains(device) ? test.get(devices.indexOf(device)) : List.of();
  }

  /** With each device's frames changed on each side, such as to fewer. */
  public Fold<T> map(UnaryOperator<List<T>> training, UnaryOperator<List<T>> testing) {
    return new Fold<>(
        devices, train.stream().map(training).toList(), test.stream().map(testing).toList());
  }

  /** What the other devices train on, so that these are strangers. */
  public List<List<T>> trainWithout(List<String> absent) {
    return IntStream.range(0, devices.size())
        .filter(n -> !absent.contains(devices.get(n)))
        .mapToObj(train::get)
        .toList();
  }

  private static <T> List<List<T>> pooled(List<? extends Part<T>> parts, List<String> devices) {
    return devices.stream()
        .map(device -> Joined.of(parts.stream().map(part -> part.of(device)).toList()))
        .toList();
  }
}
