package io.rfprint.campaign.store;

import io.rfprint.BadInputException;
import io.rfprint.campaign.Plan;
import io.rfprint.campaign.Step;
import io.rfprint.campaign.StepPart;
import io.rfprint.campaign.file.Circumstances;
import io.rfprint.campaign.file.StationEntry;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/** Refuses an amendment after which a label would stand for two things, or a thing have two. */
record LabelCheck(Path folder, Ledger ledger, FileVersion after) {
  void requireSameKind() {
    Plan before = ledger.latest().plan();
    if (before.emulated() != after.plan().emulated()
        || before.passive() != after.plan().passive()) {
      throw new BadInputException(
          folder,
          "holds a campaign "
              + (before.passive() ? "with stations" : "of exchanges")
              + " on "
              + (before.emulated() ? "emulated" : "real")
              + " radios, and an amendment cannot change that. Choose another --out.");
    }
  }

  /** One name must not stand for two devices, nor for two receivers. */
  void requireSameRadios(Amender.Held own, Predicate<String> stays) {
    List<String> lab =
        Settings.changes(
            Settings.lab(ledger.version(own.entry().settingsVersion()).plan()),
            Settings.lab(after.plan()));
    if (!lab.isEmpty() && own.done().stream().anyMatch(count -> count > 0)) {
      throw new BadInputException(
          folder,
          "holds a different campaign, whose finished steps come from another lab ("
              + String.join("; ", lab)
              + "). Choose another --out.");
    }
    for (StepPart.Share share : own.entry().devices()) {
      List<String> other =
          own.done(share.name()) == 0
                  || !stays.test(share.name())
                  || !after.plan().senders().contains(share.name())
              ? List.of()
              : Settings.changes(
                  Settings.identity(ledger.version(share.settingsVersion()), share.name()),
                  Settings.identity(after, share.name()));
      if (!other.isEmpty()) {
        throw new BadInputException(
            folder,
            "has finished recordings of \""
                + share.name()
                + "\", which would become another device ("
                + String.join("; ", other)
                + "). Give the new one a name of its own, and add --amend.");
      }
    }
  }

  /** One address must not have two names among the recordings that stay. */
  void requireSameAddresses(Amender.Held own, Predicate<String> stays) {
    for (StepPart.Share share :
        after.plan().passive() ? own.entry().devices() : List.<StepPart.Share>of()) {
      String address = ledger.version(share.settingsVersion()).station(share.name()).mac();
      for (StationEntry station : after.plan().stations()) {
        if (stays.test(share.name())
            && own.done(share.name()) > 0
            && station.mac().equals(address)
            && !station.name().equals(share.name())) {
          throw new BadInputException(
              folder,
              "has recordings of %s under the name \"%s\", and the file now calls that address \"%s\". One device would have two labels. Keep its name, or choose another --out."
                  .formatted(address, share.name(), station.name()));
        }
      }
    }
  }

  /** One device cannot go back to a day or a cold start that the others keep. */
  void requireNoOtherDay(Step step) {
    Circumstances own = step.condition().circumstances();
    if (!after.plan().emulated() && (own.pauseSeconds() > 0 || own.powerCycle())) {
      throw new BadInputException(
          "\"%s\" follows a pause or a power cycle, so what --redo would capture now does not belong beside the other devices' recordings of it. Name every device with --redo, or leave the weak one out when you score, with --exclude."
              .formatted(step.name()));
    }
  }
}
