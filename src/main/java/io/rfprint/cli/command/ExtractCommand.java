package io.rfprint.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.Dataset;
import io.rfprint.capture.Shard;
import io.rfprint.cli.Main;
import io.rfprint.cli.flags.ForceFlag;
import io.rfprint.cli.flags.MethodFlags;
import io.rfprint.cli.flags.ReadFlags;
import io.rfprint.cli.flags.ReferenceFlag;
import io.rfprint.cli.print.Console;
import io.rfprint.evaluation.Source;
import io.rfprint.feature.FeatureFile;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apiguardian.api.API;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code rfprint extract}. */
@Command(
    name = "extract",
    header = "Write one method's features, a row a frame.",
    description =
        "The feature's columns come last, lowest subcarrier first or under their names; in .npz"
            + " they are the array `features`. See docs/formats.md.")
@API(status = INTERNAL)
public final class ExtractCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "Recordings, folders of them, or CSV manifests.")
  private List<Path> inputs;

  @Option(names = "--method", required = true, paramLabel = "M", description = MethodFlags.NAMES)
  private String method;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "A name that ends in .csv or .npz.")
  private Path out;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description =
          "Take only the I-th of N parts of the files. `evaluate` reads the parts together.")
  private String shard = Shard.WHOLE.toString();

  @Option(names = "--json", description = "Print the summary as JSON.")
  private boolean json;

  @Mixin private ForceFlag force;
  @Mixin private ReferenceFlag reference;
  @Mixin private ReadFlags read;

  private record Document(
      String out, String method, long rows, String source, List<String> notes) {}

  @Override
  public Integer call() throws IOException {
    Console console = main.console();
    Method chosen = reference.apply(Methods.named(method));
    FeatureFile.requireWritable(out, force.overwrite().sparing(inputs));
    Dataset dataset = read.withShard(Shard.parse(shard)).open(inputs, console);
    long rows = FeatureFile.write(dataset, chosen, out, force.overwrite(), console);
    Source source = Source.of(dataset);
    if (json) {
      console.json(
          new Document(
              out.toString(),
              chosen.name(),
              rows,
              source.name().toLowerCase(Locale.ROOT),
              console.notes()));
    } else {
      String origin =
          switch (source) {
            case EMULATED -> ", from EMULATED radios.";
            case MIXED -> ", some from EMULATED radios.";
            case RECORDED -> ".";
          };
      console.println("Wrote " + rows + " " + chosen.name() + " features to " + out + origin);
    }
    return 0;
  }
}
