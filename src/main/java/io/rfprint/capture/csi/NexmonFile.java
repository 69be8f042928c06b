package io.rfprint.capture.csi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.ReadOptions;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** A packet capture of the reports of a Broadcom chip that runs Nexmon. */
@API(status = INTERNAL)
public final class NexmonFile extends CsiReportFormat {
  private static final int PRINTED_BYTES = 2000;

  /** tcpdump's greeting, or its line for a packet. */
  private static final Pattern PRINTED =
      Pattern.compile(
          "tcpdump: (verbose output|listening on)|\\S > \\S{1,80}: [ -~]{0,60}UDP, length \\d"
              + "|\\d\\d:\\d\\d:\\d\\d\\.\\d{6} [ -~]{0,30}IP6? \\S{1,80} > ");

  @Override
  public boolean recognises(Head head, ReadOptions options) {
    if (Pcap.begins(head.bytes())) {
      return true;
    }
    String start = head.text().substring(0, Math.min(head.bytes().length, PRINTED_BYTES));
    // Without its zeros, the UTF-16 that PowerShell writes reads like any other text.
    if (PRINTED.matcher(start.replace("\0", "")).find()) {
      throw new BadInputException(
          head.path(),
          "is the text that tcpdump prints, not a capture. Have it write the packets with -w: "
              + NexmonReports.ADVICE);
    }
    return false;
  }

  /** The chips keep the rotation of 80 MHz, and so presumably this one. */
  @Override
  protected boolean keepsTurn() {
    return true;
  }

  @Override
  protected String name() {
    return "a packet capture";
  }

  @Override
  protected Reader reader(Path path, InputStream in, ReadOptions options, Progress progress) {
    return new NexmonReports(path, in, options.corrects(), progress)::next;
  }

  /** {@link Occupancy} has put the sign of 80 MHz right. */
  @Override
  protected Map<String, List<Integer>> knownTurns() {
    return Map.of("vht80", List.of(0, 0));
  }
}
