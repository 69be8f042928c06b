package io.rfprint.cli.flags;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.FailureException;
import io.rfprint.cli.Interrupt;
import io.rfprint.cli.Main;
import io.rfprint.cli.print.Console;
import io.rfprint.report.Recipe;
import io.rfprint.view.LiveView;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

  private static final String STOPPED = "It has been stopped from the terminal.";

  @Option(
      names = "--view",
      description =
          "Show the work live in a browser, at an address on this computer that is printed. See"
              + " docs/view.md.")
  private boolean given;

  public boolean given() {
    return given;
  }

  /** Lets the view's advice name the command that captures a device of this campaign again. */
  public static void offerRedo(@Nullable LiveView view, Path campaign, Path out) {
    if (view != null) {
      String run =
          Stream.of(
                  System.getProperty("rfprint.launcher", "rfprint"), "run", campaign, "--out", out)
              .map(word -> Recipe.quoted(word.toString()))
              .collect(Collectors.joining(" "));
      view.redoesWith(device ->
          run + " --amend --redo" + (device.startsWith("-") ? "=" : " ") + Recipe.quoted(device));
    }
  }

  public int around(Main main, Work work) throws IOException {
    if (!given) {
      return work.run(null);
    }
    Console console = main.console();
    LiveView view = open(console);
    // The interrupt is closed last, so that after Ctrl-C the page still learns that it has ended.
    try (Interrupt interrupt =
            Interrupt.briefly(() -> {
              view.end(false, STOPPED);
              view.close();
            });
        view) {
      // Not a note, since notes go into reports, and the address holds the token.
      console.aside("the view is at " + view.address());
      int status;
      try {
        status = work.run(view);
        view.end(
            false,
            interrupt.requested()
                ? STOPPED
                : status != 0 ? "It has stopped. The terminal says more." : "It has finished.");
      } catch (IOException | RuntimeException e) {
        view.end(true, "It has stopped: " + Main.explain(e));
        status = main.failed(e);
      }
      console.out().flush();
      if (view.hasContent()
          && !interrupt.requested()
          && console.inIsTerminal()
          && console.errIsTerminal()) {
        console.end();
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
