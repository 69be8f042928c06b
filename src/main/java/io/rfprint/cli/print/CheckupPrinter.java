package io.rfprint.cli.print;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.campaign.Checkup;
import io.rfprint.report.Table;
import io.rfprint.storage.Quantity;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A checkup as tables, with its advice last. */
@API(status = INTERNAL)
public final class CheckupPrinter {
  private CheckupPrinter() {}

  public static void print(Checkup checkup, Console console) {
    console.println(
        "\nIn \""
            + checkup.condition()
            + "\""
            + (checkup.emulated() ? ", with EMULATED radios:\n" : ":\n"));
    Table.Builder radios =
        new Table.Builder(
            5, "radio", "model", "serial", "driver", "antenna", "MHz", "MS/s", "tx dB", "rx dB");
    checkup
        .radios()
        .forEach((name, radio) ->
            radios.add(
                name,
                radio.model(),
                radio.serial(),
                radio.driver(),
                radio.antenna(),
                fixed(radio.frequencyHz() / 1e6),
                fixed(radio.rateHz() / 1e6),
                fixed(radio.txGainDb()),
                fixed(radio.rxGainDb())));
    console.print(radios.build());
    Table.Builder heard =
        new Table.Builder(2, "from", "to", "level dBFS", "peak dBFS", "SNR dB", "offset kHz");
    Table.Builder links =
        new Table.Builder(1, "device", "mismatch dB", "shortest turnaround", "failed").leftLast();
    String alice = checkup.radios().keySet().iterator().next();
    for (Checkup.Link link : checkup.links()) {
      add(heard, link.device(), alice, link.atAlice());
      add(heard, alice, link.device(), link.atDevice());
      links.add(
          link.device(),
          link.mismatchDb() == null ? "-" : fixed(link.mismatchDb()),
          link.shortestTurnaroundSeconds() == null
              ? "-"
              : Quantity.SECONDS.format(link.shortestTurnaroundSeconds()),
          LinkTable.failures(link.failed()) + " of " + link.tried());
    }
    for (Checkup.Sender sender : checkup.senders()) {
      add(
          heard,
          sender.mac()
              + (sender.station() == null ? "" : " " + sender.station())
              + " ("
              + sender.frames()
              + " frames)",
          alice,
          sender.atAlice());
    }
    Table.Builder schemes =
        new Table.Builder(1, "reply scheme", "time for a reply", "meets the turnaround");
    for (Checkup.Scheme scheme : checkup.schemes()) {
      schemes.add(
          scheme.name(),
          Table.format("%.0f µs", scheme.seconds() * 1e6),
          scheme.meetsTurnaround() ? "yes" : "no");
    }
    for (Table table : List.of(heard.build(), links.build(), schemes.build())) {
      if (!table.rows().isEmpty()) {
        console.println("");
        console.print(table);
      }
    }
    console.println(checkup.advice().isEmpty() ? "\nNothing needs changing." : "\nTo change:");
    checkup.advice().forEach(line -> console.println("- " + line));
  }

  private static void add(
      Table.Builder table, String from, String to, Checkup.@Nullable Reception heard) {
    if (heard != null) {
      table.add(
          from,
          to,
          fixed(heard.levelDbfs()),
          fixed(heard.peakDbfs()),
          fixed(heard.snrDb()),
          fixed(heard.cfoHz() / 1e3));
    }
  }

  private static String fixed(double value) {
    return Table.format("%.1f", value);
  }
}
