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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One link's latest attempts, and its levels over the last minute. Times are the view's seconds.
 */
final class LinkHistory {
  private static final double SHOWN_SECONDS = 60;

  /** Few enough that the advice follows an antenna as it is moved. */
  private static final int LATEST = 30;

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
  }

  /** How long ago Alice last heard it; null if she never has. */
  @Nullable Double silence(double seconds) {
    return heardAt == null ? null : seconds - heardAt;
  }

  /** Its latest attempts in that condition, as {@code doctor} would sum them up. */
  Checkup.Link latest(String name, String condition) {
    List<Attempt> own =
        attempts.stream().filter(attempt -> attempt.condition.equals(condition)).toList();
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
