package io.rfprint.campaign;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * What one folder of a campaign holds. That is a whole step, unless the campaign has grown: a
 * finished folder takes no more exchanges, so what its step lacks later becomes a further part.
 *
 * @param plan the campaign as it applies here, with this part's devices and settings
 */
@API(status = INTERNAL)
public record StepPart(Entry entry, Plan plan, Step step) {
  /** A step in whichever version of the file, although its name may have changed. */
  public record Key(String arrangement, int repeat, Map<String, Double> sweep) {
    public static Key of(Step step) {
      return new Key(step.condition().name(), step.repeat(), step.swept());
    }
  }

  /**
   * The part as {@code run.json} lists it. Versions of the campaign file are numbered from 1.
   *
   * @param settingsVersion the version whose settings Alice, the exchange and the room have here
   * @param devices in the order of their files' numbers
   */
  public record Entry(
      String folder,
      String condition,
      String arrangement,
      int repeat,
      Map<String, Double> sweep,
      int settingsVersion,
      List<Share> devices) {
    public Entry {
      if (Stream.of(folder, condition, arrangement, sweep, devices).anyMatch(Objects::isNull)
          || !folder.matches("[0-9]{1,9}(-[A-Za-z0-9_=-]*)?")) {
        throw new IllegalArgumentException(
            "one of its parts lacks a key, or has no plain folder name");
      }
    }

    /** Each step of a first version. */
    public static List<Entry> all(Plan plan) {
      return plan.steps().stream()
          .map(step ->
              new Entry(
                  step.folder(),
                  step.name(),
                  step.condition().name(),
                  step.repeat(),
                  step.swept(),
                  1,
                  plan.in(step).senders().stream()
                      .map(name -> new Share(name, plan.exchanges(), 1, 1, 0))
                      .toList()))
          .toList();
    }

    public Key key() {
      return new Key(arrangement, repeat, sweep);
    }

    /** Its folder's. Folders are numbered in the order in which they were planned. */
    public int number() {
      return Integer.parseInt(folder.replaceFirst("-.*", ""));
    }

    public Entry with(int version, List<Share> shares) {
      return new Entry(folder, condition, arrangement, repeat, sweep, version, shares);
    }
  }

  /**
   * One device's recording in a part.
   *
   * @param version the one under which it was begun
   * @param settingsVersion the one whose settings the device has here
   * @param setAsideLines so many of the log's first lines do not count for this device
   */
  public record Share(
      String name, int wanted, int version, int settingsVersion, long setAsideLines) {
    public Share wanting(int exchanges) {
      return new Share(name, exchanges, version, settingsVersion, setAsideLines);
    }

    /** With nothing left of it, in a log of so many lines. */
    public Share setAside(long lines) {
      return new Share(name, 0, version, settingsVersion, lines);
    }
  }

  public int wanted(int device) {
    return entry.devices.get(device).wanted;
  }

  List<Integer> everyone() {
    return IntStream.range(0, entry.devices.size()).boxed().toList();
  }
}
