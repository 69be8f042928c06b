package io.rfprint.capture.csi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.CsiReport;
import io.rfprint.capture.CsiReportFile;
import io.rfprint.capture.Format;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.Recording;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.BoundedInputStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A tool's file of reports, which is read from its start to its end, and so also from a pipe. */
@API(status = INTERNAL)
public abstract class CsiReportFormat implements Format {
  /** One pass over a file. */
  @FunctionalInterface
  protected interface Reader {
    /**
     * The reports of the next packet, record or line, of which there may be none; null at the end.
     * It must not wait for any byte beyond those.
     *
     * @throws EOFException if the file ends inside it; the message says so, as in "it ends inside
     *     packet 7"
     * @throws BadInputException if the file is damaged
     */
    @Nullable List<CsiReport> next() throws IOException;
  }

  /** What it is called in messages, as in "a Nexmon capture". */
  protected abstract String name();

  /** {@code in} is buffered, and {@code progress} takes notes. */
  protected abstract Reader reader(
      Path path, InputStream in, ReadOptions options, Progress progress) throws IOException;

  /** As {@link ToneRotation} takes them, for the kinds whose rotations are known for this tool. */
  protected Map<String, List<Integer>> knownTurns() {
    return Map.of();
  }

  /** Whether the upper half of a 40 MHz frame is expected to be turned by j, as it is sent. */
  protected boolean keepsTurn() {
    return false;
  }

  /** What to say of a whole file without any report. */
  protected String whyNoReports() {
    return "is " + name() + ", and holds no channel state information.";
  }

  @Override
  public final Recording open(Member file, ReadOptions options, Progress progress) {
    requireObeyed(file.path(), options);
    CsiReportFile recording =
        new CsiReportFile(
            file.path(),
            file.size(),
            (visitor, told) -> read(file.path(), file::open, options, visitor, told),
            options,
            progress);
    if (recording.contents().reports() == 0) {
      throw new BadInputException(file.path(), whyNoReports());
    }
    return recording;
  }

  /**
   * The reports on a pipe, which can be gone through once. One that ends inside a report has been
   * stopped, and is not damaged.
   */
  public final CsiReport.Source live(Path name, InputStream in, ReadOptions options) {
    requireObeyed(name, options);
    return (visitor, progress) ->
        read(name, () -> in, options.with(ReadOptions.Flag.ALLOW_CUT), visitor, progress);
  }

  private void requireObeyed(Path path, ReadOptions options) {
    options.requireOnly(path, name(), ReadOptions.Setting.CHANNEL, ReadOptions.Setting.KIND);
  }

  private void read(
      Path path,
      IOSupplier<InputStream> bytes,
      ReadOptions options,
      Consumer<CsiReport> visitor,
      Progress progress) {
    try (BoundedInputStream in = BoundedInputStream.builder().setInputStream(bytes.get()).get()) {
      Reader reader = reader(path, in, options, progress);
      ToneRotation rotation =
          new ToneRotation(
              knownTurns(), keepsTurn() ? 1 : 0, note -> progress.note(path + ": " + note));
      long told = 0;
      for (List<CsiReport> reports = reader.next(); reports != null; reports = reader.next()) {
        reports.forEach(
            report -> visitor.accept(options.corrects() ? rotation.undo(report) : report));
        progress.advance(in.getCount() - told);
        told = in.getCount();
      }
    } catch (EOFException e) {
      options.cut(
          path, Objects.requireNonNullElse(e.getMessage(), "it ends inside a report"), progress);
    } catch (IOException e) {
      throw BadInputException.unreadable(path, e);
    }
  }
}
