package io.rfprint.campaign;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.campaign.file.RadioEntry;
import io.rfprint.campaign.file.StationEntry;
import io.rfprint.exchange.Slots;
import io.rfprint.radio.emulated.Hardware;
import io.rfprint.storage.Spelling;
import io.rfprint.wifi.Ordinary;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a campaign file asks for, checked.
 *
 * @param blocks the reply schemes that its methods read, in the order of a reply
 * @param namesMethods whether the file lists its methods, or leaves them to the default
 * @param exchanges the good ones wanted of each device in each step; frames, if it is passive
 * @param receivers the other radios that are Alice in some condition
 * @param stations empty unless it is passive
 */
@API(status = INTERNAL)
public record Plan(
    String name,
    long seed,
    List<String> blocks,
    boolean sideLink,
    boolean namesMethods,
    int exchanges,
    Pacing pacing,
    RadioEntry alice,
    List<RadioEntry> devices,
    List<RadioEntry> receivers,
    List<StationEntry> stations,
    List<Step> steps) {
  /**
   * When things happen.
   *
   * @param turn how many exchanges a device completes before the next has its turn
   * @param oneByOne whether only one device is connected at a time
   * @param pauseSeconds waited before each step
   * @param giveUpAfter the failures in a row that mark a link as dead
   * @param silenceSeconds the silence that marks a station as gone
   * @param wholeFrames whether a station's frames are kept with their payloads
   */
  public record Pacing(
      int turn,
      boolean oneByOne,
      double intervalSeconds,
      double pauseSeconds,
      int giveUpAfter,
      double silenceSeconds,
      boolean wholeFrames) {}

  /** The plan in a folder where a file that lists no methods gets only those blocks. */
  public Plan withDefault(List<String> defaults) {
    return namesMethods || passive()
        ? this
        : new Plan(
            name,
            seed,
            Slots.ordered(Ordinary.with(defaults, symbols())),
            sideLink,
            false,
            exchanges,
            pacing,
            alice,
            devices,
            receivers,
            stations,
            steps);
  }

  /** The plan as it holds in that step: with its Alice, who is no device there. */
  public Plan in(Step step) {
    RadioEntry own =
        receivers.stream()
            .filter(radio -> radio.name().equals(step.condition().circumstances().alice()))
            .findFirst()
            .orElse(alice);
    return new Plan(
        name,
        seed,
        blocks,
        sideLink,
        namesMethods,
        exchanges,
        pacing,
        own,
        devices.stream().filter(device -> !device.name().equals(own.name())).toList(),
        List.of(),
        stations,
        steps);
  }

  Plan withSteps(List<Step> others) {
    return new Plan(
        name,
        seed,
        blocks,
        sideLink,
        namesMethods,
        exchanges,
        pacing,
        alice,
        devices,
        receivers,
        stations,
        others);
  }

  /** Each once, Alice first. */
  public List<RadioEntry> radios() {
    return Stream.of(List.of(alice), devices, receivers).flatMap(List::stream).distinct().toList();
  }

  /** Whether any emulated hardware changes with time or temperature. */
  boolean drifts() {
    return Stream.concat(
            radios().stream().map(RadioEntry::hardware),
            stations.stream().map(StationEntry::hardware))
        .anyMatch(Hardware::drifts);
  }

  /** In each block of an exchange. */
  public int symbols() {
    return Ordinary.symbolsOf(blocks);
  }

  public boolean emulated() {
    return alice.connection().emulated();
  }

  public boolean passive() {
    return !stations.isEmpty();
  }

  /** The names of those who are recorded. */
  public List<String> senders() {
    return passive()
        ? stations.stream().map(StationEntry::name).toList()
        : devices.stream().map(RadioEntry::name).toList();
  }

  /**
   * The step of that name, or else the first of the condition of that name; for null, the first.
   */
  Step step(@Nullable String wanted) {
    return steps.stream()
        .filter(step ->
            wanted == null || step.name().equals(wanted) || step.condition().name().equals(wanted))
        .findFirst()
        .orElseThrow(() ->
            new BadInputException(
                "the campaign has no condition \""
                    + wanted
                    + "\". "
                    + Spelling.suggest(
                        String.valueOf(wanted),
                        steps.stream().map(step -> step.condition().name()).distinct().toList())));
  }

  /** A device's address in one step, which another campaign on the same band is unlikely to use. */
  public int address(Step step, int device) {
    return (name + "\n" + seed + "\n" + step.name()).hashCode() * 65599 + device;
  }
}
