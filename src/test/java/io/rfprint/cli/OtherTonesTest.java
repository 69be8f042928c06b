package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.SharedData;
import io.rfprint.Signals;
import io.rfprint.capture.Dataset;
import io.rfprint.evaluation.Enrolled;
import io.rfprint.feature.Feature;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Part;
import io.rfprint.storage.NpyHeader;
import io.rfprint.wifi.Tones;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Channel state information on other subcarriers than a legacy frame's, from file to model. */
class OtherTonesTest {
  private static final List<Integer> HT =
      IntStream.rangeClosed(-28, 28).filter(k -> k != 0).boxed().toList();

  @TempDir Path folder;

  /** Frames × tones: one echo for the room, a rough ripple for the device, and a little noise. */
  private Path matrix(String name, List<Integer> subcarriers, int device, int room)
      throws IOException {
    SplittableRandom noise = new SplittableRandom(name.hashCode());
    ByteBuffer values =
        ByteBuffer.allocate(80 * subcarriers.size() * 16).order(ByteOrder.LITTLE_ENDIAN);
    for (int frame = 0; frame < 80; frame++) {
      if (name.startsWith("stuck") && frame % 2 == 1) {
        // An ESP32 gives many reports twice.
        values.put(
            values.array(), values.position() - 16 * subcarriers.size(), 16 * subcarriers.size());
        continue;
      }
      for (int k : subcarriers) {
        double ripple = 1 + 0.05 * new SplittableRandom(1000L * device + k).nextGaussian();
        Complex tone =
            new Complex(0, -2 * Math.PI * k * (1 + room) / 64)
                .exp()
                .multiply(0.4)
                .add(1)
                .multiply(ripple);
        if (name.startsWith("stuck") && k == 1) {
          values.putDouble(frame == 40 ? 2.5 : 2).putDouble(0);
          continue;
        }
        values
            .putDouble(tone.getReal() + 0.01 * noise.nextGaussian())
            .putDouble(tone.getImaginary() + 0.01 * noise.nextGaussian());
      }
    }
    try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
      new NpyHeader("<c16", List.of(80L, (long) subcarriers.size()), false).write(out);
      out.write(values.array());
    }
    return folder.resolve(name);
  }

  private Path dataset() throws IOException {
    Rooms rooms = new Rooms(folder);
    for (int n = 0; n < 6; n++) {
      rooms.row(matrix(n + ".npy", HT, n % 3, n / 3).toString(), "device" + n % 3, "room" + n / 3);
    }
    return rooms.manifest();
  }

  @Test
  void theyTravelThroughFeatureFilesAndReports() throws IOException {
    Path manifest = dataset();
    JsonNode direct =
        Cli.run(
                "evaluate",
                manifest,
                "--method",
                "micro",
                "--no-intruders",
                "--json",
                "--report",
                folder.resolve("r.html"))
            .json();

    assertThat(direct.at("/across_conditions/0/accuracy").asDouble()).isGreaterThan(0.95);
    assertThat(Labs.files(folder.resolve("r-figures"), ".csv"))
        .anySatisfy(file -> assertThat(Files.readString(file)).contains(",-28"));
    for (String name : List.of("f.csv", "f.npz")) {
      Cli.run("extract", manifest, "--method", "micro", "--out", folder.resolve(name)).succeeded();
      assertThat(
              Cli.run("evaluate", folder.resolve(name), "--no-intruders", "--json")
                  .json()
                  .get("results"))
          .isEqualTo(direct.get("results"));
    }
    assertThat(Files.readAllLines(folder.resolve("f.csv")).get(0))
        .contains(",k-28,", ",k28,k-28b,");
  }

  @Test
  void aModelKnowsItsTonesAndRefusesOthers() throws IOException {
    Path model = folder.resolve("model.json");
    Cli.run("enroll", dataset(), "--out", model).succeeded();

    assertThat(Enrolled.read(model).subcarriers()).isEqualTo(HT);
    assertThat(
            Cli.run("identify", model, matrix("new.npy", HT, 1, 0), "--json")
                .json()
                .findValuesAsText("nearest"))
        .hasSize(80)
        .containsOnly("device1");
    Cli.run("identify", model, matrix("legacy.npy", Tones.SUBCARRIERS, 1, 0))
        .refused("52 legacy tones", "56 ht20 tones");
  }

  @Test
  void aToneThatIsNearlyConstantInOneFileIsLeftOutOfAll() throws IOException {
    Path out = folder.resolve("f.csv");
    Cli run =
        Cli.run(
            "extract",
            matrix("wide.npy", HT, 0, 0),
            matrix("stuck.npy", HT, 1, 0),
            "--method",
            "raw",
            "--out",
            out);

    assertThat(run.succeeded().err()).contains("stuck.npy", "without subcarrier 1.");
    assertThat(Files.readAllLines(out)).hasSize(161).first().asString().contains(",k-1,k2,");
  }

  @Test
  void differentTonesNeverMeetInOneScore() throws IOException {
    Path wide = matrix("wide.npy", HT, 0, 0);
    Path legacy = matrix("legacy.npy", Tones.SUBCARRIERS, 1, 0);
    Cli.run("extract", wide, "--method", "raw", "--out", folder.resolve("wide.npz")).succeeded();
    Cli.run("extract", legacy, "--method", "raw", "--out", folder.resolve("legacy.csv"))
        .succeeded();

    Cli.run(
            "evaluate",
            new Rooms(folder).row("wide.npy", "a", "x").row("legacy.npy", "b", "x").manifest())
        .refused("wide.npy", "legacy.npy", "cannot be compared");
    Cli.run("evaluate", folder.resolve("wide.npz"), folder.resolve("legacy.csv"))
        .refused("cannot be compared");
  }

  @Test
  void aMethodThatKnowsOnlyTheLegacyTonesGetsThoseAmongTheOthers() throws IOException {
    Method old =
        new Method() {
          @Override
          public String name() {
            return "old";
          }

          @Override
          public Set<Part> needs() {
            return Set.of(Part.LONG);
          }

          @Override
          public double[] extract(Observation observation) {
            return amplitudes(observation.tones(Part.LONG));
          }
        };
    List<Feature> features = new ArrayList<>();
    Feature.forEach(
        Dataset.open(matrix("wide.npy", HT, 0, 0)),
        List.of(old, Methods.named("raw")),
        features::add,
        Progress.SILENT);

    assertThat(features.get(0).values())
        .containsExactly(
            Signals.standardised(Arrays.copyOfRange(features.get(1).values(), 2, 54)),
            within(1e-9));
  }

  @Test
  void framesListsTheReportsAndEndsWithWhatTheFileHolds() throws IOException {
    Path file = SharedData.path("data/cases/nexmon-two-cores.pcap");
    JsonNode document = Cli.run("frames", file, "--json").json();

    assertThat(document.get("frames")).hasSize(80);
    assertThat(document.at("/holds/0/antennas").toString()).isEqualTo("{\"0\":40,\"1\":40}");
    assertThat(Cli.run("frames", file).succeeded().out())
        .contains("It holds 80 reports", "kinds of frame: 52 legacy tones (80)");
    Cli.run("frames", file, "--rate", "20e6").refused("--rate does not apply");
  }
}
