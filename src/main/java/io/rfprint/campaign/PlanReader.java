package io.rfprint.campaign;

import io.rfprint.BadInputException;
import io.rfprint.exchange.Precoding;
import io.rfprint.feature.Methods;
import io.rfprint.feature.Part;
import io.rfprint.storage.Quantity;
import io.rfprint.storage.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a campaign file's text into a plan, or into one error that lists all its faults. */
final class PlanReader {
  private static final int MOST_EXCHANGES = 10_000_000;

  private final Fields fields;

  private PlanReader(Fields fields) {
    this.fields = fields;
  }

  static Plan read(String text, String file) {
    Problems problems = new Problems(file);
    Plan plan = Fields.read(Value.parse(text, problems), fields -> new PlanReader(fields).plan());
    problems.throwIfAny();
    return plan;
  }

  private Plan plan() {
    String name = fields.get("name").text("campaign");
    Value radioList = fields.require("radios", "{alice: {model: B210}, device1: {model: N210}}");
    Names.requireDistinct(radioList.entries(), "radio");
    Map<String, RadioEntry> radios = new LinkedHashMap<>();
    radioList.entries().forEach(entry -> radios.put(entry.key(), RadioEntry.read(entry)));
    RadioEntry alice = alice(radios, radioList);
    List<RadioEntry> devices = devices(radios, alice, radioList);
    Set<Part> parts = parts();
    return new Plan(
        name,
        fields.get("seed").integer(Long.MIN_VALUE, Long.MAX_VALUE, 1),
        Arrays.stream(Precoding.values())
            .filter(precoding -> parts.contains(Part.valueOf(precoding.name())))
            .collect(Collectors.toUnmodifiableSet()),
        parts.contains(Part.CHALLENGE),
        (int) fields.get("exchanges").integer(1, MOST_EXCHANGES, 200),
        (int) fields.get("turn").integer(1, MOST_EXCHANGES, 10),
        (int) fields.get("give_up_after").integer(1, MOST_EXCHANGES, 50),
        fields.get("interval").number(Quantity.SECONDS, 0, 3600, 10e-3),
        alice,
        devices,
        steps(Stream.concat(Stream.of(alice), devices.stream()).toList()));
  }

  private RadioEntry alice(Map<String, RadioEntry> radios, Value radioList) {
    Value named = fields.get("alice");
    RadioEntry alice =
        named.present()
            ? radio(radios, named)
            : radios.values().stream()
                .filter(radio -> radio.name().equalsIgnoreCase("alice"))
                .findFirst()
                .orElse(null);
    if (alice == null && !named.present() && radioList.present()) {
      radioList.complain(
          "no radio is called alice. Call one so, or say which it is with \"alice: NAME\".");
    }
    return alice != null ? alice : RadioEntry.read(new Value("?", null, 0, new Problems("")));
  }

  private List<RadioEntry> devices(
      Map<String, RadioEntry> radios, RadioEntry alice, Value radioList) {
    Value named = fields.get("devices");
    List<RadioEntry> devices = new ArrayList<>();
    if (!named.present()) {
      radios.values().stream().filter(radio -> !radio.equals(alice)).forEach(devices::add);
      if (devices.isEmpty() && radioList.present()) {
        radioList.complain("radios needs Alice and at least one device.");
      }
    }
    for (Value item : named.items()) {
      RadioEntry device = radio(radios, item);
      if (alice.equals(device) || devices.contains(device)) {
        item.complain("\"" + item.text("") + "\" is Alice, or is listed twice.");
      } else if (device != null) {
        devices.add(device);
      }
    }
    return devices;
  }

  private static @Nullable RadioEntry radio(Map<String, RadioEntry> radios, Value name) {
    String text = name.text();
    if (text != null && !radios.containsKey(text)) {
      name.complain(
          "there is no radio \"" + text + "\". " + Spelling.suggest(text, radios.keySet()));
    }
    return radios.get(text);
  }

  /** What the chosen methods need. The ordinary preamble comes with every reply. */
  private Set<Part> parts() {
    Value methods = fields.get("methods");
    Set<Part> parts = methods.present() ? EnumSet.noneOf(Part.class) : EnumSet.allOf(Part.class);
    for (Value item : methods.items()) {
      for (String name : item.text("raw").split("\\s*,\\s*", -1)) {
        try {
          parts.addAll(Methods.named(name).needs());
        } catch (BadInputException e) {
          item.complain(String.valueOf(e.getMessage()));
        }
      }
    }
    return parts;
  }

  private List<Step> steps(List<RadioEntry> radios) {
    double frequencyHz =
        fields
            .get("frequency")
            .number(
                Quantity.HERTZ,
                radios.stream().mapToDouble(radio -> radio.model().lowestHz()).max().orElseThrow(),
                radios.stream().mapToDouble(radio -> radio.model().highestHz()).min().orElseThrow(),
                2412e6);
    double turnaround = fields.get("turnaround").number(Quantity.SECONDS, 0.1e-3, 1, 2e-3);
    double eta = fields.get("eta").number(Quantity.NUMBER, 0.01, 16, 2);
    List<Step> steps = new ArrayList<>();
    for (Condition condition : Condition.readAll(fields.require("conditions", "[los, nlos]"))) {
      steps.add(
          new Step(
              steps.size(),
              condition.name(),
              condition.environment(),
              frequencyHz,
              turnaround,
              eta));
    }
    return steps;
  }
}
