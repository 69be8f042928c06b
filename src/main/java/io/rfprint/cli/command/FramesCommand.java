package io.rfprint.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rfprint.BadInputException;
import io.rfprint.capture.CsiRecording;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.FrameExport;
import io.rfprint.capture.FrameInfo;
import io.rfprint.capture.IqRecording;
import io.rfprint.cli.Main;
import io.rfprint.cli.flags.ForceFlag;
import io.rfprint.cli.flags.ReadFlags;
import io.rfprint.cli.print.Console;
import io.rfprint.cli.print.CsiReportList;
import io.rfprint.dsp.Samples;
import io.rfprint.report.RecordingPlot;
import io.rfprint.report.Table;
import io.rfprint.storage.Json;
import io.rfprint.storage.Overwrite;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code rfprint frames}. */
@Command(
    name = "frames",
    header = "List the WiFi frames in recordings, or a tool's reports of them.",
    description =
        "Gives each frame's first sample, frequency offset, SNR, rate, length, checksum and sender."
            + " See docs/inputs.md.")
@API(status = INTERNAL)
public final class FramesCommand implements Callable<Integer> {
  private static final String COLUMNS = "%12s %10s %7s %5s %7s  %-4s %s";

  @ParentCommand private Main main;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Recordings, folders of SigMF, CSV manifests, or - for standard input.")
  private List<Path> files;

  @Option(
      names = "--export",
      paramLabel = "DIR",
      description = "Also write each frame's preamble there, as annotated SigMF.")
  private @Nullable Path export;

  @Option(
      names = "--plot",
      paramLabel = "F.png",
      description = "Also draw one recording with its frames, as .png, .svg or .pdf.")
  private @Nullable Path plot;

  @Option(names = "--json", description = "Print the frames as JSON.")
  private boolean json;

  @Mixin private ForceFlag force;
  @Mixin private ReadFlags read;

  private static final int MOST_SENDERS = 10_000;

  private final List<JsonNode> holds = new ArrayList<>();
  private final Map<String, Long> senders = new TreeMap<>();
  private long printed;

  private record Found(FrameInfo info, @Nullable Samples clip) {}

  @Override
  public Integer call() throws IOException {
    Console console = main.console();
    Dataset dataset = read.open(files, console);
    List<Dataset.Entry> entries = FrameExport.entries(dataset);
    Overwrite overwrite = force.sparing(dataset);
    for (int index = 0; index < entries.size(); index++) {
      if ((export != null || plot != null)
          && !(entries.get(index).recording() instanceof IqRecording)) {
        throw new BadInputException(
            entries.get(index).recording().path(),
            "holds channel state information, and --export and --plot need I/Q samples.");
      }
      if (export != null) {
        FrameExport.target(export, index, entries.get(index), overwrite);
      }
    }
    if (plot != null && entries.size() > 1) {
      throw new BadInputException(
          "--plot draws one recording, and " + entries.size() + " were given.");
    }
    RecordingPlot picture =
        plot == null
            ? null
            : new RecordingPlot(plot, (IqRecording) entries.get(0).recording(), overwrite);
    // Frames are printed as they are found, so a bar would be drawn in among them.
    if (!console.outIsTerminal()) {
      console.begin("Reading", dataset.bytes());
    }
    console.out().print(json ? "{\"frames\": [" : "");
    dataset.forEach(
        entry -> {
          if (entry.recording() instanceof CsiRecording csi) {
            CsiReportList.print(
                csi, dataset.options(), json ? row -> printJson(row, console) : null, console);
            holds.add(
                Json.MAPPER
                    .createObjectNode()
                    .put("file", csi.path().toString())
                    .setAll(Json.MAPPER.<ObjectNode>valueToTree(csi.contents())));
          } else {
            list(dataset, entries, entry, picture, console);
          }
        },
        console);
    console
        .out()
        .print(json ? "\n],\n\"holds\": " + Json.MAPPER.writeValueAsString(holds) + "}\n" : "");
    console.end();
    if (picture != null) {
      picture.write();
    }
    return 0;
  }

  private void list(
      Dataset dataset,
      List<Dataset.Entry> exported,
      Dataset.Entry entry,
      @Nullable RecordingPlot picture,
      Console console) {
    IqRecording recording = (IqRecording) entry.recording();
    if (!json) {
      console.println(recording.path() + (recording.emulated() ? " (EMULATED)" : ""));
      console.println(
          Table.format(
              COLUMNS, "start", "CFO kHz", "SNR dB", "Mb/s", "length", "FCS", "transmitter"));
    }
    senders.clear();
    long before = printed;
    long found;
    int index = dataset.entries().indexOf(entry);
    try (FrameExport clips =
        export == null
            ? null
            : new FrameExport(export, index, exported.get(index), force.overwrite())) {
      found =
          recording.forEachFrame(
              (start, frame, receiver) -> {
                FrameInfo info = FrameInfo.of(start, frame, receiver);
                return dataset.options().keeps(info.transmitter())
                    ? new Found(info, clips == null ? null : FrameExport.clip(receiver))
                    : null;
              },
              frame -> {
                print(recording, frame.info, console);
                if (clips != null) {
                  clips.add(frame.info, Objects.requireNonNull(frame.clip));
                }
                if (picture != null) {
                  picture.mark(frame.info);
                }
              },
              console);
      if (clips != null) {
        clips.finish();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    long count = printed - before;
    if (count == 0) {
      console.note(
          recording.path()
              + ": "
              + (found == 0
                  ? recording.whyNoFrames()
                  : "none of its " + found + " frames is known to come from a sender in --mac."));
    }
    if (!json) {
      console.println(count + (count == 1 ? " frame" : " frames"));
      if (!senders.isEmpty()) {
        CsiReportList.summarise("senders", senders, console);
      }
      console.println("");
    }
  }

  private void print(IqRecording recording, FrameInfo frame, Console console) {
    PrintWriter out = console.out();
    if (json) {
      ObjectNode row = Json.MAPPER.createObjectNode().put("file", recording.path().toString());
      row.setAll((ObjectNode) Json.MAPPER.valueToTree(frame));
      printJson(row.put("emulated", recording.emulated()), console);
    } else {
      printed++;
      out.println(
          Table.format(
              COLUMNS,
              frame.start(),
              Table.format("%.1f", frame.cfoHz() / 1e3),
              Table.format("%.1f", frame.snrDb()),
              frame.ht() ? "HT" : Objects.toString(frame.rateMbps(), "-"),
              Objects.toString(frame.length(), "-"),
              frame.fcsOk() == null ? "-" : frame.fcsOk() ? "ok" : "bad",
              Objects.toString(frame.transmitter(), "-")));
    }
    if (frame.transmitter() != null
        && (senders.size() < MOST_SENDERS || senders.containsKey(frame.transmitter()))) {
      senders.merge(frame.transmitter(), 1L, Long::sum);
    }
    console.requireOutOpen();
  }

  private void printJson(JsonNode row, Console console) {
    console.out().print((printed++ > 0 ? ",\n" : "\n") + row);
  }
}
