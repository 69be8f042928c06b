package io.rfprint.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rfprint.BadInputException;
import io.rfprint.FailureException;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.FrameInfo;
import io.rfprint.capture.IqRecording;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "frames",
    header = "List the WiFi frames in recordings.",
    description =
        "Gives each frame's first sample, frequency offset, SNR, rate, length, checksum and"
            + " sender.")
final class FramesCommand implements Callable<Integer> {
  private static final String COLUMNS = "%12s %10s %7s %5s %7s  %-4s %s";

  @ParentCommand private Main main;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "SigMF or raw I/Q recordings, folders of SigMF, or CSV manifests.")
  private List<Path> files;

  @Option(names = "--json", description = "Print the frames as JSON.")
  private boolean json;

  @Mixin private ReadFlags read;

  @Override
  public Integer call() throws IOException {
    Console console = main.console();
    Dataset dataset = Dataset.open(files, read.options(), console);
    List<IqRecording> recordings = new ArrayList<>();
    for (Dataset.Entry entry : dataset.entries()) {
      if (!(entry.recording() instanceof IqRecording recording)) {
        throw new BadInputException(
            entry.recording().path(),
            "holds channel state information, not I/Q samples. Use extract or evaluate on it.");
      }
      recordings.add(recording);
    }
    // Frames are printed as they are found, so a bar would be drawn in among them.
    if (!console.outIsTerminal()) {
      console.begin("Reading", dataset.bytes());
    }
    if (json) {
      printJson(recordings, console);
    } else {
      recordings.forEach(recording -> printTable(recording, console));
    }
    console.end();
    return 0;
  }

  private static void printJson(List<IqRecording> recordings, Console console) {
    PrintWriter out = console.out();
    out.print("{\"frames\": [");
    boolean[] any = {false};
    for (IqRecording recording : recordings) {
      forEach(
          recording,
          console,
          frame -> {
            ObjectNode row =
                Json.MAPPER.createObjectNode().put("file", recording.path().toString());
            row.setAll((ObjectNode) Json.MAPPER.valueToTree(frame));
            out.print((any[0] ? ",\n" : "\n") + row.put("emulated", recording.emulated()));
            any[0] = true;
          });
    }
    out.println("\n]}");
  }

  private static void printTable(IqRecording recording, Console console) {
    PrintWriter out = console.out();
    out.println(Console.printable(recording.path() + (recording.emulated() ? " (EMULATED)" : "")));
    out.println(
        Table.format(
            COLUMNS, "start", "CFO kHz", "SNR dB", "Mb/s", "length", "FCS", "transmitter"));
    long count =
        forEach(
            recording,
            console,
            frame ->
                out.println(
                    Table.format(
                        COLUMNS,
                        frame.start(),
                        Table.format("%.1f", frame.cfoHz() / 1e3),
                        Table.format("%.1f", frame.snrDb()),
                        frame.ht() ? "HT" : Objects.toString(frame.rateMbps(), "-"),
                        Objects.toString(frame.length(), "-"),
                        frame.fcsOk() == null ? "-" : frame.fcsOk() ? "ok" : "bad",
                        Objects.toString(frame.transmitter(), "-"))));
    out.println(count + (count == 1 ? " frame" : " frames"));
    out.println();
  }

  private static long forEach(IqRecording recording, Console console, Consumer<FrameInfo> print) {
    long count =
        recording.forEachFrame(
            (start, frame, receiver) -> {
              print.accept(FrameInfo.of(start, frame, receiver));
              if (console.out().checkError()) {
                throw new FailureException("standard output was closed before the last frame.");
              }
            },
            console);
    if (count == 0) {
      console.note(recording.path() + ": " + recording.whyNoFrames());
    }
    return count;
  }
}
