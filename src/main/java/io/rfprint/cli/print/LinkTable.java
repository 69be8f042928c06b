package io.rfprint.cli.print;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.campaign.LinkStatus;
import io.rfprint.dsp.Decibels;
import io.rfprint.exchange.Cause;
import io.rfprint.report.Table;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** Each device's counts, SNR and peak level as a table. */
@API(status = INTERNAL)
public final class LinkTable {
  private LinkTable() {}

  public static Table of(List<LinkStatus> links) {
    Table.Builder table =
        new Table.Builder(2, "condition", "device", "done", "SNR dB", "peak dBFS", "failed")
            .leftLast();
    for (LinkStatus link : links) {
      table.add(
          link.condition(),
          link.device(),
          link.done() + "/" + link.wanted(),
          snr(link),
          peak(link),
          failures(link.failed()));
    }
    return table.build();
  }

  static String snr(LinkStatus link) {
    return link.snrDb() == null ? "-" : Table.format("%.1f", link.snrDb());
  }

  static String peak(LinkStatus link) {
    return link.snrDb() == null
        ? "-"
        : Table.format("%.1f", Decibels.ofPower(link.peak() * link.peak()));
  }

  static String failures(Map<Cause, Long> failed) {
    return failed.isEmpty()
        ? "0"
        : failed.entrySet().stream()
            .map(entry -> entry.getValue() + " " + entry.getKey().key())
            .collect(Collectors.joining(", "));
  }
}
