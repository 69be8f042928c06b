package io.rfprint.capture.csi;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.CsiReport;
import io.rfprint.capture.ReadOptions;
import io.rfprint.wifi.Ofdm;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One pass over a capture. A report is laid out as csi_udp_frame in nexmon_csi's extractor. */
final class NexmonReports {
  static final String ADVICE = "tcpdump -i wlan0 dst port 5500 -w FILE";

  private static final int PORT = 5500;
  private static final short MAGIC = 0x1111;
  private static final int MAC_AT = 4;
  private static final int MAC_BYTES = 6;
  private static final int CORE_AND_STREAM_AT = 12;
  private static final int CHANSPEC_AT = 14;
  private static final int CHIP_AT = 16;
  private static final int HEADER = 18;
  private static final int BYTES_IN_20_MHZ = Ofdm.FFT_SIZE * Integer.BYTES;

  /** Firmware that reports RSSI copies status words over these bins: at 20 MHz, and otherwise. */
  private static final List<Integer> STATUS_AT_20_MHZ = List.of(28, 29, 30);

  private static final List<Integer> STATUS = List.of(0, 1, 2);

  /** Some firmware appends a few words to each report. */
  private static final int MOST_PADDING = 64;

  /** 802.11 itself, and under the headers of Prism, radiotap, AVS and PPI. */
  private static final Set<Integer> MONITOR_LINKS = Set.of(105, 119, 127, 163, 192);

  /** What a core's latest report of a first stream was of. */
  private record Heard(long senderAndSequence, int bins, Occupancy occupancy) {}

  private final Path path;
  private final Pcap pcap;
  private final boolean corrects;
  private final Progress progress;
  private final Map<Integer, Heard> latest = new HashMap<>();
  private long reports;
  private long misfits;
  private String firstMisfit = "";
  private boolean anySnapped;
  private @Nullable Integer otherLink;

  /** {@code corrects} is {@link ReadOptions#corrects}. */
  NexmonReports(Path path, InputStream in, boolean corrects, Progress progress) {
    this.corrects = corrects;
    this.path = path;
    this.progress = progress;
    pcap = new Pcap(path, in);
  }

  /** As {@code CsiReportFormat.Reader.next}. */
  @Nullable List<CsiReport> next() throws IOException {
    Pcap.Packet packet;
    try {
      packet = pcap.next();
    } catch (EOFException e) {
      noteMisfits();
      throw e;
    }
    if (packet == null) {
      if (reports == 0) {
        throw new BadInputException(path, whyNone());
      }
      noteMisfits();
      return null;
    }
    if (!Datagram.canBeOn(packet.link())) {
      otherLink = packet.link();
      if (pcap.hasOneLink() && reports == 0) {
        throw new BadInputException(path, whyNone());
      }
    }
    Datagram datagram = Datagram.in(packet);
    anySnapped |= packet.snapped() > 0;
    return datagram == null ? List.of() : reportsIn(datagram, packet.number());
  }

  private List<CsiReport> reportsIn(Datagram datagram, long number) {
    ByteBuffer bytes = datagram.payload().order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.limit() < Short.BYTES || bytes.getShort(0) != MAGIC) {
      return List.of();
    }
    NexmonChip chip = bytes.limit() < HEADER ? null : NexmonChip.numbered(unsigned(bytes, CHIP_AT));
    int bins = bins(datagram.length());
    // Other traffic can begin with the same two bytes.
    if (datagram.port() != PORT && chip == null) {
      return List.of();
    }
    if (bins == 0) {
      if (misfits++ == 0) {
        firstMisfit = "packet " + (number + 1) + " has " + datagram.length() + " bytes";
      }
      return List.of();
    }
    if (bytes.limit() < HEADER + Integer.BYTES * bins) {
      throw new BadInputException(
          path,
          "holds only "
              + bytes.limit()
              + " of the "
              + datagram.length()
              + " bytes of the report in packet "
              + (number + 1)
              + ". Capture whole packets, with a snap length of 0: "
              + ADVICE
              + " -s 0");
    }
    if (chip == null) {
      throw new BadInputException(
          path,
          String.format(
              "packet %d comes from chip 0x%04x, whose number format is unknown. rfprint reads the"
                  + " %s. Decode it with that firmware's own tools, and save frames by tones with"
                  + " np.save.",
              number + 1, unsigned(bytes, CHIP_AT), String.join(", ", NexmonChip.NAMES)));
    }
    reports++;
    return List.of(report(bytes, chip, bins, number));
  }

  private CsiReport report(ByteBuffer bytes, NexmonChip chip, int bins, long number) {
    // Older firmware repeats the magic number in place of RSSI, and puts Q in an int16 pair first.
    boolean older = bytes.getShort(Short.BYTES) == MAGIC;
    int turn = corrects && older && chip == NexmonChip.INT16 ? Short.SIZE : 0;
    List<Integer> spoilt =
        older || !corrects ? List.of() : bins == Ofdm.FFT_SIZE ? STATUS_AT_20_MHZ : STATUS;
    double[] re = new double[bins];
    double[] im = new double[bins];
    for (int n = 0; n < bins; n++) {
      int word =
          Integer.rotateLeft(bytes.getInt(HEADER + Integer.BYTES * ((n + bins / 2) % bins)), turn);
      re[n] = chip.real(word);
      im[n] = chip.imaginary(word);
    }
    // Three bits each, in whichever byte the firmware puts them.
    int field = unsigned(bytes, CORE_AND_STREAM_AT);
    int coreAndStream = field > 0xff ? field >> Byte.SIZE : field;
    int core = coreAndStream & 7;
    int stream = (coreAndStream >> 3) & 7;

    Chanspec chanspec = Chanspec.of(unsigned(bytes, CHANSPEC_AT));
    Integer named =
        chanspec != null && chanspec.subchannels() * Ofdm.FFT_SIZE == bins
            ? chanspec.primary()
            : null;
    // A stream that the frame lacks is reported as noise, which would pass for a legacy frame.
    long frame = bytes.getLong(MAC_AT);
    Heard first = latest.get(core);
    Occupancy occupancy =
        stream > 0 && first != null && first.senderAndSequence() == frame && first.bins() == bins
            ? first.occupancy()
            : Occupancy.of(re, im, named);
    if (stream == 0) {
      latest.put(core, new Heard(frame, bins, occupancy));
    }
    byte[] mac = new byte[MAC_BYTES];
    bytes.get(MAC_AT, mac);
    return new CsiReport(
        number,
        HexFormat.ofDelimiter(":").formatHex(mac),
        core,
        stream,
        chanspec == null
            ? null
            : chanspec.channel(named == null ? chanspec.primary() : occupancy.primary()),
        occupancy.tones(re, im, spoilt));
  }

  private void noteMisfits() {
    if (misfits > 0) {
      progress.note(
          path + ": reports of a wrong size are left out, " + misfits + " in all. " + sizes());
    }
  }

  private String whyNone() {
    if (misfits > 0) {
      return "has no Nexmon report of a known size. " + sizes();
    }
    if (otherLink != null) {
      return (MONITOR_LINKS.contains(otherLink)
              ? "holds WiFi frames from a monitor interface (radiotap or the like), which carry no"
                  + " channel state information."
              : "has link type " + otherLink + ", which is not Ethernet or Linux's cooked link.")
          + " Capture Nexmon's reports on the WiFi interface itself: "
          + ADVICE;
    }
    return (pcap.packets() == 0
            ? "is a capture without packets."
            : "none of its " + pcap.packets() + " packets is Nexmon CSI (UDP that begins 11 11).")
        + (anySnapped ? " Its snap length cut packets short, which -s 0 avoids." : "")
        + " Check that the extractor is set to the sender's channel, and capture with: "
        + ADVICE;
  }

  private String sizes() {
    return "One of 20, 40 or 80 MHz has 274, 530 or 1042 bytes, and " + firstMisfit + ".";
  }

  /** In a report of so many bytes; 0 if no width fits. */
  private static int bins(long length) {
    long subchannels = (length - HEADER) / BYTES_IN_20_MHZ;
    return (subchannels == 1 || subchannels == 2 || subchannels == 4)
            && (length - HEADER) % BYTES_IN_20_MHZ <= MOST_PADDING
        ? (int) subchannels * Ofdm.FFT_SIZE
        : 0;
  }

  private static int unsigned(ByteBuffer bytes, int at) {
    return Short.toUnsignedInt(bytes.getShort(at));
  }
}
