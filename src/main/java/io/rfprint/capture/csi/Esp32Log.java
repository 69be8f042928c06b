package io.rfprint.capture.csi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.CsiReport;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.array.NumberText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The text that ESP32-CSI-Tool and esp-csi print, with whatever else came over the serial port.
 * Zero bytes are passed over, which also reads the UTF-16 that PowerShell saves.
 */
@API(status = INTERNAL)
public final class Esp32Log extends CsiReportFormat {
  private static final int SNIFFED_BYTES = 1 << 16;

  /** Five times the longest report. The rest of a longer line is dropped. */
  private static final int LONGEST_LINE = 1 << 14;

  /** A log that begins with so many unreadable reports is refused, even if it has no end. */
  private static final int PATIENCE = 1000;

  /** The start of a report, or a part of the header row. */
  private static final Pattern SIGN =
      Pattern.compile(
          "CSI_DATA\\W[^\\r\\n]{1,80}\\p{XDigit}{2}(:\\p{XDigit}{2}){5}(\\W{1,8}\\d{1,3}){5}"
              + "|sig_mode\\W{1,8}mcs|mcs\\W{1,8}sig_mode");

  /** What idf.py's monitor and the chip's boot loaders print before any report. */
  private static final Pattern START =
      Pattern.compile(
          "Executing action: monitor|--- (esp-)?idf[-_]monitor |rst:0x\\p{XDigit}{1,2}"
              + " \\(\\w{1,40}\\),boot:0x|\\) boot: ESP-IDF");

  /** The header row of ESP32-CSI-Tool has the mark too, as the name of the column after len. */
  private static final Pattern MARK = Pattern.compile("(?<!(?i:len)\\W{1,8})CSI_DATA");

  /** The end of a report, by which one whose mark is garbled is still counted. */
  private static final Pattern TAIL = Pattern.compile("[-\\d ,]{40}\\]");

  private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]{0,16}m");

  /** Whether a file is such a log, whatever its name. */
  public static boolean isOne(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return isOne(new String(in.readNBytes(SNIFFED_BYTES), StandardCharsets.ISO_8859_1));
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  private static boolean isOne(String head) {
    // An archive without compression shows the text of its members.
    boolean archive = head.startsWith("PK\3\4") || head.startsWith("ustar", 257);
    String text = head.replace("\0", "");
    return !archive
        && (((text.contains("CSI_DATA") || text.contains("sig_mode")) && SIGN.matcher(text).find())
            || beginsBeforeReports(text));
  }

  /** Firmware that prints plain numbers after booting has written a table, and not reports. */
  private static boolean beginsBeforeReports(String text) {
    return (text.contains("monitor") || text.contains("boot:"))
        && START.matcher(text).find()
        && !NumberText.isMostlyNumbers(text);
  }

  @Override
  public boolean recognises(Head head, ReadOptions options) {
    return isOne(head.text());
  }

  @Override
  protected String name() {
    return "an ESP32 log";
  }

  @Override
  protected String whyNoReports() {
    return "is an ESP32 log without any line of CSI_DATA. Check that CSI is switched on in"
        + " menuconfig, and that something sends 802.11g or 802.11n frames on the board's channel.";
  }

  @Override
  protected Reader reader(Path path, InputStream in, Progress progress) {
    return new Lines(path, in, progress);
  }

  private static final class Lines implements Reader {
    private final Path path;
    private final InputStream in;
    private final Progress progress;
    private final StringBuilder text = new StringBuilder();
    private int ending;
    private long line;
    private long marks;
    private long unread;
    private String firstFault = "";

    Lines(Path path, InputStream in, Progress progress) {
      this.path = path;
      this.in = in;
      this.progress = progress;
    }

    @Override
    public @Nullable List<CsiReport> next() throws IOException {
      if (ending < 0 || (unread == marks && unread >= PATIENCE)) {
        account();
        return null;
      }
      readLine();
      // A lost line end leaves two reports on one line.
      String[] parts = MARK.split(COLOUR.matcher(text).replaceAll(""), -1);
      if (parts.length == 1 && TAIL.matcher(text).find()) {
        marks++;
        leaveOut("does not have CSI_DATA before its values");
      }
      List<CsiReport> reports = new ArrayList<>();
      for (int n = 1; n < parts.length; n++) {
        try {
          reports.add(Esp32Line.parse(parts[n], marks++));
        } catch (Esp32Line.Unreadable e) {
          leaveOut(e.getMessage());
        }
      }
      return reports;
    }

    private void leaveOut(@Nullable String fault) {
      if (unread++ == 0) {
        firstFault = "line " + line + " " + fault;
      }
    }

    /** Byte by byte, so as not to wait for the line after it. */
    private void readLine() throws IOException {
      boolean afterReturn = ending == '\r';
      text.setLength(0);
      for (ending = in.read();
          ending >= 0 && ending != '\n' && ending != '\r';
          ending = in.read()) {
        if (ending != 0 && text.length() < LONGEST_LINE) {
          text.append((char) ending);
        }
      }
      if (!(afterReturn && text.isEmpty() && ending == '\n')) {
        line++;
      }
    }

    private void account() {
      if (unread > 0 && unread == marks) {
        throw new BadInputException(
            path,
            "is an ESP32 log whose reports cannot be read: "
                + firstFault
                + ". rfprint needs the lines as ESP32-CSI-Tool or esp-csi's csi_recv prints them,"
                + " with every column in its place.");
      }
      if (unread > 0) {
        progress.note(
            path
                + ": "
                + unread
                + " of its "
                + marks
                + (unread == 1 ? " reports is" : " reports are")
                + " garbled or incomplete, and left out: "
                + firstFault
                + (unread == 1 ? "." : ", for example."));
      }
    }
  }
}
