package io.rfprint.campaign;

import io.rfprint.FailureException;
import io.rfprint.campaign.checkup.FailureAdvice;
import io.rfprint.campaign.file.StationEntry;
import io.rfprint.campaign.store.Attempt;
import io.rfprint.campaign.store.AttemptTally;
import io.rfprint.campaign.store.StepStore;
import io.rfprint.campaign.store.StoredFrame;
import io.rfprint.exchange.Cause;
import io.rfprint.exchange.Monitor;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioFault;
import io.rfprint.storage.Quantity;
import io.rfprint.wifi.Ofdm;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Alice listens, and keeps the preambles of the stations' frames until each has enough. */
final class PassiveCapture {
  /** An emulated run resumes this far before its last frame, to hear the next one's start again. */
  static final long REWIND = 4096;

  private final Plan plan;
  private final Visit visit;
  private final StepStore store;
  private final Radio radio;
  private final Thermometers thermometers;
  private final Operator operator;
  private final Map<String, Integer> byAddress = new HashMap<>();
  private final long[] keptAt;
  private final long after;

  private long deadline;

  /** {@code resumed} is the clock at the step's last frame so far. */
  PassiveCapture(
      Visit visit,
      StepStore store,
      @Nullable Long resumed,
      Radio radio,
      Thermometers thermometers,
      Operator operator) {
    plan = visit.part().plan();
    this.visit = visit;
    this.store = store;
    this.radio = radio;
    this.thermometers = thermometers;
    this.operator = operator;
    visit.senders().forEach(index -> byAddress.put(plan.stations().get(index).mac(), index));
    keptAt = new long[plan.stations().size()];
    // A real radio's clock begins anew when it is opened.
    after = plan.emulated() ? Objects.requireNonNullElse(resumed, Long.MIN_VALUE) : Long.MIN_VALUE;
  }

  void run() throws IOException {
    try (Monitor listening =
        new Monitor(radio, clock -> operator.wantsToStop() || clock > deadline)) {
      Arrays.fill(keptAt, listening.clock());
      for (Optional<Integer> slowest = slowest();
          slowest.isPresent() && !operator.wantsToStop();
          slowest = slowest()) {
        deadline =
            keptAt[slowest.get()]
                + Ofdm.samples(plan.pacing().intervalSeconds() + plan.pacing().silenceSeconds());
        if (listening.clock() > deadline) {
          throw gone(slowest.get());
        }
        listenOnce(listening);
      }
    }
  }

  private Optional<Integer> slowest() {
    return store.lacking(visit.senders()).stream()
        .min(Comparator.comparingLong(index -> keptAt[index]));
  }

  private void listenOnce(Monitor listening) throws IOException {
    try {
      Monitor.Heard heard = listening.next(this::wanted);
      if (heard != null) {
        keep(
            Objects.requireNonNull(byAddress.get(heard.transmitter())),
            plan.pacing().wholeFrames() ? listening.whole(heard) : heard);
      }
    } catch (RadioFault fault) {
      int own = plan.stations().size();
      store.log(
          own,
          Attempt.failed(
              store.tally(own), Cause.of(fault), listening.clock(), Attempt.timeNow(plan)));
    }
  }

  /** Frames of one burst are nearly copies, so those that are kept lie an interval apart. */
  private boolean wanted(String transmitter, long time) {
    Integer index = byAddress.get(transmitter);
    if (index == null) {
      return false;
    }
    AttemptTally tally = store.tally(index);
    Long last = tally.clock();
    return tally.done() < visit.part().wanted(index)
        && time > after
        && (last == null || Math.abs(time - last) >= Ofdm.samples(plan.pacing().intervalSeconds()));
  }

  private void keep(int index, Monitor.Heard heard) throws IOException {
    String time = Attempt.timeNow(plan);
    AttemptTally tally = store.tally(index);
    Attempt attempt =
        heard.preamble().clipped()
            ? Attempt.failed(tally, Cause.REPLY_CLIPPED, heard.time(), time)
            : Attempt.received(tally, heard.preamble(), null, heard.time(), time);
    StoredFrame stored = null;
    if (attempt.stored()) {
      stored = store.recording(index, radio.settings(), radio.settings()).append(heard, time);
      keptAt[index] = heard.time();
    }
    thermometers.read(plan.alice(), radio::health);
    store.log(index, thermometers.stamp(attempt, null));
    if (stored != null) {
      operator.stored(stored::observation);
    }
    Watcher watcher = operator.watcher();
    if (watcher != null) {
      watcher.tried(
          new Watcher.Sighting(
              visit.step().name(),
              tally.device(),
              attempt.failure(),
              heard.preamble(),
              null,
              stored == null ? null : stored::observation));
    }
  }

  private FailureException gone(int index) {
    StationEntry station = plan.stations().get(index);
    boolean clipped = store.status().get(index).failed().containsKey(Cause.REPLY_CLIPPED);
    return new FailureException(
        "no usable frame of \""
            + station.name()
            + "\" ("
            + station.mac()
            + ") came for "
            + Quantity.SECONDS.format(plan.pacing().silenceSeconds())
            + " in \""
            + visit.step().name()
            + "\". "
            + (clipped
                ? "Some failed because "
                    + FailureAdvice.advice(Cause.REPLY_CLIPPED, station.name(), plan, visit.step())
                    + "."
                : "Check the frequency, and that it sends legacy OFDM frames; `rfprint doctor` on"
                    + " this campaign lists who is heard."));
  }
}
