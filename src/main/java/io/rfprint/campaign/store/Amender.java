package io.rfprint.campaign.store;

import io.rfprint.campaign.Amendment;
import io.rfprint.campaign.Plan;
import io.rfprint.campaign.StepPart;
import io.rfprint.storage.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Works out a folder's parts under a new version of its campaign file. It reads the folder, and
 * changes nothing.
 *
 * <p>A finished step keeps its settings, also for what is added to it, so that all its frames stay
 * alike. An unfinished part takes each setting that has just changed, so that advice on a dead link
 * always has its effect. So does a device that is to be redone: its finished recordings are set
 * aside too, and captured into further parts as the file now describes them.
 */
final class Amender {
  /** A part that has begun, and what it holds: each device's exchanges, and its log's lines. */
  record Held(StepPart part, List<Integer> done, long lines) {
    StepPart.Entry entry() {
      return part.entry();
    }

    boolean finished() {
      return IntStream.range(0, done.size()).allMatch(n -> done.get(n) >= part.wanted(n));
    }

    int done(String device) {
      int index = part.plan().senders().indexOf(device);
      return index < 0 ? 0 : done.get(index);
    }
  }

  private final Ledger ledger;
  private final FileVersion before;
  private final FileVersion after;
  private final Set<String> redo;
  private final LabelCheck labels;
  private final Map<StepPart.Key, List<Held>> held = new LinkedHashMap<>();
  private final List<StepPart.Entry> entries = new ArrayList<>();
  private final Map<StepPart, List<String>> aside = new LinkedHashMap<>();
  private final List<Amendment.Row> rows = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private int folders;

  Amender(Path folder, Ledger ledger, String text, Plan plan, Set<String> redo) throws IOException {
    this(
        folder,
        ledger,
        FileVersion.of(
            ledger.latest().number() + 1, text, plan.withDefault(ledger.defaultBlocks())),
        redo);
  }

  /** {@code after} may be the latest version itself, to plan anew what has not begun. */
  Amender(Path folder, Ledger ledger, FileVersion after, Set<String> redo) throws IOException {
    this.redo = redo;
    this.ledger = ledger;
    this.after = after;
    before = ledger.latest();
    labels = new LabelCheck(folder, ledger, after);
    for (StepPart part : ledger.parts()) {
      if (Files.isDirectory(folder.resolve(part.entry().folder()))) {
        Held own = new StepStore(folder, part).held();
        folders = Math.max(folders, part.entry().number());
        held.computeIfAbsent(part.entry().key(), _ -> new ArrayList<>()).add(own);
      }
    }
    labels.requireSameKind();
    held.values().stream()
        .flatMap(List::stream)
        .filter(own -> own.finished() || !after.steps().containsKey(own.entry().key()))
        .forEach(own -> labels.requireSameRadios(own, name -> !redoes(own, name)));
    held.values().stream()
        .flatMap(List::stream)
        .forEach(own ->
            labels.requireSameAddresses(
                own,
                name -> !after.steps().containsKey(own.entry().key()) || !setsAside(own, name)));
    held.forEach((key, parts) -> {
      if (!after.steps().containsKey(key)) {
        close(parts);
      }
    });
    after.steps().keySet().forEach(key -> plan(key, held.getOrDefault(key, List.of())));
  }

  Ledger amended() {
    return new Ledger(
        Stream.concat(ledger.versions().stream().limit(after.number() - 1L), Stream.of(after))
            .toList(),
        entries,
        ledger.defaultBlocks());
  }

  Amendment amendment() {
    return new Amendment(
        Stream.concat(
                Changes.between(before, after).stream(),
                redo.stream().map(name -> "\"" + name + "\" is to be captured again"))
            .toList(),
        List.copyOf(rows),
        List.copyOf(warnings));
  }

  /** Whether the file differs in more than what needs no leave. */
  boolean changesFile() {
    return !Changes.between(before, after).isEmpty();
  }

  /** The devices of each part whose recordings are to be set aside. */
  Map<StepPart, List<String>> setAside() {
    return aside;
  }

  /** Of a step that the file no longer has. */
  private void close(List<Held> parts) {
    for (Held own : parts) {
      entries.add(
          own.entry()
              .with(
                  own.entry().settingsVersion(),
                  own.entry().devices().stream()
                      .map(share -> share.wanting(own.done(share.name())))
                      .toList()));
    }
    rows.add(new Amendment.Row(parts.get(0).entry().condition(), total(parts), 0, 0, List.of()));
  }

  private void plan(StepPart.Key key, List<Held> parts) {
    Map<String, Integer> lacking = new LinkedHashMap<>();
    boolean redone =
        parts.stream().anyMatch(own -> redo.stream().anyMatch(name -> redoes(own, name)));
    List<Held> finished = parts.stream().filter(Held::finished).toList();
    // The parts whose settings a further one takes.
    List<Held> models =
        finished.stream().filter(own -> !redone && total(List.of(own)) > 0).toList();
    String alice =
        models.stream()
            .map(own -> own.part.plan())
            .findFirst()
            .orElse(after.in(key))
            .alice()
            .name();
    // A finished step keeps its Alice, who cannot answer herself.
    after.plan().senders().stream()
        .filter(name -> !name.equals(alice))
        .forEach(name ->
            lacking.put(
                name,
                Math.max(
                    0,
                    after.plan().exchanges()
                        - parts.stream()
                            .filter(own -> !setsAside(own, name))
                            .mapToInt(own -> own.done(name))
                            .sum())));
    long capture = lacking.values().stream().mapToLong(count -> count).sum();
    finished.forEach(own -> entries.add(withoutRedone(own)));
    List<StepPart.Entry> open = new ArrayList<>();
    long setAside = 0;
    for (Held own : parts) {
      List<String> devices =
          own.part.plan().senders().stream()
              .filter(name -> setsAside(own, name) && own.done(name) > 0)
              .toList();
      if (!devices.isEmpty()) {
        aside.put(own.part, devices);
      }
      setAside += devices.stream().mapToLong(own::done).sum();
      if (!own.finished()) {
        open.add(carriedOn(own, finished, lacking));
        lacking.replaceAll((_, _) -> 0);
      }
    }
    String name = parts.isEmpty() ? after.step(key).name() : parts.get(0).entry().condition();
    if (open.isEmpty() && capture > 0) {
      open.add(
          new StepPart.Entry(
              FileNames.numbered(folders++, name),
              name,
              key.arrangement(),
              key.repeat(),
              key.sweep(),
              models.stream()
                  .map(own -> own.entry().settingsVersion())
                  .reduce(after.number(), (_, later) -> later),
              lacking.keySet().stream()
                  .map(device -> joining(device, finished, lacking))
                  .toList()));
    }
    entries.addAll(open);
    List<String> own = open.stream().flatMap(entry -> departures(entry).stream()).toList();
    rows.add(new Amendment.Row(name, total(parts) - setAside, setAside, capture, own));
    if (capture > 0) {
      warnOfMixedSettings(finished, open.get(0));
    }
    if (redone && total(parts) > setAside) {
      labels.requireNoOtherDay(after.step(key));
      warnings.add(
          "what is captured again is from another time than the other devices' recordings, so"
              + " whatever has drifted since can look like a fingerprint.");
    }
  }

  private StepPart.Entry withoutRedone(Held own) {
    return own.entry()
        .with(
            own.entry().settingsVersion(),
            own.entry().devices().stream()
                .map(share -> redoes(own, share.name()) ? share.setAside(own.lines) : share)
                .toList());
  }

  private StepPart.Entry carriedOn(Held own, List<Held> finished, Map<String, Integer> lacking) {
    List<StepPart.Share> shares = new ArrayList<>();
    for (StepPart.Share share : own.entry().devices()) {
      boolean anew = setsAside(own, share.name());
      int kept = anew ? 0 : own.done(share.name());
      shares.add(
          new StepPart.Share(
              share.name(),
              kept + lacking.getOrDefault(share.name(), 0),
              kept == 0 ? after.number() : share.version(),
              ownChanged(own.entry().key(), share) || redo.contains(share.name())
                  ? after.number()
                  : share.settingsVersion(),
              anew ? own.lines : share.setAsideLines()));
    }
    lacking.keySet().stream()
        .filter(name -> !own.part.plan().senders().contains(name))
        .forEach(name -> shares.add(joining(name, finished, lacking)));
    return own.entry()
        .with(sharedChanged(own.entry()) ? after.number() : own.entry().settingsVersion(), shares);
  }

  /** With the settings that the device last finished this step with, if it ever did. */
  private StepPart.Share joining(String device, List<Held> finished, Map<String, Integer> lacking) {
    int settings =
        finished.stream()
            .filter(own -> keeps(own, device))
            .flatMap(own -> own.entry().devices().stream())
            .filter(share -> share.name().equals(device))
            .map(StepPart.Share::settingsVersion)
            .reduce(after.number(), (_, later) -> later);
    return new StepPart.Share(device, lacking.getOrDefault(device, 0), after.number(), settings, 0);
  }

  private boolean redoes(Held own, String device) {
    return redo.contains(device)
        && own.done(device) > 0
        && after.steps().containsKey(own.entry().key());
  }

  private boolean keeps(Held own, String device) {
    return own.done(device) > 0 && !setsAside(own, device);
  }

  private boolean setsAside(Held own, String device) {
    if (redoes(own, device)) {
      return true;
    }
    return !own.finished()
        && (sharedChanged(own.entry())
            || own.entry().devices().stream()
                .anyMatch(
                    share -> share.name().equals(device) && ownChanged(own.entry().key(), share)));
  }

  private boolean sharedChanged(StepPart.Entry entry) {
    Map<String, String> now = Settings.shared(after, entry.key());
    return !now.equals(Settings.shared(ledger.version(entry.settingsVersion()), entry.key()))
        && !(before.steps().containsKey(entry.key())
            && now.equals(Settings.shared(before, entry.key())));
  }

  private boolean ownChanged(StepPart.Key key, StepPart.Share share) {
    if (!after.plan().senders().contains(share.name())) {
      return false;
    }
    Map<String, String> now = Settings.own(after, key, share.name());
    return !now.equals(Settings.own(ledger.version(share.settingsVersion()), key, share.name()))
        && !(before.steps().containsKey(key)
            && before.plan().senders().contains(share.name())
            && now.equals(Settings.own(before, key, share.name())));
  }

  private List<String> departures(StepPart.Entry entry) {
    Map<String, String> own = settings(entry, share -> share.wanted() > 0);
    Map<String, String> asked = new HashMap<>(Settings.shared(after, entry.key()));
    after.plan().senders().forEach(name -> asked.putAll(Settings.own(after, entry.key(), name)));
    return Settings.differing(own, asked).stream().map(key -> key + " of " + own.get(key)).toList();
  }

  private void warnOfMixedSettings(List<Held> finished, StepPart.Entry open) {
    for (Held own : finished) {
      if (own.part.plan().senders().stream().noneMatch(name -> keeps(own, name))) {
        continue;
      }
      List<String> keys =
          Settings.differing(
              settings(own.entry(), share -> keeps(own, share.name())),
              settings(open, share -> share.wanted() > 0));
      if (!keys.isEmpty()) {
        warnings.add(
            "\""
                + open.condition()
                + "\" will hold recordings with different "
                + String.join(", ", keys)
                + ". To keep them apart, capture the rest under a new condition's name.");
      }
    }
  }

  private Map<String, String> settings(StepPart.Entry entry, Predicate<StepPart.Share> counted) {
    Map<String, String> all =
        new LinkedHashMap<>(Settings.shared(version(entry.settingsVersion()), entry.key()));
    entry.devices().stream()
        .filter(counted)
        .forEach(share ->
            all.putAll(Settings.own(version(share.settingsVersion()), entry.key(), share.name())));
    return all;
  }

  private FileVersion version(int number) {
    return number == after.number() ? after : ledger.version(number);
  }

  private static long total(List<Held> parts) {
    return parts.stream().flatMap(own -> own.done.stream()).mapToLong(count -> count).sum();
  }
}
