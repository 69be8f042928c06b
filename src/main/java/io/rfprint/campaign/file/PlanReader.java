package io.rfprint.campaign.file;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.campaign.Plan;
import io.rfprint.campaign.Timeline;
import io.rfprint.exchange.Challenge;
import io.rfprint.exchange.Slots;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.feature.Part;
import io.rfprint.storage.Quantity;
import io.rfprint.wifi.NamedScheme;
import io.rfprint.wifi.Ordinary;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apiguardian.api.API;

/** Turns a campaign file's text into a plan, or into one error that lists all its faults. */
@API(status = INTERNAL)
public final class PlanReader {
  private static final int MOST_EXCHANGES = 1_000_000;
  private static final int MOST_REPLY_SAMPLES = new Signal(Rate.MBPS_6, 4095).samples();
  private static final double DAY_SECONDS = 86_400;

  private final YamlMapping fields;

  private PlanReader(YamlMapping fields) {
    this.fields = fields;
  }

  public static Plan read(String text, String file) {
    Problems problems = new Problems(file);
    Plan plan =
        YamlMapping.read(YamlValue.parse(text, problems), fields -> new PlanReader(fields).plan());
    problems.throwIfAny();
    return plan;
  }

  private Plan plan() {
    String name = fields.get("name").text("campaign");
    boolean passive = fields.get("stations").present();
    RadioEntry.Defaults defaults = RadioEntry.Defaults.read(fields);
    Map<String, RadioEntry> radios = Roles.radios(fields, defaults);
    List<ConditionEntry> conditions =
        ConditionEntry.readAll(fields.require("conditions", "[los, nlos]"), radios.keySet());
    Roles roles = Roles.read(fields, radios, conditions, defaults);
    List<StationEntry> stations = StationEntry.readAll(fields.get("stations"), defaults.hardware());
    if (stations.stream().anyMatch(station -> radios.containsKey(station.name()))) {
      fields.get("stations").complain("a station cannot have Alice's name.");
    }
    refuse(
        passive,
        "without",
        "exchanges",
        "turn",
        "one_by_one",
        "give_up_after",
        "turnaround",
        "eta",
        "symbols");
    refuse(!passive, "with", "frames", "silence", "whole_frames");
    List<Method> methods = methods(passive);
    boolean everything = !fields.get("methods").present() && !passive;
    List<String> blocks =
        everything
            ? Slots.BUILT_IN
            : fields
                .get("methods")
                .attempt(
                    () ->
                        Slots.ordered(
                            methods.stream()
                                .flatMap(method -> Methods.blocks(method).stream())
                                .toList()),
                    List.of());
    int symbols =
        (int)
            fields
                .get("symbols")
                .integer(Ordinary.USUAL_SYMBOLS, Ordinary.MOST_SYMBOLS, Ordinary.USUAL_SYMBOLS);
    List<String> sent =
        fields
            .get("symbols")
            .attempt(() -> fitting(Slots.ordered(Ordinary.with(blocks, symbols))), blocks);
    boolean oneByOne = fields.get("one_by_one").flag(false);
    Imitation.check(roles, oneByOne);
    return Timeline.stamped(
        new Plan(
            name,
            fields.get("seed").integer(Long.MIN_VALUE, Long.MAX_VALUE, 1),
            sent,
            everything
                || methods.stream().anyMatch(method -> method.needs().contains(Part.CHALLENGE)),
            fields.get("methods").present(),
            (int) fields.get(passive ? "frames" : "exchanges").integer(1, MOST_EXCHANGES, 200),
            new Plan.Pacing(
                (int) fields.get("turn").integer(1, MOST_EXCHANGES, 10),
                oneByOne,
                fields.get("interval").number(Quantity.SECONDS, 0, 3600, 10e-3),
                fields
                    .get("pause")
                    .number(Quantity.SECONDS, 0, Circumstances.MOST_PAUSE_SECONDS, 0),
                (int) fields.get("give_up_after").integer(1, MOST_EXCHANGES, 50),
                fields.get("silence").number(Quantity.SECONDS, 0.1, DAY_SECONDS, 60),
                fields.get("whole_frames").flag(false)),
            roles.alice(),
            roles.devices(),
            roles.receivers(),
            stations,
            Sweep.steps(fields, roles, conditions)));
  }

  private static List<String> fitting(List<String> blocks) {
    if (Challenge.replyLength(blocks) > MOST_REPLY_SAMPLES) {
      throw new BadInputException(
          "a reply with so many symbols and reply schemes would be longer than a WiFi frame can"
              + " be.");
    }
    return blocks;
  }

  /** A key that would have no effect is an error. */
  private void refuse(boolean refused, String preposition, String... keys) {
    for (String key : keys) {
      if (fields.get(key).present() && refused) {
        fields.get(key).complain(key + " is only for a campaign " + preposition + " stations.");
      }
    }
  }

  /** Those that the file lists. The ordinary preamble comes with every frame. */
  private List<Method> methods(boolean passive) {
    List<Method> methods = new ArrayList<>();
    for (YamlValue item : fields.get("methods").items()) {
      for (String name : item.text("raw").split("\\s*,\\s*", -1)) {
        methods.addAll(item.attempt(() -> List.of(recordable(name, passive)), List.of()));
      }
    }
    return methods;
  }

  private static Method recordable(String name, boolean passive) {
    Method method = Methods.named(name);
    Set<String> blocks = Methods.blocks(method);
    if (passive && (!blocks.isEmpty() || method.needs().contains(Part.CHALLENGE))) {
      throw new BadInputException(
          "the method " + name + " needs exchanges, and stations do not answer challenges.");
    }
    blocks.forEach(NamedScheme::of);
    return method;
  }
}
