package io.rfprint.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.FailureException;
import io.rfprint.Version;
import io.rfprint.campaign.Campaign;
import io.rfprint.campaign.Checkup;
import io.rfprint.cli.Main;
import io.rfprint.cli.flags.ViewFlag;
import io.rfprint.cli.print.CheckupPrinter;
import io.rfprint.cli.print.Console;
import io.rfprint.dsp.Kernel;
import io.rfprint.radio.gnuradio.GnuRadio;
import io.rfprint.radio.uhd.Uhd;
import io.rfprint.radio.usrp.NativeParts;
import io.rfprint.report.Table;
import io.rfprint.view.LiveView;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code rfprint doctor}. */
@Command(
    name = "doctor",
    header = "Check libraries, radios and links before a campaign.",
    description =
        "Lists libraries and the radios on USB. Given a campaign, it opens its radios and TRANSMITS"
            + " a few hundred exchanges on each link, to measure it and say what to change. See"
            + " docs/hardware.md.")
@API(status = INTERNAL)
public final class DoctorCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Parameters(
      arity = "0..1",
      paramLabel = "CAMPAIGN.yaml",
      description = "The campaign whose links to check.")
  private @Nullable Path file;

  @Option(
      names = "--condition",
      paramLabel = "C",
      description = "Whose settings to use. Default: the first.")
  private @Nullable String condition;

  @Option(
      names = "--network",
      description =
          "Also search for N2x0 and X3x0 radios, by a broadcast on every network of this computer.")
  private boolean network;

  @Option(
      names = {"-y", "--yes"},
      description = "Do not wait for the operator.")
  private boolean yes;

  @Option(names = "--json", description = "Print the findings as JSON.")
  private boolean json;

  @Mixin private ViewFlag viewFlag;

  private record Library(String name, @Nullable String version, @Nullable String problem) {
    static Library of(String name, Supplier<String> version) {
      try {
        return new Library(name, version.get(), null);
      } catch (FailureException e) {
        return new Library(name, null, e.getMessage());
      }
    }
  }

  private record Document(
      List<Library> libraries, List<String> found, @Nullable Checkup campaign) {}

  @Override
  public Integer call() throws IOException {
    Campaign campaign = file == null ? null : Campaign.read(file);
    if (campaign == null && viewFlag.given()) {
      throw new BadInputException(
          "--view shows a campaign's links. Give its file, as in `rfprint doctor lab.yaml"
              + " --view`.");
    }
    return viewFlag.around(
        main,
        view -> {
          if (view == null || campaign == null) {
            return check(campaign, null);
          }
          view.doing("Checking the links", campaign.emulated());
          int status = check(campaign, view);
          keepMeasuring(campaign, view);
          return status;
        });
  }

  private void keepMeasuring(Campaign campaign, LiveView view) {
    Console console = main.console();
    console.out().flush();
    console.aside("measuring for the view, until Ctrl-C.");
    view.doing("Measuring the links", campaign.emulated());
    try (TerminalOperator operator =
        new TerminalOperator(console, TerminalOperator.Waits.SKIP, view)) {
      campaign.watchLinks(condition, operator, console);
    }
  }

  private int check(@Nullable Campaign campaign, @Nullable LiveView view) throws IOException {
    Console console = main.console();
    Library uhd = Library.of("UHD", Uhd::version);
    List<Library> libraries =
        List.of(
            new Library("rfprint", Version.NUMBER, null),
            new Library("Java", Runtime.version().toString(), null),
            uhd,
            Library.of("virtual USRP", () -> NativeParts.virtualUsrp().toString()),
            Library.of("GNU Radio", GnuRadio::version),
            Kernel.BUILT != null
                ? new Library("native kernel", "AVX2", null)
                : new Library(
                    "native kernel",
                    null,
                    "it only makes the receiver quicker; see docs/installing.md."));
    List<String> found = new ArrayList<>();
    if (uhd.version != null) {
      found.addAll(Uhd.findOnUsb());
      found.addAll(network ? Uhd.findByBroadcast() : List.of());
    }
    if (!json) {
      print(libraries, found, uhd.version != null, console);
    }
    Checkup checkup = null;
    if (campaign != null) {
      try (TerminalOperator operator =
          new TerminalOperator(
              console, yes ? TerminalOperator.Waits.SKIP : TerminalOperator.Waits.ASK, view)) {
        checkup = campaign.check(condition, operator, console);
      }
    }
    if (json) {
      console.json(new Document(libraries, found, checkup));
    } else if (checkup != null) {
      CheckupPrinter.print(checkup, console);
    }
    return checkup == null || checkup.advice().isEmpty() ? 0 : Main.FAILED;
  }

  private void print(
      List<Library> libraries, List<String> found, boolean searched, Console console) {
    Table.Builder table = new Table.Builder(2, "library", "version");
    libraries.forEach(library ->
        table.add(
            library.name,
            Objects.requireNonNullElse(library.version, "missing: " + library.problem)));
    console.print(table.build());
    if (searched) {
      console.println(
          "\nRadios on USB"
              + (network ? " and the network: " : ": ")
              + (found.isEmpty() ? "none" : ""));
      found.forEach(args -> console.println("  " + args));
      if (!network) {
        console.println(
            "Radios on Ethernet were not searched for; --network does that, by broadcast.");
      }
    }
    console.out().flush();
  }
}
