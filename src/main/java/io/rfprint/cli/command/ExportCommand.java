package io.rfprint.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.Dataset;
import io.rfprint.cli.Main;
import io.rfprint.cli.flags.ForceFlag;
import io.rfprint.cli.flags.ReadFlags;
import io.rfprint.cli.flags.SplitFlags;
import io.rfprint.cli.print.Console;
import io.rfprint.evaluation.Export;
import io.rfprint.evaluation.Source;
import io.rfprint.storage.FileNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code rfprint export}. */
@Command(
    name = "export",
    header = "Write frames and folds for Python, or for publication.",
    description =
        "Writes a frame set: a folder that NumPy reads, and that every command takes as a dataset."
            + " See docs/python.md.")
@API(status = INTERNAL)
public final class ExportCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Parameters(
      arity = "1..*",
      paramLabel = "DATASET",
      description = "Recordings, folders of them, CSV manifests or frame sets.")
  private List<Path> inputs;

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "A new folder.")
  private Path out;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "The samples to keep of each frame. Default: 320, the preamble.")
  private @Nullable Integer samples;

  @Option(
      names = {"--anonymise", "--anonymize"},
      description =
          "Replace addresses, serial numbers, hosts and paths. The key goes to DIR-key.csv.")
  private boolean anonymise;

  @Option(
      names = {"--licence", "--license"},
      paramLabel = "TEXT",
      description = "For the data card, such as CC-BY-4.0.")
  private @Nullable String licence;

  @Option(names = "--json", description = "Print the summary as JSON.")
  private boolean json;

  @Mixin private SplitFlags split;
  @Mixin private ForceFlag force;
  @Mixin private ReadFlags read;

  private record Document(
      String out,
      int frames,
      int samples,
      int folds,
      String source,
      @Nullable String key,
      List<String> notes) {}

  @Override
  public Integer call() throws IOException {
    Console console = main.console();
    Path folder =
        out.normalize().toString().replace(".", "").isEmpty()
            ? FileNames.real(out)
            : out.normalize();
    Path key = anonymise ? folder.resolveSibling(folder.getFileName() + "-key.csv") : null;
    Export export = new Export(split.protocol(List.of(), null), samples, key, licence);
    export.requireWritable(out, force.overwrite());
    Dataset dataset = read.open(inputs, console);
    Export.Summary made = export.write(dataset, out, force.sparing(dataset), console);
    if (json) {
      console.json(
          new Document(
              out.toString(),
              made.frames(),
              made.samples(),
              made.folds(),
              made.source().name().toLowerCase(Locale.ROOT),
              key == null ? null : key.toString(),
              console.notes()));
    } else {
      console.println(
          "Wrote %d frames and %d folds to %s%s."
              .formatted(
                  made.frames(),
                  made.folds(),
                  out,
                  made.source() == Source.RECORDED ? "" : ", with EMULATED radios"));
      if (key != null) {
        console.println(
            "The key to the replaced names is "
                + key
                + ". Do not publish it, and read frames.csv before you publish that.");
      }
    }
    return 0;
  }
}
