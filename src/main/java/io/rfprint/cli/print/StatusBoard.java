package io.rfprint.cli.print;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.campaign.LinkStatus;
import io.rfprint.report.Table;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** A line for each device of a running campaign: live on a terminal, and now and then in a log. */
@API(status = INTERNAL)
public final class StatusBoard {
  private static final long LOG_NANOS = 30_000_000_000L;

  private final Console console;
  private final LongSupplier nanos;
  private List<LinkStatus> first = List.of();
  private long firstAt;
  private long loggedAt;

  public StatusBoard(Console console, LongSupplier nanos) {
    this.console = console;
    this.nanos = nanos;
    loggedAt = nanos.getAsLong();
  }

  public void show(List<LinkStatus> links) {
    long now = nanos.getAsLong();
    if (first.isEmpty() || !first.get(0).condition().equals(links.get(0).condition())) {
      first = links;
      firstAt = now;
    }
    Table.Builder table =
        new Table.Builder(1, "device", "done", "SNR dB", "peak dBFS", "left", "failed").leftLast();
    for (int n = 0; n < links.size(); n++) {
      LinkStatus link = links.get(n);
      table.add(
          link.device(),
          link.done() + "/" + link.wanted(),
          LinkTable.snr(link),
          LinkTable.peak(link),
          left(first.get(n), link, now),
          LinkTable.failures(link.failed()));
    }
    List<String> lines =
        Stream.concat(
                Stream.of(Console.printable(links.get(0).condition())),
                TerminalTable.lines(table.build()).stream())
            .toList();
    if (console.errIsTerminal()) {
      console.status(lines);
    } else if (now - loggedAt >= LOG_NANOS) {
      loggedAt = now;
      lines.forEach(console.err()::println);
      console.err().flush();
    }
  }

  /** In this condition, at the device's pace so far. */
  private String left(LinkStatus before, LinkStatus link, long now) {
    int gained = link.done() - before.done();
    return gained == 0 || link.done() == link.wanted()
        ? "-"
        : Table.duration((now - firstAt) / 1e9 * (link.wanted() - link.done()) / gained);
  }
}
