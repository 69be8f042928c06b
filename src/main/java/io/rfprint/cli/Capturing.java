package io.rfprint.cli;

import io.rfprint.campaign.Campaign;
import io.rfprint.campaign.Operator;
import io.rfprint.campaign.RunSummary;
import java.io.IOException;
import java.nio.file.Path;

/** Runs a campaign for a command, with the terminal as its operator. */
final class Capturing {
  private Capturing() {}

  /** If the summary is not complete, the user has been told how to carry on. */
  static RunSummary run(Campaign campaign, Path out, Console console) throws IOException {
    try (Interrupt interrupt = new Interrupt()) {
      Operator operator =
          new Operator() {
            @Override
            public boolean wantsToStop() {
              return interrupt.requested();
            }
          };
      RunSummary summary = campaign.run(out, operator, console);
      if (!summary.complete()) {
        console.note(
            "stopped. Every completed exchange is in "
                + out
                + "; the same command carries on from there.");
      }
      return summary;
    }
  }
}
