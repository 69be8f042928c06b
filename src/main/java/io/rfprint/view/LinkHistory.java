package io.rfprint.view;

import io.rfprint.campaign.Checkup;
import io.rfprint.campaign.Watcher;
import io.rfprint.dsp.Decibels;
import io.rfprint.exchange.Cause;
import io.rfprint.exchange.Clip;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Tones;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One link's latest attempts, a sample of each step's, and its levels over the last minute. Times
 * are the view's seconds.
 */
final class LinkHistory {
  private static final double SHOWN_SECONDS = 60;

  /** Few enough that the advice follows an antenna as it is moved. */
  private static final int LATEST = 30;

  private static final int MOST_SAMPLED = 128;

  /**
   * What one end receives. The lists of the last minute are alike in length, and oldest first.
   *
   * @param now the medians of the latest attempts; null if none of them came whole
   * @param channelDb the latest frame's, on the 52 subcarriers, about its own mean
   */
  record End(
      Checkup.@Nullable Reception now,
      double @Nullable [] channelDb,
      double[] secondsAgo,
      double[] levelDbfs,
      double[] peakDbfs,
      double[] snrDb) {}

  private record Attempt(
      String condition,
      @Nullable Cause failure,
      Checkup.@Nullable Reception atAlice,
      Checkup.@Nullable Reception atDevice,
      @Nullable Double mismatchDb) {}

  private record Point(double seconds, Checkup.Reception heard) {}

  private static final class Trace {
    private final Deque<Point> points = new ArrayDeque<>();
    private final List<Checkup.Reception> together = new ArrayList<>();
    private @Nullable Tones channel;

    /** The frames of one time make one point: their medians, and their highest peak. */
    Checkup.Reception add(Clip clip, double seconds, Receiver receiver) {
      receiver.restart(clip.samples().stream());
      channel = receiver.at(Clip.LEAD).longTones();
      Checkup.Reception heard = Checkup.Reception.of(List.of(clip));
      if (!points.isEmpty() && points.getLast().seconds == seconds) {
        points.removeLast();
      } else {
        together.clear();
      }
      together.add(heard);
      points.add(new Point(seconds, Checkup.Reception.usual(together)));
      points.removeIf(old -> old.seconds < seconds - SHOWN_SECONDS);
      return heard;
    }

    End shown(Checkup.@Nullable Reception now, double seconds) {
      List<Point> shown =
          points.stream().filter(point -> point.seconds >= seconds - SHOWN_SECONDS).toList();
      Tones tones = channel;
      return new End(
          now,
          tones == null || now == null
              ? null
              : Rounded.to(
                  10, Tones.SUBCARRIERS, k -> Decibels.ofPower(tones.power(k) / tones.meanPower())),
          Rounded.to(100, shown, point -> seconds - point.seconds),
          Rounded.to(10, shown, point -> point.heard.levelDbfs()),
          Rounded.to(10, shown, point -> point.heard.peakDbfs()),
          Rounded.to(10, shown, point -> point.heard.snrDb()));
    }
  }

  private final Deque<Attempt> attempts = new ArrayDeque<>();
  private final Trace alice = new Trace();
  private final Trace device = new Trace();
  private @Nullable Double heardAt;

  /** Every {@code stride}th attempt of the latest step. */
  private final List<Attempt> sample = new ArrayList<>();

  private final Map<String, Checkup.Link> earlierSteps = new HashMap<>();
  private long inStep;
  private long stride = 1;

  void add(Watcher.Sighting sighting, double seconds, Receiver receiver) {
    Clip reply = sighting.atAlice();
    Clip challenge = sighting.atDevice();
    Checkup.Reception atAlice = reply == null ? null : alice.add(reply, seconds, receiver);
    Checkup.Reception atDevice =
        challenge == null ? null : device.add(challenge, seconds, receiver);
    heardAt = reply == null ? heardAt : (Double) seconds;
    attempts.add(
        new Attempt(
            sighting.condition(),
            sighting.failure(),
            atAlice,
            atDevice,
            atAlice == null || atDevice == null
                ? null
                : Checkup.mismatchDb(
                    Objects.requireNonNull(alice.channel),
                    Objects.requireNonNull(device.channel))));
    if (attempts.size() > LATEST) {
      attempts.removeFirst();
    }
    sample(sighting.device(), attempts.getLast());
  }

  private void sample(String name, Attempt attempt) {
    if (!sample.isEmpty() && !sample.get(0).condition.equals(attempt.condition)) {
      earlierSteps.put(sample.get(0).condition, summed(name, sample));
      sample.clear();
      inStep = 0;
      stride = 1;
    }
    if (inStep++ % stride == 0) {
      sample.add(attempt);
    }
    if (sample.size() == MOST_SAMPLED) {
      for (int n = MOST_SAMPLED - 1; n > 0; n -= 2) {
        sample.remove(n);
      }
      stride *= 2;
    }
  }

  /** Attempts from all through that step, summed up; null if the view saw none. */
  Checkup.@Nullable Link whole(String name, String condition) {
    return !sample.isEmpty() && sample.get(0).condition.equals(condition)
        ? summed(name, sample)
        : earlierSteps.get(condition);
  }

  /** How long ago Alice last heard it; null if she never has. */
  @Nullable Double silence(double seconds) {
    return heardAt == null ? null : seconds - heardAt;
  }

  /** Its latest attempts in that condition, as {@code doctor} would sum them up. */
  Checkup.Link latest(String name, String condition) {
    return summed(
        name, attempts.stream().filter(attempt -> attempt.condition.equals(condition)).toList());
  }

  private static Checkup.Link summed(String name, List<Attempt> own) {
    Map<Cause, Long> failed = new EnumMap<>(Cause.class);
    List<Double> mismatches = new ArrayList<>();
    for (Attempt attempt : own) {
      if (attempt.failure != null) {
        failed.merge(attempt.failure, 1L, Long::sum);
      } else if (attempt.mismatchDb != null) {
        mismatches.add(attempt.mismatchDb);
      }
    }
    return new Checkup.Link(
        name,
        own.size(),
        failed,
        usual(own, Attempt::atAlice),
        usual(own, Attempt::atDevice),
        mismatches.isEmpty() ? null : Checkup.median(mismatches, value -> value),
        null);
  }

  End atAlice(Checkup.Link latest, double seconds) {
    return alice.shown(latest.atAlice(), seconds);
  }

  End atDevice(Checkup.Link latest, double seconds) {
    return device.shown(latest.atDevice(), seconds);
  }

  private static Checkup.@Nullable Reception usual(
      List<Attempt> attempts, Function<Attempt, Checkup.@Nullable Reception> end) {
    List<Checkup.Reception> heard = attempts.stream().map(end).filter(Objects::nonNull).toList();
    return heard.isEmpty() ? null : Checkup.Reception.usual(heard);
  }
}
