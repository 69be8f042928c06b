package io.rfprint.campaign.store;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.campaign.Plan;
import io.rfprint.campaign.Step;
import io.rfprint.campaign.StepPart;
import io.rfprint.campaign.file.Circumstances;
import io.rfprint.campaign.file.ConditionEntry;
import io.rfprint.campaign.file.RadioEntry;
import io.rfprint.campaign.file.StationEntry;
import io.rfprint.exchange.Slots;
import io.rfprint.radio.RadioSetup;
import io.rfprint.storage.Quantity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;

/** Every version of a campaign's file, and the parts that are captured under them, in order. */
@API(status = INTERNAL)
public final class Ledger {
  private final List<FileVersion> versions;
  private final List<StepPart.Entry> entries;
  private final List<String> defaultBlocks;
  private final boolean statesTemperature;
  private final boolean severalReceivers;

  Ledger(List<FileVersion> versions, List<StepPart.Entry> entries, List<String> defaultBlocks) {
    this.defaultBlocks = List.copyOf(defaultBlocks);
    this.versions = List.copyOf(versions);
    this.entries = List.copyOf(entries);
    List<Circumstances> stated =
        versions.stream()
            .flatMap(version -> version.plan().steps().stream())
            .map(step -> step.condition().circumstances())
            .toList();
    statesTemperature = stated.stream().anyMatch(own -> own.celsius() != null);
    severalReceivers = stated.stream().anyMatch(own -> own.alice() != null);
  }

  /** Of a campaign that has not begun. */
  public static Ledger of(String text, Plan plan) {
    return new Ledger(
        List.of(FileVersion.of(1, text, plan)), StepPart.Entry.all(plan), Slots.BUILT_IN);
  }

  public Plan plan() {
    return latest().plan();
  }

  public List<StepPart> parts() {
    return entries.stream().map(this::part).toList();
  }

  /**
   * Every radio as last described, in the order of first mention, which fixes the emulated serial
   * numbers.
   */
  public List<RadioEntry> radios() {
    Map<String, RadioEntry> byName = new LinkedHashMap<>();
    versions.forEach(
        version -> version.plan().radios().forEach(radio -> byName.put(radio.name(), radio)));
    return List.copyOf(byName.values());
  }

  /** What a file that lists no methods gets: all that there were when the campaign began. */
  List<String> defaultBlocks() {
    return defaultBlocks;
  }

  List<FileVersion> versions() {
    return versions;
  }

  List<StepPart.Entry> entries() {
    return entries;
  }

  FileVersion latest() {
    return versions.getLast();
  }

  FileVersion version(int number) {
    if (number < 1 || number > versions.size()) {
      throw new BadInputException(
          "the folder's run.json names version "
              + number
              + " of the campaign file, and lists "
              + versions.size()
              + ". Restore run.json from a copy.");
    }
    return versions.get(number - 1);
  }

  /**
   * The settings are the part's own. Its pace, its wait and the way to its radios are the latest.
   */
  private StepPart part(StepPart.Entry entry) {
    Plan now = plan();
    FileVersion shared = version(entry.settingsVersion());
    Plan own = shared.in(entry.key());
    Step base = shared.step(entry.key());
    RadioEntry alice = Settings.reached(own.alice(), latest().radio(own.alice().name()));
    Map<String, RadioSetup> setups = new HashMap<>(Map.of(alice.name(), setup(alice, base, base)));
    List<RadioEntry> devices = new ArrayList<>();
    List<StationEntry> stations = new ArrayList<>();
    for (StepPart.Share share : entry.devices()) {
      FileVersion version = version(share.settingsVersion());
      if (own.passive()) {
        stations.add(version.station(share.name()));
      } else {
        RadioEntry device =
            Settings.reached(version.device(share.name()), latest().radio(share.name()));
        devices.add(device);
        setups.put(device.name(), setup(device, version.step(entry.key()), base));
      }
    }
    Step step =
        new Step(
            base.index(),
            entry.condition(),
            condition(
                base.condition(),
                latest().steps().getOrDefault(entry.key(), base).condition(),
                alice.name()),
            base.repeat(),
            base.swept(),
            base.environment(),
            setups,
            base.frequencyHz(),
            base.turnaroundSeconds(),
            base.eta(),
            base.moment());
    Plan.Pacing pace = now.pacing();
    return new StepPart(
        entry,
        new Plan(
            now.name(),
            now.seed(),
            own.blocks(),
            own.sideLink(),
            own.namesMethods(),
            now.exchanges(),
            new Plan.Pacing(
                pace.turn(),
                pace.oneByOne(),
                own.pacing().intervalSeconds(),
                pace.pauseSeconds(),
                pace.giveUpAfter(),
                pace.silenceSeconds(),
                own.pacing().wholeFrames()),
            alice,
            devices,
            List.of(),
            stations,
            List.of(step)),
        step);
  }

  /**
   * A part's condition, from what it {@code was} when the part began and what it {@code is} now. A
   * real place or temperature is only a label, which can be mended. An emulated one shapes the
   * samples.
   */
  private ConditionEntry condition(ConditionEntry was, ConditionEntry is, String alice) {
    ConditionEntry shaping = plan().emulated() ? was : is;
    Circumstances own = shaping.circumstances();
    Map<String, String> factors = new LinkedHashMap<>(is.circumstances().factors());
    if (own.celsius() != null || (plan().emulated() && statesTemperature)) {
      factors.put(Circumstances.TEMPERATURE, Quantity.NUMBER.format(own.roomC()));
    }
    if (severalReceivers) {
      factors.put(Circumstances.RECEIVER, alice);
    }
    return new ConditionEntry(
        was.name(),
        shaping.place(),
        is.instruction(),
        was.environment(),
        was.channels(),
        was.traffic(),
        own.labelled(factors));
  }

  private static RadioSetup setup(RadioEntry radio, Step gains, Step frequency) {
    RadioSetup given = gains.setup(radio);
    return new RadioSetup(
        radio.name(), radio.model(), frequency.frequencyHz(), given.txGainDb(), given.rxGainDb());
  }
}
