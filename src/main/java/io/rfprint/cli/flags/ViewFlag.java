package io.rfprint.cli.flags;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.FailureException;
import io.rfprint.cli.Interrupt;
import io.rfprint.cli.print.Console;
import io.rfprint.view.LiveView;
import java.io.IOException;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --view}, and the view's life around a command's work. */
@API(status = INTERNAL)
public final class ViewFlag {
  /** A command's work, which returns its exit status. The view is null without the flag. */
  @FunctionalInterface
  public interface Work {
    int run(@Nullable LiveView view) throws IOException;
  }

  @Option(
      names = "--view",
      description =
          "Show the work live in a browser, at an address on this computer that is printed. See"
              + " docs/view.md.")
  private boolean given;

  public boolean given() {
    return given;
  }

  public int around(Console console, Work work) throws IOException {
    if (!given) {
      return work.run(null);
    }
    // The interrupt is closed last, so that after Ctrl-C the page still learns that it has ended.
    try (Interrupt interrupt = Interrupt.briefly();
        LiveView view = open(console)) {
      // Not a note, since notes go into reports, and the address holds the token.
      console.aside("the view is at " + view.address());
      int status;
      try {
        status = work.run(view);
      } catch (BadInputException | FailureException | IOException e) {
        view.end(true, "It has stopped: " + e.getMessage());
        throw e;
      }
      boolean stopped = status != 0 || interrupt.requested();
      view.end(
          false,
          interrupt.requested()
              ? "It has been stopped from the terminal."
              : stopped
                  ? "It has stopped. The terminal says more."
                  : "It has finished. The terminal has the results.");
      if (!stopped && console.inIsTerminal() && console.errIsTerminal()) {
        console.out().flush();
        console.awaitEnter(
            "The view stays open at " + view.address(), "close it", interrupt::requested);
      }
      return status;
    }
  }

  private static LiveView open(Console console) {
    try {
      return new LiveView(
          fault -> console.aside("the view has failed (" + fault + "); the work goes on."));
    } catch (IOException e) {
      throw new FailureException(
          "--view could not open a port on 127.0.0.1 (" + e.getMessage() + ").", e);
    }
  }
}
