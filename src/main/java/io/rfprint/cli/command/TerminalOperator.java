package io.rfprint.cli.command;

import io.rfprint.BadInputException;
import io.rfprint.FailureException;
import io.rfprint.campaign.Amendment;
import io.rfprint.campaign.Campaign;
import io.rfprint.campaign.LinkStatus;
import io.rfprint.campaign.Operator;
import io.rfprint.campaign.RunSummary;
import io.rfprint.campaign.Watcher;
import io.rfprint.cli.Interrupt;
import io.rfprint.cli.print.Console;
import io.rfprint.cli.print.StatusBoard;
import io.rfprint.feature.Observation;
import io.rfprint.view.LiveView;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The terminal as a campaign's operator. While it is open, Ctrl-C asks the work to stop. */
final class TerminalOperator implements Operator, AutoCloseable {
  private final Interrupt interrupt = new Interrupt();
  private final Console console;
  private final StatusBoard board;
  private final @Nullable Watcher watcher;
  private Waits waits;
  private boolean unattended;
  private @Nullable Consumer<Observation> decider;

  /** What is done where a campaign waits. */
  enum Waits {
    ASK,
    /** The first is already done; the later ones are asked. */
    READY,
    SKIP
  }

  TerminalOperator(Console console, Waits waits, @Nullable Watcher watcher) {
    this.watcher = watcher;
    this.console = console;
    this.waits = waits;
    board = new StatusBoard(console, System::nanoTime);
  }

  /**
   * For a built-in campaign, which must not be amended into another's folder. If the summary is not
   * complete, the user has been told how to carry on.
   */
  static RunSummary run(Campaign campaign, Path out, Console console, @Nullable LiveView view)
      throws IOException {
    if (!campaign.amendment(out).changes().isEmpty()) {
      throw new BadInputException(out, "holds a different campaign. Choose another --out.");
    }
    return run(campaign, out, false, console, Waits.ASK, view, null);
  }

  /**
   * The same, with leave to {@code amend} the folder, and giving {@code decider} each frame as it
   * is stored.
   */
  static RunSummary run(
      Campaign campaign,
      Path out,
      boolean amend,
      Console console,
      Waits waits,
      @Nullable LiveView view,
      @Nullable Consumer<Observation> decider)
      throws IOException {
    if (view != null && decider == null) {
      view.doing("Capturing", campaign.emulated());
    }
    try (TerminalOperator operator = new TerminalOperator(console, waits, view)) {
      operator.decider = decider;
      Amendment amendment =
          (amend || campaign.redoes()) && (view != null || waits == Waits.READY)
              ? campaign.amendment(out)
              : null;
      boolean changes = amendment != null && !amendment.changes().isEmpty();
      if (view != null) {
        view.amends(changes ? amendment : null);
      }
      if (changes && waits == Waits.READY) {
        operator.waits = Waits.ASK;
        console.note(
            "--ready does not count this time, because an amendment can change which wait comes"
                + " next. It does when you repeat the command.");
      }
      RunSummary summary =
          amend ? campaign.amend(out, operator, console) : campaign.run(out, operator, console);
      if (!summary.complete()) {
        console.note(
            "stopped. "
                + resumable(campaign, out)
                + (operator.unattended ? adviceOnWaits(decider != null) : ""));
      }
      return summary;
    } catch (FailureException e) {
      throw new FailureException(
          e.getMessage()
              + "\n"
              + resumable(campaign, out)
              + " If you change the campaign file, add --amend.",
          e);
    } catch (FileSystemException e) {
      throw e.getReason() == null || !Files.isDirectory(out)
          ? e
          : unwritable(campaign, out, e.getReason(), e);
    } catch (IOException e) {
      throw unwritable(campaign, out, String.valueOf(e.getMessage()), e);
    }
  }

  @Override
  public boolean wantsToStop() {
    return interrupt.requested();
  }

  @Override
  public boolean confirm(String instruction) {
    if (waits != Waits.ASK) {
      console.note(
          (waits == Waits.SKIP ? "not waiting (--yes): " : "taken as done (--ready): ")
              + instruction);
      waits = waits == Waits.READY ? Waits.ASK : waits;
      return true;
    }
    if (!console.inIsTerminal()) {
      unattended = true;
      console.note("the campaign waits for an operator, and there is no terminal: " + instruction);
      return false;
    }
    return console.awaitEnter(instruction, "go on, or Ctrl-C to stop", interrupt::requested);
  }

  @Override
  public boolean skipsWaits() {
    return waits == Waits.SKIP;
  }

  @Override
  public void status(List<LinkStatus> links) {
    board.show(links);
  }

  @Override
  public void stored(Supplier<Observation> frame) {
    if (decider != null) {
      decider.accept(frame.get());
    }
  }

  @Override
  public @Nullable Watcher watcher() {
    return watcher;
  }

  @Override
  public void close() {
    interrupt.close();
  }

  /** Live identification has no flags for waits. */
  private static String adviceOnWaits(boolean live) {
    return live
        ? " Run it at a terminal, or take the waits and one_by_one out of the file and add --amend."
        : " Run it at a terminal, or add --ready once that is done; --yes skips this and every"
            + " later wait.";
  }

  private static String resumable(Campaign campaign, Path out) {
    return "Every completed exchange is in "
        + out
        + "; the same command"
        + (campaign.redoes() ? " without --redo" : "")
        + " carries on from there.";
  }

  private static IOException unwritable(
      Campaign campaign, Path out, String reason, IOException cause) {
    return new IOException(
        reason + ".\n" + resumable(campaign, out).replaceFirst("\\.$", ""), cause);
  }
}
