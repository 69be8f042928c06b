package io.rfprint.view;

import io.rfprint.evaluation.Enrolled;
import io.rfprint.evaluation.Identifier;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The latest verdict on each sender, and the latest alarms. */
final class Senders {
  /** Addresses can be random, so those heard longest ago are forgotten. */
  private static final int MOST_SENDERS = 200;

  private static final int MOST_ALARMS = 50;

  /** {@code alarms} are the newest first, of {@code alarmCount} in all. */
  record Shown(
      String method,
      double thresholdDb,
      boolean modelEmulated,
      List<Sender> senders,
      long alarmCount,
      List<Alarm> alarms) {}

  /**
   * @param name its address; or else the device that it is said to be, or its file
   * @param anonymous whether it has neither address nor label. Nothing then says which frames of a
   *     file are one sender's, so those with the same verdict stand for one
   * @param unknown how many of its {@code decisions} named no device
   * @param misnamed how many named another device than the one that it is said to be
   */
  record Sender(
      String name,
      boolean anonymous,
      Identifier.Decision latest,
      long decisions,
      long unknown,
      long misnamed,
      long alarms,
      long epochMillis) {}

  record Alarm(Identifier.Decision decision, long epochMillis) {}

  private record Key(String name, @Nullable String verdict) {}

  private final Enrolled model;
  private final Map<Key, Sender> senders = new LinkedHashMap<>(MOST_SENDERS, 1, true);
  private final Deque<Alarm> alarms = new ArrayDeque<>();
  private long alarmCount;

  Senders(Enrolled model) {
    this.model = model;
  }

  synchronized void add(Identifier.Decision decision) {
    String name =
        Objects.requireNonNullElse(
            decision.transmitter(), Objects.requireNonNullElse(decision.label(), decision.file()));
    long now = System.currentTimeMillis();
    boolean anonymous = decision.transmitter() == null && decision.label() == null;
    senders.merge(
        new Key(name, anonymous ? decision.device() : null),
        new Sender(
            name,
            anonymous,
            decision,
            1,
            decision.device() == null ? 1 : 0,
            isMisnamed(decision) ? 1 : 0,
            decision.alarm() ? 1 : 0,
            now),
        (old, added) ->
            new Sender(
                name,
                anonymous,
                decision,
                old.decisions + 1,
                old.unknown + added.unknown,
                old.misnamed + added.misnamed,
                old.alarms + added.alarms,
                now));
    if (senders.size() > MOST_SENDERS) {
      senders.remove(senders.keySet().iterator().next());
    }
    if (decision.alarm()) {
      alarmCount++;
      alarms.addFirst(new Alarm(decision, now));
      if (alarms.size() > MOST_ALARMS) {
        alarms.removeLast();
      }
    }
  }

  private static boolean isMisnamed(Identifier.Decision decision) {
    String said = decision.claimed() != null ? decision.claimed() : decision.label();
    return said != null && decision.device() != null && !said.equals(decision.device());
  }

  synchronized Shown shown() {
    return new Shown(
        model.method(),
        model.threshold(),
        !model.source().equals("recorded"),
        senders.values().stream()
            .sorted(
                Comparator.comparing(Sender::name)
                    .thenComparing(sender -> Objects.toString(sender.latest.device(), "")))
            .toList(),
        alarmCount,
        List.copyOf(alarms));
  }
}
