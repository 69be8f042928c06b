package io.rfprint.campaign.file;

import io.rfprint.campaign.Step;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.emulated.Moment;
import io.rfprint.storage.Quantity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A campaign's repeats, conditions and swept settings, multiplied out into its steps. */
final class Sweep {
  static final double LEAST_SNR_DB = -20;
  static final double MOST_SNR_DB = 200;
  private static final int MOST_STEPS = 10_000;
  private static final double MOST_GAIN_DB = 100;

  private record Range(Quantity quantity, double least, double most) {
    double read(YamlValue value, double fallback) {
      return value.number(quantity, least, most, fallback);
    }
  }

  private record Axis(String key, YamlValue source, Quantity quantity, List<Double> values) {}

  private static final Range TURNAROUND = new Range(Quantity.SECONDS, 0.1e-3, 1);
  private static final Range ETA = new Range(Quantity.NUMBER, 0.01, 16);
  private static final Range GAIN = new Range(Quantity.DECIBELS, 0, MOST_GAIN_DB);

  private final Roles roles;
  private final Range frequency;
  private final double frequencyHz;
  private final double turnaroundSeconds;
  private final double eta;
  private final List<Axis> axes;

  private Sweep(YamlMapping fields, Roles roles) {
    this.roles = roles;
    frequency =
        new Range(
            Quantity.HERTZ,
            roles.all().stream().mapToDouble(radio -> radio.model().lowestHz()).max().orElseThrow(),
            roles.all().stream()
                .mapToDouble(radio -> radio.model().highestHz())
                .min()
                .orElseThrow());
    frequencyHz = frequency.read(fields.get("frequency"), 2412e6);
    turnaroundSeconds = TURNAROUND.read(fields.get("turnaround"), 2e-3);
    eta = ETA.read(fields.get("eta"), 2);
    axes = YamlMapping.read(fields.get("sweep"), this::axes);
  }

  /** The sweep runs inside each condition, so that the radios are moved as seldom as possible. */
  static List<Step> steps(YamlMapping fields, Roles roles, List<ConditionEntry> conditions) {
    Sweep sweep = new Sweep(fields, roles);
    YamlValue named = fields.get("conditions");
    int repeats = (int) fields.get("repeats").integer(1, MOST_STEPS, 1);
    double count =
        sweep.axes.stream()
            .mapToDouble(axis -> axis.values.size())
            .reduce((double) repeats * conditions.size(), (a, b) -> a * b);
    if (count > MOST_STEPS) {
      named.complain(
          String.format(
              Locale.ROOT,
              "conditions, repeats and the sweep multiply to %.0f steps, and at most %d are"
                  + " allowed.",
              count,
              MOST_STEPS));
      return List.of();
    }
    List<Step> steps = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (int repeat = 1; repeat <= repeats; repeat++) {
      for (ConditionEntry condition : conditions) {
        for (Map<String, Double> point : sweep.points()) {
          String name =
              condition.name() + sweep.label(point) + (repeats > 1 ? " repeat=" + repeat : "");
          if (!names.add(name) && !name.equals(condition.name())) {
            named.complain("two steps would both be called \"" + name + "\".");
          }
          steps.add(sweep.step(steps.size(), name, condition, repeat, point));
        }
      }
    }
    return List.copyOf(steps);
  }

  private List<Axis> axes(YamlMapping fields) {
    Map<String, Range> ranges = new LinkedHashMap<>();
    ranges.put("frequency", frequency);
    ranges.put("eta", ETA);
    ranges.put("turnaround", TURNAROUND);
    ranges.put("snr", new Range(Quantity.DECIBELS, LEAST_SNR_DB, MOST_SNR_DB));
    ranges.put("tx_gain", GAIN);
    ranges.put("tx_gain_change", new Range(Quantity.DECIBELS, -MOST_GAIN_DB, MOST_GAIN_DB));
    ranges.put("rx_gain", GAIN);
    for (RadioEntry radio : roles.all()) {
      ranges.put(radio.name() + ".tx_gain", GAIN);
      ranges.put(radio.name() + ".rx_gain", GAIN);
    }
    List<Axis> found = new ArrayList<>();
    ranges.forEach((key, range) -> {
      YamlValue value = fields.get(key);
      if (value.present()) {
        found.add(new Axis(key, value, range.quantity, values(value, range)));
      }
    });
    if (fields.get("snr").present() && !roles.alice().connection().emulated()) {
      fields
          .get("snr")
          .complain("only the emulated lab can set an SNR. With real radios, sweep tx_gain.");
    }
    for (Axis axis : found) {
      if (!hasEffect(axis.key, fields)) {
        axis.source.complain(
            "sweeping "
                + axis.key
                + " would change nothing: Alice only listens, or each radio's own key overrides"
                + " it.");
      }
    }
    found.sort(Comparator.comparingInt(axis -> axis.source.line()));
    return found;
  }

  /** A step must not be named after a value that was never applied. */
  private boolean hasEffect(String key, YamlMapping fields) {
    if (key.startsWith("tx_gain")) {
      return roles.devices().stream()
          .anyMatch(device -> !fields.get(device.name() + ".tx_gain").present());
    }
    if (key.equals("rx_gain")) {
      return !fields.get(roles.alice().name() + ".rx_gain").present();
    }
    return !roles.devices().isEmpty()
        || !(key.equals("eta") || key.equals("turnaround") || key.endsWith(".tx_gain"));
  }

  /** A list, {@code from:to:step}, or those three as a mapping. */
  private static List<Double> values(YamlValue value, Range range) {
    List<Double> values = new ArrayList<>();
    if (value.isMapping()) {
      YamlMapping.read(
          value,
          fields ->
              values.addAll(
                  span(
                      value,
                      range,
                      List.of(
                          fields.require("from", "10"),
                          fields.require("to", "30"),
                          fields.require("step", "5")))));
    } else {
      for (YamlValue item : value.items()) {
        List<YamlValue> parts = item.split(":");
        if (parts.size() == 3) {
          values.addAll(span(item, range, parts));
        } else if (parts.size() == 1) {
          Optional.ofNullable(item.number(range.quantity, range.least, range.most))
              .ifPresent(values::add);
        } else {
          item.complain(item.key() + ": a range is written from:to:step.");
        }
      }
    }
    if (new HashSet<>(values).size() < values.size()) {
      value.complain(value.key() + " has a value twice. To measure again, use repeats.");
    }
    return values.stream().distinct().toList();
  }

  private static List<Double> span(YamlValue source, Range range, List<YamlValue> parts) {
    Double from = parts.get(0).number(range.quantity, range.least, range.most);
    Double to = parts.get(1).number(range.quantity, range.least, range.most);
    Double step = parts.get(2).number(range.quantity, -Double.MAX_VALUE, Double.MAX_VALUE);
    if (from == null || to == null || step == null) {
      return List.of();
    }
    Optional<List<Double>> values = Quantity.span(from, to, step, MOST_STEPS);
    if (values.isEmpty()) {
      source.complain(
          source.key()
              + ": the step must not be zero, or give more than "
              + MOST_STEPS
              + " values.");
    }
    return values.orElse(List.of());
  }

  private List<Map<String, Double>> points() {
    List<Map<String, Double>> points = List.of(Map.of());
    for (Axis axis : axes) {
      List<Map<String, Double>> longer = new ArrayList<>();
      for (Map<String, Double> point : points) {
        for (double value : axis.values) {
          Map<String, Double> more = new LinkedHashMap<>(point);
          more.put(axis.key, value);
          longer.add(more);
        }
      }
      points = longer;
    }
    return points;
  }

  private String label(Map<String, Double> point) {
    return axes.stream()
        .map(axis ->
            " "
                + axis.key
                + "="
                + axis.quantity.format(point.getOrDefault(axis.key, 0.0)).replace(" ", ""))
        .collect(Collectors.joining());
  }

  private Step step(
      int index, String name, ConditionEntry condition, int repeat, Map<String, Double> point) {
    double hz = point.getOrDefault("frequency", frequencyHz);
    Map<String, RadioSetup> setups = new HashMap<>();
    for (RadioEntry radio : roles.all()) {
      boolean alice = radio.equals(roles.aliceIn(condition)) || !roles.devices().contains(radio);
      setups.put(radio.name(), setup(radio, alice, hz, point));
    }
    Double snrDb = point.get("snr");
    return new Step(
        index,
        name,
        condition,
        repeat,
        point,
        snrDb == null ? condition.environment() : condition.environment().withSnr(snrDb),
        setups,
        hz,
        point.getOrDefault("turnaround", turnaroundSeconds),
        point.getOrDefault("eta", eta),
        Moment.FIRST);
  }

  /** The plain gain keys are those of the reply: the devices send it, and Alice receives it. */
  private RadioSetup setup(RadioEntry radio, boolean alice, double hz, Map<String, Double> point) {
    double tx =
        alice
            ? radio.txGainDb()
            : point.getOrDefault("tx_gain", radio.txGainDb())
                + point.getOrDefault("tx_gain_change", 0.0);
    double rx = alice ? point.getOrDefault("rx_gain", radio.rxGainDb()) : radio.rxGainDb();
    RadioSetup setup =
        new RadioSetup(
            radio.name(),
            radio.model(),
            hz,
            point.getOrDefault(radio.name() + ".tx_gain", tx),
            point.getOrDefault(radio.name() + ".rx_gain", rx));
    requireGain(radio, "tx_gain", setup.txGainDb(), radio.mostTxGainDb());
    requireGain(radio, "rx_gain", setup.rxGainDb(), radio.mostRxGainDb());
    return setup;
  }

  private void requireGain(RadioEntry radio, String key, double db, double most) {
    if (db < 0 || db > most) {
      axes.stream()
          .filter(axis -> axis.key.startsWith(key) || axis.key.equals(radio.name() + "." + key))
          .findFirst()
          .ifPresent(axis ->
              axis.source.complain(
                  "the sweep takes the "
                      + key
                      + " of \""
                      + radio.name()
                      + "\" outside its range, 0 to "
                      + Quantity.DECIBELS.format(most)
                      + "."
                      + (axis.key.equals("tx_gain")
                          ? " With mixed models, sweep tx_gain_change."
                          : "")));
    }
  }
}
