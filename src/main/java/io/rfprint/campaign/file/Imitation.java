package io.rfprint.campaign.file;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.storage.Spelling;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What makes a radio a forger.
 *
 * @param probes the victim's replies that it learns from in each step; with none, it makes no
 *     effort
 */
@API(status = INTERNAL)
public record Imitation(String victim, int probes) {
  private static final int USUAL_PROBES = 10;
  private static final int MOST_PROBES = 100_000;

  /** Null for an honest radio. */
  static @Nullable Imitation read(YamlMapping radio) {
    YamlValue imitates = radio.get("imitates");
    YamlValue probes = radio.get("probes");
    if (probes.present() && !imitates.present()) {
      probes.complain("probes is only for a forger. Add \"imitates: NAME\", or leave it out.");
    }
    String victim = imitates.text();
    int count = (int) probes.integer(0, MOST_PROBES, USUAL_PROBES);
    return victim == null ? null : new Imitation(victim, count);
  }

  /** Complains of each forger that could not do what the file says. */
  static void check(Roles roles, boolean oneByOne) {
    Stream.concat(Stream.of(roles.alice()), roles.receivers().stream())
        .filter(alice -> alice.imitation() != null)
        .forEach(alice ->
            alice.source().complain("Alice cannot imitate a device, since she is the judge."));
    for (RadioEntry radio : roles.devices()) {
      Imitation imitation = radio.imitation();
      String fault = imitation == null ? null : imitation.fault(radio, roles, oneByOne);
      if (fault != null) {
        radio.source().complain("\"" + radio.name() + "\" " + fault);
      }
    }
  }

  private @Nullable String fault(RadioEntry forger, Roles roles, boolean oneByOne) {
    List<String> honest =
        roles.devices().stream()
            .filter(device -> device.imitation() == null)
            .map(RadioEntry::name)
            .toList();
    if (!honest.contains(victim)) {
      return "cannot imitate \""
          + victim
          + "\", which is not one of the campaign's honest devices. "
          + (honest.isEmpty() ? "Add one." : Spelling.suggest(victim, honest));
    }
    if (roles.receivers().stream().anyMatch(receiver -> receiver.name().equals(victim))) {
      return "cannot imitate \"" + victim + "\", which is Alice in some condition.";
    }
    if (probes > 0 && oneByOne) {
      return "must be on the air together with \""
          + victim
          + "\" to probe it. Leave out one_by_one.";
    }
    if (probes > 0 && forger.connection().host() != null) {
      return "cannot probe from another host. Connect it to Alice's computer; its victim may stay"
          + " on another.";
    }
    return null;
  }
}
