package io.rfprint.capture.csi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.CsiReport;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.array.NumberText;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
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
  private static final String MARK = "CSI_DATA";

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
  private static final Pattern AFTER_LEN = Pattern.compile("(?i)len\\W{1,8}$");

  /** The end of a report, by which one whose mark is garbled is still counted. */
  private static final Pattern TAIL = Pattern.compile("[-\\d ,]{40}\\]");

  private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]{0,16}m");

  @Override
  public boolean recognises(Head start, ReadOptions options) {
    String head = start.text();
    // An archive without compression shows the text of its members.
    boolean archive = head.startsWith("PK\3\4") || head.startsWith("ustar", 257);
    String text = head.replace("\0", "");
    return !archive
        && (((text.contains("CSI_DATA") || text.contains("sig_mode")) && SIGN.matcher(text).find())
            || beginsBeforeReports(text)
            || (text.lines().limit(1).anyMatch(line -> !Esp32Line.header(line).isEmpty())
                && TAIL.matcher(text).find()));
  }

  /** Firmware that prints plain numbers after booting has written a table, and not reports. */
  private static boolean beginsBeforeReports(String text) {
    return (text.contains("monitor") || text.contains("boot:"))
        && START.matcher(text).find()
        && !NumberText.isMostlyNumbers(text);
  }

  /** Users' lines from a C6 show it. */
  @Override
  protected boolean keepsTurn() {
    return true;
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
  protected Reader reader(Path path, InputStream in, ReadOptions options, Progress progress) {
    return new Lines(path, in, progress);
  }

  private static final class Lines implements Reader {
    private final Path path;
    private final InputStream in;
    private final Progress progress;
    private final byte[] text = new byte[LONGEST_LINE];
    private final byte[] block = new byte[LONGEST_LINE];
    private int taken;
    private int held;

    /** The names of the columns, if they are not in a firmware's order. */
    private List<String> header = List.of();

    private boolean fitted;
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
      String read = readLine();
      String plain = read.indexOf('\033') < 0 ? read : COLOUR.matcher(read).replaceAll("");
      List<String> names = plain.indexOf('[') < 0 ? Esp32Line.header(plain) : List.of();
      if (!names.isEmpty()) {
        header = Esp32Line.isUsual(names) ? List.of() : names;
        return List.of();
      }
      List<String> parts =
          header.isEmpty() || !(plain.contains("[") || plain.contains(MARK))
              ? afterMarks(plain)
              : List.of(plain);
      if (parts.isEmpty() && TAIL.matcher(plain).find()) {
        marks++;
        leaveOut("does not have CSI_DATA before its values");
      }
      List<CsiReport> reports = new ArrayList<>();
      for (String part : parts) {
        try {
          reports.add(parse(part, marks++));
        } catch (Esp32Line.Unreadable e) {
          leaveOut(e.getMessage());
        }
      }
      return List.copyOf(reports);
    }

    /**
     * Some scripts write a header that is not their board's, above lines as the board prints them.
     */
    private CsiReport parse(String part, long number) throws Esp32Line.Unreadable {
      if (header.isEmpty()) {
        return Esp32Line.parse(part, number);
      }
      try {
        CsiReport report = Esp32Line.parse(part, header, number);
        fitted = true;
        return report;
      } catch (Esp32Line.Unreadable e) {
        if (fitted || !part.contains(MARK)) {
          throw e;
        }
        return Esp32Line.parse(part.substring(part.indexOf(MARK) + MARK.length()), number);
      }
    }

    /** A lost line end leaves two reports on one line. */
    private static List<String> afterMarks(String line) {
      List<String> parts = new ArrayList<>();
      int next;
      for (int at = line.indexOf(MARK); at >= 0; at = next) {
        next = line.indexOf(MARK, at + 1);
        if (at == 0 || !AFTER_LEN.matcher(line).region(Math.max(0, at - 16), at).find()) {
          parts.add(line.substring(at + MARK.length(), next < 0 ? line.length() : next));
        }
      }
      return parts;
    }

    private void leaveOut(@Nullable String fault) {
      if (unread++ == 0) {
        firstFault = "line " + line + " " + fault;
      }
    }

    /** It takes the bytes that have come, and does not wait for the line after it. */
    private String readLine() throws IOException {
      boolean afterReturn = ending == '\r';
      int length = 0;
      ending = 0;
      while (ending == 0) {
        if (taken >= held) {
          taken = 0;
          held = in.read(block);
          ending = held < 0 ? -1 : 0;
        }
        int at = taken;
        for (; at < held && block[at] != '\n' && block[at] != '\r'; at++) {
          if (block[at] != 0 && length < LONGEST_LINE) {
            text[length++] = block[at];
          }
        }
        ending = at < held ? block[at++] : ending;
        taken = at;
      }
      if (!(afterReturn && length == 0 && ending == '\n')) {
        line++;
      }
      return new String(text, 0, length, StandardCharsets.ISO_8859_1);
    }

    private void account() {
      if (unread > 0 && unread == marks) {
        throw new BadInputException(
            path,
            "is an ESP32 log whose reports cannot be read: "
                + firstFault
                + ". rfprint needs the lines as ESP32-CSI-Tool or esp-csi's csi_recv prints them,"
                + " or a header row that names their columns.");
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
