package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.FailureException;
import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.campaign.store.Attempt;
import io.rfprint.campaign.store.AttemptTally;
import io.rfprint.cli.Cli;
import io.rfprint.exchange.Alice;
import io.rfprint.exchange.Cause;
import io.rfprint.exchange.Challenge;
import io.rfprint.exchange.JammedLink;
import io.rfprint.exchange.Outcome;
import io.rfprint.exchange.Responder;
import io.rfprint.feature.Feature;
import io.rfprint.radio.Model;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.emulated.Air;
import io.rfprint.radio.emulated.Environment;
import io.rfprint.radio.emulated.Hardware;
import io.rfprint.radio.emulated.Impairment;
import io.rfprint.radio.emulated.Profile;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Campaigns among other WiFi stations. */
class SharedBandTest {
  private static final String STILL_ROOM =
      """
      exchanges: 60
      radios:
        alice: {model: B210, hardware: {ideal: true}}
        a: {model: B210, hardware: {ideal: true, ripple: 10%%}}
        b: {model: B210, hardware: {ideal: true, ripple: 10%%}}
      conditions:
        room: {channel: B, path_loss: 52 dB, snr: 60 dB, doppler: 0, traffic: %d}
      """;

  private static final String PASSIVE =
      """
      frames: 25
      interval: 15 ms
      radios: {alice: {model: B210, hardware: {ideal: true}}}
      stations:
        a: {mac: "02:00:00:00:00:01", hardware: {ideal: true, ripple: 10%}, traffic: 200}
        b: {mac: "02:00:00:00:00:02", hardware: {ideal: true, ripple: 10%}, traffic: 70}
      conditions: {cable: {channel: flat, snr: 45 dB, traffic: 300}}
      """;

  @TempDir Path folder;

  @Test
  void noForeignOrStruckFrameIsStoredAsAReply() throws IOException {
    Path quiet = Labs.capture(STILL_ROOM.formatted(0), folder.resolve("quiet"));
    RunSummary busy = Campaign.parse(STILL_ROOM.formatted(3000), "f").run(folder.resolve("busy"));
    assertThat(busy.links())
        .allSatisfy(link ->
            assertThat(link.failed())
                .containsKeys(Cause.CHALLENGE_MISSED, Cause.REPLY_MISSED, Cause.INTERFERENCE));
    for (String method : List.of("raw", "cr", "pc", "rc")) {
      Map<String, double[]> clean = new HashMap<>();
      Labs.features(quiet, method)
          .forEach(feature -> clean.put(feature.observation().device(), feature.values()));
      assertThat(Labs.features(folder.resolve("busy"), method))
          .hasSize(120)
          .allSatisfy(feature -> {
            // The median, because a deep fade magnifies noise on a few tones. Another sender's
            // is about 1.
            double[] own = clean.get(feature.observation().device());
            assertThat(
                    StatUtils.percentile(
                        IntStream.range(0, 52)
                            .mapToDouble(k -> Math.abs(feature.values()[k] - own[k]))
                            .toArray(),
                        50))
                .as(method)
                .isLessThan(0.3);
            assertThat(feature.observation().snrDb()).isGreaterThan(24);
          });
    }
  }

  private static JammedLink fastRoom(int seed, Map<Impairment, Double> hardware) {
    return new JammedLink(
        seed,
        new Environment("r", Profile.D, seed % 2 == 0, 55, 30.0, 1, 30),
        new Hardware("d", false, hardware));
  }

  /** Without allowance for the radios' IQ imbalance and phase noise, 5% or more fail. */
  @ParameterizedTest
  @CsvSource({"1, 0.005", "3, 0.02"})
  void fadingAloneIsNotTakenForInterference(double phaseNoiseDegrees, double most) {
    List<Attempt> attempts = new ArrayList<>();
    for (int seed = 2001; seed <= 2006; seed++) {
      try (JammedLink link = fastRoom(seed, Map.of(Impairment.PHASE_NOISE, phaseNoiseDegrees))) {
        Stream.generate(link::quiet).limit(100).forEach(attempts::add);
      }
    }
    assertThat(attempts).filteredOn(Attempt::stored).hasSizeGreaterThan(500);
    assertThat(attempts)
        .filteredOn(attempt -> attempt.failure() == Cause.INTERFERENCE)
        .hasSizeLessThan((int) (most * attempts.size()));
  }

  /** The header decodes under so weak a burst, so only the comparison of copies can show it. */
  @ParameterizedTest
  @EnumSource
  void aBurstTwelveDecibelsDownIsCaughtInAFastRoom(JammedLink.Target target) {
    for (int seed = 2001; seed <= 2003; seed++) {
      try (JammedLink link = fastRoom(seed, Map.of())) {
        for (int n = 0; n < AttemptTally.CALIBRATIONS + 20; n++) {
          assertThat(link.quiet().failure()).isNull();
          if (n >= AttemptTally.CALIBRATIONS && n % 2 == 0) {
            assertThat(link.struck(target, 12).failure()).isEqualTo(Cause.INTERFERENCE);
          }
        }
      }
    }
  }

  @Test
  void amongTrafficADeviceAnswersOnlyItsOwnChallenges() {
    Air air = new Air(1, Environment.office("room", true));
    air.station(
        new RadioSetup("neighbour", Model.B210, 2412e6),
        Hardware.usual("n"),
        "02:00:00:00:00:09",
        1500);
    Function<String, Radio> radio =
        name -> air.radio(new RadioSetup(name, Model.B210, 2412e6), Hardware.usual(name));
    try (Responder named = new Responder(radio.apply("a"), 1);
        Responder other = new Responder(radio.apply("b"), 2)) {
      Alice alice = new Alice(radio.apply("alice"), 0);
      assertThat(
              IntStream.range(0, 60)
                  .mapToObj(n ->
                      alice.exchange(new Challenge(1, n, Set.of(), false, 40_000, 2, 0), named))
                  .filter(Outcome.Completed.class::isInstance)
                  .count())
          .isBetween(25L, 59L);
      assertThat(other.next(false)).isNull();
    }
  }

  @Test
  void aPassiveCampaignKeepsEachStationsOwnPreamblesAndNoPayload() throws IOException {
    Labs.capture(PASSIVE, folder);
    Map<String, List<Feature>> byDevice =
        Labs.features(folder, "raw").stream()
            .collect(Collectors.groupingBy(feature -> feature.observation().device()));
    assertThat(byDevice).containsOnlyKeys("a", "b");
    byDevice
        .values()
        .forEach(own ->
            assertThat(own)
                .hasSize(25)
                .allSatisfy(feature ->
                    assertThat(feature.values())
                        .containsExactly(own.get(0).values(), within(0.5))));
    assertThat(
            MathArrays.distance(
                byDevice.get("a").get(0).values(), byDevice.get("b").get(0).values()))
        .isGreaterThan(3);

    Path meta = folder.resolve("01-cable/01-a.sigmf-meta");
    assertThat(Cli.run("frames", meta, "--json").json().findValuesAsText("fcs_ok"))
        .hasSize(25)
        .containsOnly("null");
    List<Long> times =
        Json.MAPPER.readTree(meta.toFile()).findValues("core:global_index").stream()
            .map(JsonNode::asLong)
            .toList();
    assertThat(
            IntStream.range(1, 25)
                .mapToLong(n -> times.get(n) - times.get(n - 1))
                .min()
                .orElseThrow())
        .isGreaterThanOrEqualTo(300_000);
  }

  @Test
  void aStoppedPassiveCampaignResumesToTheSameFiles() throws IOException {
    Path broken = folder.resolve("broken");
    Campaign campaign = Campaign.parse(PASSIVE, "f");
    int runs = 0;
    for (boolean complete = false; !complete; runs++) {
      AtomicInteger asked = new AtomicInteger();
      Operator impatient =
          new Operator() {
            @Override
            public boolean wantsToStop() {
              return asked.incrementAndGet() > 150;
            }
          };
      complete = campaign.run(broken, impatient, Progress.SILENT).complete();
      assertThat(runs).isLessThan(100);
    }
    assertThat(runs).isGreaterThan(3);
    assertThat(Labs.seeded(broken))
        .isEqualTo(Labs.seeded(Labs.capture(PASSIVE, folder.resolve("whole"))));
  }

  @Test
  void aSilentStationStopsTheRun() {
    assertThatThrownBy(() ->
            Labs.capture(PASSIVE.replace("traffic: 70", "traffic: 0") + "silence: 1 s", folder))
        .isInstanceOf(FailureException.class)
        .hasMessageContaining("no usable frame of \"b\" (02:00:00:00:00:02) came for 1 s");
  }
}
