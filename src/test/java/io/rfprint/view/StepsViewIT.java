package io.rfprint.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Progress;
import io.rfprint.campaign.Campaign;
import io.rfprint.campaign.Operator;
import io.rfprint.campaign.RunSummary;
import io.rfprint.campaign.Watcher;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What the page says of sweeps, days, waits and pauses. */
class StepsViewIT extends Viewing {
  private static final String SWEEP =
      """
      exchanges: 5
      radios: {alice: {model: B210}, a: {model: B205mini}}
      conditions: {los: {}, nlos: {wait: Move}}
      sweep: {tx_gain_change: [0 dB, 1 dB, 2 dB, 3 dB, 4 dB, 5 dB]}
      """;

  private static final String STATIONS =
      """
      name: home
      frames: 5
      radios: {alice: {model: B210}}
      stations: {laptop: {mac: "02:00:00:00:00:01"}, phone: {mac: "02:00:00:00:00:02"}}
      conditions: {mon: {}, tue: {wait: Move}}
      """;

  @Test
  @Tag("long")
  void aSweepIsComparedWithTheSameGainInAnotherPlace() throws Exception {
    Path lab = write(SWEEP);
    Path out = folder.resolve("out");
    AtTerminal run = atTerminal("run", lab, "--out", out);
    run.await("(Press Enter) to go on");
    run.pressEnter();
    browser.open(run.await("stays open at (\\S+)\n"));
    browser.awaitText("#title", "Ended");
    String live = browser.text("#link1 .fingerprints");
    run.finish().succeeded();

    viewEnded("run", lab, "--out", out);

    assertThat(List.of(live, browser.text("#link1 .fingerprints")))
        .allSatisfy(text ->
            assertThat(text)
                .containsPattern(
                    "RAW fingerprint\\sr = (-|0\\.[0-7]).* with los tx_gain_change=5dB")
                .containsPattern("RC fingerprint\\sr = \\S+ with los tx_gain_change=5dB")
                .doesNotContain("=4dB"));
  }

  @Test
  void aSweepInOnePlaceHasNothingToCompare() throws Exception {
    viewEnded(
        "run", write(SWEEP.replace(", nlos: {wait: Move}", "")), "--out", folder.resolve("out"));

    assertThat(browser.text("#link1")).contains("nothing to compare").doesNotContain("r =");
  }

  @Test
  void aLaterDayNamesItsAliceAndSaysThatThePlaceIsTheSame() throws Exception {
    Path lab =
        write(
            """
            exchanges: 5
            radios: {alice: {model: B210}, rx2: {model: B210}, a: {model: B205mini}}
            conditions:
              mon: {place: lab, factors: {day: 1}}
              tue: {place: lab, factors: {day: 2}, pause: 24 h, power_cycle: true, alice: rx2}
            """);
    viewEnded("run", lab, "--out", folder.resolve("out"));

    assertThat(browser.text("#scene"))
        .contains("place lab", "day 2", "Alice is rx2", "power cycle", "24.0 h", "skips");
    assertThat(browser.text("#link1")).contains("with mon, in the same place");
  }

  @Test
  @Tag("long")
  void stationsAreNotSilentWhileTheOperatorIsAwaited() throws Exception {
    AtTerminal run = atTerminal("run", write(STATIONS), "--out", folder.resolve("out"));
    browser.open(run.await("the view is at (\\S+)\n"));

    browser.awaitText("#title", "Waiting for you: home, before tue");
    requireNoBlame();
  }

  /** The pause comes before any radio is opened, so none is needed. */
  @Test
  @Tag("long")
  void stationsAreNotSilentDuringAPause() throws Exception {
    Campaign real =
        Campaign.parse(
            STATIONS.replace("B210", "B210, serial: NONE").replace("mon: {}", "mon: {pause: 1 h}"),
            "lab.yaml");
    CompletableFuture<Boolean> stop = new CompletableFuture<>();
    try (LiveView view = new LiveView(stop::completeExceptionally)) {
      Operator operator =
          new Operator() {
            @Override
            public boolean wantsToStop() {
              return stop.isDone();
            }

            @Override
            public Watcher watcher() {
              return view;
            }
          };
      FutureTask<RunSummary> run =
          new FutureTask<>(() -> real.run(folder.resolve("out"), operator, Progress.SILENT));
      new Thread(run).start();
      try {
        browser.open(view.address().toString());
        browser.awaitText("#title", "Paused: home, before mon");
        assertThat(browser.text("#instruction")).contains("pausing for 1 h");
        requireNoBlame();
      } finally {
        stop.complete(true);
        run.get();
      }
    }
  }

  @Test
  @Tag("long")
  void aStationThatSendsNothingIsSilent() throws Exception {
    String lab =
        STATIONS.replace("02\"}", "02\", traffic: 0}").replace("frames: 5", "frames: 5000");
    viewEnded("run", write(lab + "silence: 4 s"), "--out", folder.resolve("out"));

    assertThat(browser.text("#tiles .failing")).contains("phone");
    assertThat(browser.text("#whole")).contains("1 good, 0 poor, 1 failing");
    assertThat(browser.text("#link2 .advice")).contains("not heard");
  }

  /** A station counts as silent after two seconds, which is eight states. */
  private void requireNoBlame() throws Exception {
    browser.value("(window.n = 0, (window.e = new EventSource('events')).onmessage = () => n++)");
    browser.await("n > 10");
    assertThat(browser.text("#tiles")).contains("laptop", "waiting").doesNotContain("silent");
    assertThat(browser.text("body")).doesNotContain("not heard");
  }
}
