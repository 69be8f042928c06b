package io.rfprint.capture;

import io.rfprint.Progress;
import io.rfprint.wifi.ToneSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A tool's reports on a pipe, passed on as they come. Nothing can be learnt of them beforehand, so
 * the model says which tones are wanted, and the first few reports which antenna holds a signal.
 */
final class CsiReportPipe implements CsiRecording {
  /** One frame of four antennas and two streams. */
  private static final int FIRST_REPORTS = 8;

  private static final int PATIENCE = 500;

  private final Path path;
  private final CsiReport.Source source;
  private final ReadOptions options;
  private final boolean anyKind;
  private final ToneSet wanted;
  private final List<CsiReport> first = new ArrayList<>();
  private @Nullable CsiReport like;
  private @Nullable Integer channel;
  private long unfit;
  private boolean warned;
  private boolean moved;

  CsiReportPipe(Path path, CsiReport.Source source, ToneSet wanted, ReadOptions options) {
    this.path = path;
    this.source = source;
    this.options = options;
    anyKind = wanted.kind().isEmpty();
    this.wanted = anyKind ? ToneSet.LEGACY : wanted;
  }

  @Override
  public Path path() {
    return path;
  }

  @Override
  public long bytes() {
    return 0;
  }

  @Override
  public ToneSet tones() {
    return wanted;
  }

  @Override
  public Contents contents() {
    return new Contents(0, Map.of(), Map.of(), Map.of(), Map.of(), Map.of());
  }

  @Override
  public void forEachReport(Consumer<CsiReport> visitor, Progress progress) {
    source.forEach(visitor, progress);
  }

  @Override
  public void forEachFrame(Consumer<Csi> visitor, Progress progress) {
    List<CsiReport> last = new ArrayList<>();
    forEachReport(
        report -> {
          if (!fits(report)) {
            last.clear();
            last.add(report);
            if (++unfit == PATIENCE) {
              noteUnfit(report, progress);
            }
          } else if (like != null) {
            pass(report, visitor, progress);
          } else if (first.add(report) && first.size() == FIRST_REPORTS) {
            choose(visitor, progress);
          }
        },
        progress);
    if (like == null && !first.isEmpty()) {
      choose(visitor, progress);
    } else if (like == null && !last.isEmpty()) {
      noteUnfit(last.get(0), progress);
    }
  }

  private boolean fits(CsiReport report) {
    ToneSet set = report.tones().set();
    return report.stream() == 0
        && (options.channel() == null || options.channel() == report.antenna())
        && (options.kind() == null || options.kind().equals(set.kind()))
        && (anyKind || wanted.kind().equals(set.kind()))
        && (set.equals(wanted) || set.covers(wanted))
        && report.tones().meanPower() > 0;
  }

  private void choose(Consumer<Csi> visitor, Progress progress) {
    like =
        Collections.min(
            first,
            Comparator.comparingInt(CsiReport::antenna)
                .thenComparingInt(report -> report.tones().set().size()));
    if (first.stream().anyMatch(report -> report.antenna() > 0)) {
      progress.note(
          "antenna " + like.antenna() + " of " + path + " is used; --channel chooses another.");
    }
    first.forEach(report -> pass(report, visitor, progress));
  }

  private void pass(CsiReport report, Consumer<Csi> visitor, Progress progress) {
    CsiReport chosen = Objects.requireNonNull(like);
    if (report.antenna() != chosen.antenna()
        || !report.tones().set().kind().equals(chosen.tones().set().kind())) {
      return;
    }
    unfit = 0;
    if (!moved && channel != null && !channel.equals(report.channel())) {
      moved = true;
      progress.note(
          "the WiFi channel of "
              + path
              + " has changed from "
              + channel
              + " to "
              + report.channel()
              + ", and a fingerprint changes with it.");
    }
    channel = report.channel();
    visitor.accept(new Csi(report.number(), report.transmitter(), report.tones().on(wanted)));
  }

  private void noteUnfit(CsiReport report, Progress progress) {
    if (!warned) {
      warned = true;
      progress.note(
          "the reports on "
              + path
              + " do not fit the model, which needs "
              + wanted
              + (options.channel() == null ? "" : " on antenna " + options.channel())
              + ". The last had "
              + report.tones().set()
              + " on antenna "
              + report.antenna()
              + ".");
    }
  }
}
