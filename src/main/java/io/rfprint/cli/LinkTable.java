package io.rfprint.cli;

import io.rfprint.campaign.LinkStatus;
import io.rfprint.dsp.Decibels;
import io.rfprint.exchange.Cause;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Each device's counts, SNR and peak level as a table. */
final class LinkTable {
  private LinkTable() {}

  static Table of(List<LinkStatus> links) {
    Table table = new Table(2, "condition", "device", "done", "SNR dB", "peak dBFS", "failed");
    for (LinkStatus link : links) {
      Double snrDb = link.snrDb();
      table.add(
          link.condition(),
          link.device(),
          link.done() + "/" + link.wanted(),
          snrDb == null ? "-" : Table.format("%.1f", snrDb),
          snrDb == null ? "-" : Table.format("%.1f", Decibels.ofPower(link.peak() * link.peak())),
          failures(link.failed()));
    }
    return table;
  }

  static String failures(Map<Cause, Long> failed) {
    return failed.isEmpty()
        ? "0"
        : failed.entrySet().stream()
            .map(entry -> entry.getValue() + " " + entry.getKey().key())
            .collect(Collectors.joining(", "));
  }
}
