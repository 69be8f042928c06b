package io.rfprint.campaign.checkup;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.FailureException;
import io.rfprint.Progress;
import io.rfprint.campaign.Briefing;
import io.rfprint.campaign.Checkup;
import io.rfprint.campaign.Identities;
import io.rfprint.campaign.Lab;
import io.rfprint.campaign.Operator;
import io.rfprint.campaign.Plan;
import io.rfprint.campaign.Step;
import io.rfprint.campaign.file.RadioEntry;
import io.rfprint.campaign.file.StationEntry;
import io.rfprint.exchange.Clip;
import io.rfprint.exchange.Monitor;
import io.rfprint.radio.Boards;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioFault;
import io.rfprint.radio.RadioSettings;
import io.rfprint.wifi.Ofdm;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** Opens a campaign's radios, and makes a {@link Checkup} of one step. */
@API(status = INTERNAL)
public final class Examination {
  private static final long LISTEN_SAMPLES = Ofdm.samples(2);

  private final Plan plan;
  private final Step step;
  private final Operator operator;
  private final SchemeTiming timing;
  private final Identities identities = new Identities();
  private final Map<String, RadioSettings> radios = new LinkedHashMap<>();
  private final List<Checkup.Link> links = new ArrayList<>();
  private final List<Checkup.Sender> senders = new ArrayList<>();
  private final List<String> advice = new ArrayList<>();

  public Examination(Plan plan, Step step, Operator operator) {
    this.plan = plan;
    this.step = step;
    this.operator = operator;
    timing = new SchemeTiming(plan, step);
  }

  public Checkup run(Progress progress) {
    try (Lab lab = new Lab(plan, operator, progress)) {
      lab.enter(step, null);
      opened(plan.alice(), lab.alice().settings(), progress);
      progress.begin("Checking", plan.devices().size());
      for (int index = 0; index < plan.devices().size(); index++) {
        tryDevice(lab, index, progress);
        progress.advance(1);
      }
      Advice adviser =
          new Advice(
              plan,
              step,
              links.stream().map(Checkup.Link::atAlice).filter(Objects::nonNull).toList(),
              true);
      links.forEach(link -> advice.addAll(adviser.on(link)));
      advice.addAll(timing.advice());
      if (plan.passive()) {
        listen(lab.alice());
      }
    } finally {
      progress.end();
    }
    return new Checkup(
        step.name(), plan.emulated(), radios, links, senders, advice, timing.schemes());
  }

  private void tryDevice(Lab lab, int index, Progress progress) {
    String name = plan.senders().get(index);
    if (plan.pacing().oneByOne() && !Briefing.confirm(operator, "Connect \"" + name + "\"")) {
      throw new FailureException("stopped before the check was complete.");
    }
    try {
      opened(plan.devices().get(index), lab.device(index).settings(), progress);
    } catch (FailureException e) {
      advice.add(name + ": " + e.getMessage());
      timing.add(null, false);
      return;
    }
    Checkup.Link link =
        new LinkTrial(
                lab.alice(),
                lab.device(index),
                plan.address(step, index),
                step,
                plan.blocks(),
                operator)
            .run(name);
    links.add(link);
    timing.add(link, lab.device(index).settings().emulated());
    lab.releaseDevices();
  }

  private void opened(RadioEntry asked, RadioSettings settings, Progress progress) {
    identities.require(asked.name(), settings);
    radios.put(asked.name(), settings);
    Boards.note(asked.name(), asked.model(), settings).ifPresent(progress::note);
  }

  private void listen(Radio radio) {
    Map<String, List<Clip>> heard = new TreeMap<>();
    AtomicLong end = new AtomicLong();
    try (Monitor monitor =
        new Monitor(radio, clock -> clock > end.get() || operator.wantsToStop())) {
      end.set(monitor.clock() + LISTEN_SAMPLES);
      while (monitor.clock() <= end.get() && !operator.wantsToStop()) {
        try {
          Optional.ofNullable(monitor.next())
              .ifPresent(frame ->
                  heard
                      .computeIfAbsent(frame.transmitter(), _ -> new ArrayList<>())
                      .add(frame.preamble()));
        } catch (RadioFault fault) {
          // Samples that were lost only make the counts smaller.
        }
      }
    }
    Map<String, String> names =
        plan.stations().stream().collect(Collectors.toMap(StationEntry::mac, StationEntry::name));
    heard.forEach((mac, clips) ->
        senders.add(
            new Checkup.Sender(mac, names.get(mac), clips.size(), Checkup.Reception.of(clips))));
    Map<String, Checkup.Reception> wanted =
        senders.stream()
            .filter(sender -> sender.station() != null)
            .collect(Collectors.toMap(Checkup.Sender::mac, Checkup.Sender::atAlice));
    Advice adviser = new Advice(plan, step, wanted.values(), false);
    for (StationEntry station : plan.stations()) {
      advice.addAll(adviser.onStation(station.name(), wanted.get(station.mac())));
    }
  }
}
