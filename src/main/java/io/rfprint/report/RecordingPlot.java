package io.rfprint.report;

import io.rfprint.BadInputException;
import io.rfprint.capture.FrameInfo;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.SampleReader;
import io.rfprint.capture.Segment;
import io.rfprint.dsp.Decibels;
import io.rfprint.dsp.SampleWindow;
import io.rfprint.dsp.Samples;
import io.rfprint.report.chart.Curves;
import io.rfprint.report.chart.Drawing;
import io.rfprint.report.chart.Palette;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.OutputKind;
import io.rfprint.storage.Overwrite;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A picture of a recording: its power over time, with each frame marked. */
public final class RecordingPlot {
  private static final int COLUMNS = 1500;
  private static final int BLOCK = 64;
  private static final int WIDTH = 1000;
  private static final List<String> KINDS = List.of("checksum good", "checksum bad", "not decoded");
  private static final String ID = "plot";
  private static final OutputKind KIND = OutputKind.of("a plot", RecordingPlot::isPlot);

  /**
   * The plots of the first release bear no title, and are known by their encoder and their size.
   */
  private static final String UNMARKED_PDF_SIZE = "/MediaBox [0.0 0.0 1000.0 346.0]";

  /** 2000 by 692 pixels of RGBA, and at once the first block of data as Java cuts it. */
  private static final String UNMARKED_PNG_HEAD =
      new String(
          HexFormat.of()
              .parseHex(
                  "89504e470d0a1a0a0000000d49484452000007d0000002b408060000005b65a6920000800049444154"),
          StandardCharsets.ISO_8859_1);

  private final Path file;
  private final Overwrite overwrite;
  private final IqRecording recording;
  private final long perColumn;
  private final List<BitSet> marked = Stream.generate(BitSet::new).limit(KINDS.size()).toList();
  private long frames;

  /**
   * {@code file} must end in .png, .svg or .pdf. It replaces an earlier plot, and no other file.
   */
  public RecordingPlot(Path file, IqRecording recording) {
    this(file, recording, Overwrite.OWN);
  }

  /** The same, replacing what {@code overwrite} allows. */
  public RecordingPlot(Path file, IqRecording recording, Overwrite overwrite) {
    if (!Set.of("png", "svg", "pdf").contains(FileNames.extension(file))) {
      throw new BadInputException(file, "a plot's name must end in .png, .svg or .pdf.");
    }
    this.overwrite = overwrite.sparing(recording.files());
    KIND.requireWritable(file, this.overwrite);
    if (recording.samples() == 0) {
      throw new BadInputException(
          recording.path(), "a plot reads the recording twice, so save it to a file first.");
    }
    this.file = file;
    this.recording = recording;
    perColumn = BLOCK * (recording.samples() / (BLOCK * COLUMNS) + 1);
  }

  public void mark(FrameInfo frame) {
    marked
        .get(frame.fcsOk() == null ? 2 : frame.fcsOk() ? 0 : 1)
        .set((int) (Math.max(0, frame.start()) / perColumn));
    frames++;
  }

  public void write() throws IOException {
    Report.requireFonts();
    double[] levels = levels();
    DoubleSummaryStatistics range =
        Arrays.stream(levels).filter(Double::isFinite).summaryStatistics();
    double top = range.getCount() == 0 ? 0 : range.getMax();
    double step = range.getCount() == 0 ? 1 : Math.max(1, (top - range.getMin()) / 25);
    List<Curves.Series> series = new ArrayList<>();
    series.add(
        new Curves.Series(
            "power",
            Palette.NEUTRAL,
            Curves.Look.LINE,
            IntStream.range(0, levels.length)
                .mapToObj(n ->
                    new Curves.Point(
                        milliseconds(n), Double.isFinite(levels[n]) ? levels[n] : Double.NaN, null))
                .toList()));
    for (int kind = 0; kind < KINDS.size(); kind++) {
      double height = top + step * (KINDS.size() - kind);
      series.add(
          new Curves.Series(
              KINDS.get(kind),
              Palette.ofDevice(kind),
              Curves.Look.POINTS,
              marked.get(kind).stream()
                  .mapToObj(n -> new Curves.Point(milliseconds(n), height, null))
                  .toList()));
    }
    String mark =
        recording.path().getFileName()
            + ": "
            + frames
            + " frames"
            + (recording.emulated() ? ", EMULATED radios" : "");
    Drawing drawing = new Drawing(ID, new Curves("time (ms)", "power (dBFS)", series), WIDTH, mark);
    byte[] picture =
        switch (FileNames.extension(file)) {
          case "svg" -> drawing.svg().getBytes(StandardCharsets.UTF_8);
          case "pdf" -> drawing.pdf();
          default -> drawing.png();
        };
    KIND.write(file, overwrite, out -> out.write(picture));
  }

  private static boolean isPlot(Path file) throws IOException {
    String head = OutputKind.head(file);
    return switch (FileNames.extension(file)) {
      case "svg" -> Drawing.isSvg(head, ID);
      case "pdf" ->
          Drawing.isPdf(head, ID)
              || (Drawing.isUnmarkedPdf(head) && head.contains(UNMARKED_PDF_SIZE));
      default -> Drawing.isPng(head, ID) || head.startsWith(UNMARKED_PNG_HEAD);
    };
  }

  private double milliseconds(int column) {
    return 1e3 * column * perColumn / recording.rateHz();
  }

  /** The strongest block in each column, so that a short frame shows in a long recording. */
  private double[] levels() {
    double[] levels = new double[(int) ((recording.samples() - 1) / perColumn) + 1];
    Arrays.fill(levels, Double.NEGATIVE_INFINITY);
    Samples block = new Samples(BLOCK);
    try (SampleReader reader = recording.open()) {
      for (Segment segment : recording.segments()) {
        SampleWindow window = new SampleWindow(reader.stream(segment, 0), 0);
        for (long at = 0; window.fill(at + BLOCK); at += BLOCK) {
          window.samples().copyTo(window.index(at), block, 0, BLOCK);
          window.release(at + BLOCK);
          int column = (int) ((segment.first() + at) / perColumn);
          double level = Decibels.ofPower(block.power());
          levels[column] = level > levels[column] ? level : levels[column];
        }
      }
    }
    return levels;
  }
}
