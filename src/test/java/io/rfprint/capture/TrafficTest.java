package io.rfprint.capture;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.rfprint.SharedData;
import io.rfprint.Signals;
import io.rfprint.cli.Cli;
import io.rfprint.dsp.Fir;
import io.rfprint.dsp.SampleStream;
import io.rfprint.dsp.Samples;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Transmitter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** OpenOFDM's real frames when impaired, labels by address, and signals that are not frames. */
class TrafficTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"20, 0, 0.5", "25, 0, 0", "30.72, 0, 0", "40, 0, 0", "20, 450e3, 0", "20, -450e3, 0"})
  void realFramesAreStillFound(double megahertz, double shiftHz, double dc) throws IOException {
    int found = 0;
    for (Map.Entry<String, List<String[]>> file :
        SharedData.rows("data/openofdm/frames.csv").stream()
            .collect(Collectors.groupingBy(row -> row[0]))
            .entrySet()) {
      Samples samples = Signals.readInt16(SharedData.path("data/openofdm/" + file.getKey()));
      samples.rotate(0, 2 * Math.PI * shiftHz / 20e6);
      samples.add(Forms.tone(samples.length(), dc * Math.sqrt(samples.power()), 0), 0);
      Path changed =
          Files.write(
              folder.resolve("a.cf32"),
              Signals.float32(
                  megahertz == 20 ? samples : Forms.resampled(samples, megahertz / 20)));
      List<JsonNode> starts =
          Cli.run("frames", changed, "--rate", megahertz + "M", "--json")
              .json()
              .findValues("start");
      for (String[] row : file.getValue()) {
        found +=
            starts.stream()
                    .anyMatch(start ->
                        Math.abs(start.asLong() * 20 / megahertz - Long.parseLong(row[1])) <= 5)
                ? 1
                : 0;
      }
    }
    System.out.println(megahertz + " MS/s, shift " + shiftHz + ", DC " + dc + ": " + found);
    assertThat(found).isGreaterThanOrEqualTo(400);
  }

  @Test
  void nineInTenRealFramesAreFoundAtFiveDecibels() throws IOException {
    Map<Integer, Integer> found = new TreeMap<>();
    Map<String, Samples> files = new HashMap<>();
    long seed = 0;
    for (String[] row : SharedData.rows("data/openofdm/frames.csv")) {
      if (!files.containsKey(row[0])) {
        files.put(row[0], Signals.readInt16(SharedData.path("data/openofdm/" + row[0])));
      }
      Samples frame = files.get(row[0]).slice(Integer.parseInt(row[1]), 560);
      for (int snrDb : List.of(-2, 0, 2, 3, 4, 5, 7, 10)) {
        Samples air =
            Signals.noise(2000, frame.slice(0, 320).power() / Math.pow(10, snrDb / 10.0), seed++);
        air.add(frame, 700);
        found.merge(
            snrDb,
            Signals.frames(air.stream()).stream()
                    .anyMatch(each -> Math.abs(each.start() - 700) <= 5)
                ? 1
                : 0,
            Integer::sum);
      }
    }
    System.out.println("found of 407, by SNR: " + found);
    assertThat(found.get(5)).isGreaterThanOrEqualTo(367);
  }

  @ParameterizedTest
  @CsvSource({"dc, 100", "tone, 100", "narrow, 10", "barker, 10", "bluetooth, 10"})
  @Tag("long")
  void otherSignalsAreNotFrames(String kind, int millions) {
    Samples noise = Signals.noise(1 << 16, 0.01, 1);
    SplittableRandom random = new SplittableRandom(1);
    long[] n = {0};
    double[] state = {0, 1};
    SampleStream stream =
        (into, at, most) -> {
          for (int k = at; k < at + most; k++) {
            long time = n[0]++;
            state[1] =
                time % (kind.equals("narrow") ? 200 : 20) == 0 && random.nextBoolean()
                    ? -state[1]
                    : state[1];
            state[0] =
                (state[0]
                        + (kind.equals("dc")
                            ? 0
                            : 0.4 + (kind.equals("bluetooth") ? 0.05 * state[1] : 0)))
                    % (2 * Math.PI);
            double level =
                switch (kind) {
                  case "narrow" -> state[1];
                  case "barker" ->
                      time % 5000 < 3000
                          ? state[1]
                              * ("+-++-+++---".charAt((int) (time % 20 * 11 / 20)) == '+' ? 1 : -1)
                          : 0;
                  case "bluetooth" -> time % 12_500 < 7000 ? 1 : 0;
                  default -> 1;
                };
            int pick = random.nextInt(noise.length());
            into.i()[k] = (float) (level * FastMath.cos(state[0])) + noise.i()[pick];
            into.q()[k] = (float) (level * FastMath.sin(state[0])) + noise.q()[pick];
          }
          return n[0] > millions * 1_000_000L ? SampleStream.END : most;
        };
    assertThat(Signals.frames(stream)).isEmpty();
  }

  @Test
  void framesAcrossPiecesAreFoundOnceOnAnyNumberOfThreads() throws IOException {
    Samples air = Signals.noise(6_400_000, 1e-3, 1);
    List<Long> starts = List.of((1L << 21) - 1, 2L << 21, (3L << 21) - 150);
    starts.forEach(start -> air.add(Signals.frame(), start));
    Path file = Files.write(folder.resolve("a.cf32"), Signals.float32(air));
    JsonNode frames = Cli.run("frames", file, "--threads", "1", "--json").json();
    assertThat(frames.findValues("start")).map(JsonNode::asLong).isEqualTo(starts);
    assertThat(frames.findValuesAsText("fcs_ok")).containsOnly("true");
    assertThat(Cli.run("frames", file, "--threads", "3", "--json").json()).isEqualTo(frames);
  }

  @Test
  void addressesLabelTrafficAndItsExportedPreambles() throws IOException {
    Samples air = Signals.noise(91 * 2000, 1e-3, 1);
    for (int n = 0; n < 91; n++) {
      byte[] bytes =
          ByteBuffer.allocate(24)
              .put(0, (byte) (n % 3 == 2 ? 0xd4 : 8))
              .put(15, (byte) (n == 90 ? 9 : n % 3))
              .array();
      air.add(
          Fir.of(1, n % 3 == 0 ? 0.3f : -0.3f)
              .apply(new Transmitter().frame(Rate.MBPS_12, MacFrame.withFcs(bytes))),
          500 + 2000L * n);
    }
    Path file = Files.write(folder.resolve("air.cf32"), Signals.float32(air));
    Cli run =
        Cli.run(
            "evaluate",
            file,
            "--label-by",
            "mac",
            "--method",
            "raw",
            "--shrinkage",
            "0.1",
            "--json");
    assertThat(run.json().at("/results/0/confusion").toString())
        .contains("00:00:00:00:00:01", "[[15,0],[0,15]]");
    assertThat(run.err()).contains("30 frames without a label", "left out: 00:00:00:00:00:09");
    assertThat(Cli.run("frames", file, "--mac", "00-00-00-00-00-01", "--json").json().get("frames"))
        .hasSize(30);

    Path out = folder.resolve("export");
    Cli.run("frames", file, "--export", out, "--plot", folder.resolve("air.svg")).succeeded();
    assertThat(folder.resolve("air.svg")).content().contains("91 frames");
    assertThat(out.resolve("01-air.sigmf-data")).hasSize(91 * (64 + 400) * 8);
    assertThat(
            Cli.run(
                    "evaluate",
                    out,
                    "--label-by",
                    "mac",
                    "--method",
                    "raw",
                    "--shrinkage",
                    "0.1",
                    "--json")
                .json()
                .at("/results/0/confusion"))
        .isEqualTo(run.json().at("/results/0/confusion"));
    assertThat(
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(
                    Files.readString(SharedData.path("data/sigmf/sigmf-schema.json")),
                    InputFormat.JSON)
                .validate(Files.readString(out.resolve("01-air.sigmf-meta")), InputFormat.JSON))
        .isEmpty();
    Cli.run("frames", file, "--export", out).refused("will not be overwritten");
  }
}
