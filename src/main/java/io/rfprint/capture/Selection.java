package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.storage.Quantity;
import io.rfprint.storage.Spelling;
import io.rfprint.storage.TextFile;
import io.rfprint.wifi.MacFrame;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Which recordings to read, by their {@link Factors}, device or condition. A recording is kept if
 * it has a wanted value of each factor that {@link #where} names, and no excluded value.
 */
public final class Selection {
  public static final Selection ALL = new Selection(List.of());

  private static final int MOST_VALUES_OFFERED = 1000;

  /** {@code values} is as typed, since a comma may separate two values or be a part of one. */
  private record Rule(boolean wanted, String factor, String values) {
    List<String> each() {
      return Arrays.stream(values.split(",", -1)).map(TextFile::clean).toList();
    }

    String flag() {
      return (wanted ? "--where " : "--exclude ") + factor + "=" + values;
    }
  }

  private final List<Rule> rules;

  private Selection(List<Rule> rules) {
    this.rules = rules;
  }

  /** Keeps only these values, as in {@code place=kitchen,hall} or {@code tx_gain=60 dB}. */
  public Selection where(String choice) {
    return with(true, choice);
  }

  /** Leaves out these values, which are written as for {@link #where}. */
  public Selection exclude(String choice) {
    return with(false, choice);
  }

  public boolean isEmpty() {
    return rules.isEmpty();
  }

  /** Begins one pass over a dataset. */
  @API(status = INTERNAL)
  public Pass begin() {
    return new Pass();
  }

  private Selection with(boolean wanted, String choice) {
    String[] parts = choice.split("=", 2);
    Rule rule =
        new Rule(wanted, Factors.name(parts[0]), parts.length < 2 ? "" : TextFile.clean(parts[1]));
    if (rule.factor.isEmpty() || rule.each().contains("")) {
      throw new BadInputException(
          (wanted ? "--where" : "--exclude")
              + ": write FACTOR=VALUE, such as place=kitchen or device=lamp,plug, not \""
              + choice
              + "\".");
    }
    return new Selection(Stream.concat(rules.stream(), Stream.of(rule)).toList());
  }

  /** Chooses among recordings or frames, and remembers what it saw, to catch a misspelling. */
  @API(status = INTERNAL)
  public final class Pass {
    private final Set<String> named = rules.stream().map(Rule::factor).collect(Collectors.toSet());
    private final Map<String, Set<String>> seen = new LinkedHashMap<>();
    private final Map<List<String>, Boolean> verdicts = new HashMap<>();

    private Pass() {}

    /** The factors, with the extras that the selection names among them; null to leave it out. */
    public @Nullable Factors choose(@Nullable String condition, Factors factors) {
      if (rules.isEmpty()) {
        return factors;
      }
      Map<String, String> all = new LinkedHashMap<>(factors.values());
      factors.extras().forEach(all::putIfAbsent);
      all.putIfAbsent(Factors.SESSION, factors.folder());
      all.putIfAbsent(Factors.REPEAT, "1");
      all.put(Factors.CONDITION, Objects.toString(condition, ""));
      all.keySet().forEach(name -> seen.computeIfAbsent(name, _ -> new LinkedHashSet<>()));
      boolean kept = true;
      for (String factor : named) {
        kept &= factor.equals(Factors.DEVICE) || keeps(factor, all.getOrDefault(factor, ""));
      }
      return kept ? factors.naming(named) : null;
    }

    /** Null stands for a frame without a label. */
    public boolean keepsDevice(@Nullable String device) {
      return !named.contains(Factors.DEVICE) || keeps(Factors.DEVICE, Objects.toString(device, ""));
    }

    /** Refuses a factor or a value that nothing had. Devices may be known only later. */
    public void requireFactorsSeen() {
      rules.stream().filter(rule -> !rule.factor.equals(Factors.DEVICE)).forEach(this::requireSeen);
    }

    /** Refuses a device that nothing was labelled with. */
    public void requireDevicesSeen() {
      rules.stream().filter(rule -> rule.factor.equals(Factors.DEVICE)).forEach(this::requireSeen);
    }

    private boolean keeps(String factor, String value) {
      return verdicts.computeIfAbsent(
          List.of(factor, value),
          _ -> {
            List<Rule> own = rules.stream().filter(rule -> rule.factor.equals(factor)).toList();
            List<Rule> met = own.stream().filter(rule -> meets(rule, value)).toList();

            if (!value.isEmpty()
                && (!met.isEmpty()
                    || seen.getOrDefault(factor, Set.of()).size() < MOST_VALUES_OFFERED)) {
              seen.computeIfAbsent(factor, _ -> new LinkedHashSet<>()).add(value);
            }
            return met.stream().allMatch(Rule::wanted)
                && (!met.isEmpty() || own.stream().noneMatch(Rule::wanted));
          });
    }

    private void requireSeen(Rule rule) {
      Set<String> values = seen.getOrDefault(rule.factor, Set.of());
      if (values.isEmpty()) {
        Set<String> known = new LinkedHashSet<>(seen.keySet());
        known.add(Factors.DEVICE);
        throw new BadInputException(
            rule.flag()
                + ": "
                + (known.contains(rule.factor)
                    ? "no recording states its " + rule.factor + "."
                    : "the data has no factor \""
                        + rule.factor
                        + "\". "
                        + Spelling.suggest(rule.factor, known)));
      }
      for (String typed : values.contains(rule.values) ? List.<String>of() : rule.each()) {
        if (values.stream().noneMatch(value -> same(rule.factor, typed, value))) {
          throw new BadInputException(
              rule.flag()
                  + ": the data has no "
                  + rule.factor
                  + " \""
                  + typed
                  + "\". "
                  + Spelling.suggest(typed, values));
        }
      }
    }
  }

  private static boolean meets(Rule rule, String value) {
    return rule.values.equals(value)
        || rule.each().stream().anyMatch(typed -> same(rule.factor, typed, value));
  }

  /**
   * A setting may be typed in any unit, a session as any part of its folder's path, and an address
   * in any form.
   */
  private static boolean same(String factor, String typed, String value) {
    if (Factors.isSetting(factor)) {
      return typed.equals(value)
          || Arrays.stream(Quantity.values())
              .anyMatch(unit ->
                  unit.parse(typed).isPresent() && unit.parse(typed).equals(unit.parse(value)));
    }
    return typed.equals(value)
        || switch (factor) {
          case Factors.SESSION ->
              Arrays.stream(typed.split("\\+"))
                  .anyMatch(part ->
                      ("/" + value + "/").contains("/" + part.replaceAll("^/|/$", "") + "/"));
          case Factors.DEVICE -> value.equals(MacFrame.address(typed));
          default -> false;
        };
  }
}
