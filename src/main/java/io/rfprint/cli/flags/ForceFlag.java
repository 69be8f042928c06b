package io.rfprint.cli.flags;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.Dataset;
import io.rfprint.storage.Overwrite;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import picocli.CommandLine.Option;

/** The flag of every command that writes a file under a name of the user's choice. */
@API(status = INTERNAL)
public final class ForceFlag {
  @Option(
      names = "--force",
      description =
          "Let the output replace a file that rfprint would otherwise keep, but never an input or a"
              + " folder.")
  private boolean force;

  public Overwrite overwrite() {
    return force ? Overwrite.FORCE : Overwrite.OWN;
  }

  /** The records of the campaigns that its recordings lie in are inputs too. */
  public Overwrite sparing(Dataset dataset) {
    return overwrite()
        .sparing(dataset::reads)
        .sparing(
            dataset.entries().stream()
                .map(entry -> entry.recording().path())
                .flatMap(file ->
                    Stream.of(
                        file.resolveSibling(Dataset.STEP_RECORD),
                        file.resolveSibling("..").resolve(Dataset.CAMPAIGN_RECORD)))
                .distinct()
                .toList());
  }
}
