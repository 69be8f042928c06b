package io.rfprint.cli;

import io.rfprint.storage.Overwrite;
import picocli.CommandLine.Option;

/** The flag of every command that writes a file under a name of the user's choice. */
final class ForceFlag {
  @Option(
      names = "--force",
      description =
          "Let the output replace a file that rfprint would otherwise keep, but never an input or a"
              + " folder.")
  private boolean force;

  Overwrite overwrite() {
    return force ? Overwrite.FORCE : Overwrite.OWN;
  }
}
