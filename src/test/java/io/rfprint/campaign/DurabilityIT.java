package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Labs;
import io.rfprint.Launcher;
import io.rfprint.SharedData;
import io.rfprint.campaign.store.Attempt;
import io.rfprint.capture.Dataset;
import io.rfprint.cli.Cli;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.storage.JsonLines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DurabilityIT {
  /** {@code mvn verify -Drfprint.kills=20} is the long version. */
  private static final int KILLS = Integer.getInteger("rfprint.kills", 5);

  private static final String LAB =
      Labs.SMALL
          .replace("exchanges: 30", "exchanges: 120")
          .replace("[los, nlos]", "{los: {traffic: 200}, nlos: {}}");

  @TempDir Path folder;

  private void assertLikeAnUnbrokenRun(Path out, Path whole) throws IOException {
    assertThat(Labs.seeded(out)).isEqualTo(Labs.seeded(whole));
    assertThat(Evaluation.of(Dataset.open(out))).isEqualTo(Evaluation.of(Dataset.open(whole)));
    assertThat(Labs.files(out, "").stream().map(out::relativize))
        .isEqualTo(Labs.files(whole, "").stream().map(whole::relativize).toList());
  }

  /** Those that the logs say are complete. */
  private static long completed(Path out) throws IOException {
    long[] count = {0};
    for (Path log : Labs.files(out, "exchanges.jsonl")) {
      JsonLines.read(log, Attempt.class, attempt -> (count[0] += attempt.stored() ? 1 : 0) >= 0);
    }
    return count[0];
  }

  @Test
  @Tag("long")
  void killedAtRandomMomentsItEndsWithEveryExchangeExactlyOnce() throws Exception {
    Path file = Files.writeString(folder.resolve("lab.yaml"), LAB);
    Path whole = Labs.capture(LAB, folder.resolve("whole"));
    Path out = folder.resolve("out");
    SplittableRandom random = new SplittableRandom(Long.getLong("rfprint.seed", 1));
    // One kill is aimed at the moment when the first condition's files are being completed.
    long firstCondition = Files.readAllLines(whole.resolve("01-los/exchanges.jsonl")).size();
    for (long attempts :
        LongStream.concat(
                LongStream.of(firstCondition),
                random.longs(KILLS - 1, 1, Labs.attempts(whole) - 60))
            .sorted()
            .toArray()) {
      Launcher run = Launcher.start(folder, Map.of(), Launcher.SCRIPT, "run", file, "--out", out);
      run.awaitAttempts(out, Math.max(attempts, Labs.attempts(out) + 1));
      LockSupport.parkNanos(random.nextLong(5_000_000));
      assertThat(run.process().destroyForcibly().waitFor()).as("killed by signal 9").isEqualTo(137);
      if (completed(out) > 0) {
        assertThat((long) Labs.features(out, "cr").size())
            .isBetween(completed(out), completed(out) + 1);
      }
    }
    Launcher.run(folder, "run", file, "--out", out).succeeded();
    assertLikeAnUnbrokenRun(out, whole);
  }

  @Test
  @Tag("long")
  void aSecondProcessIsRefusedAndTheFirstIsUnharmed() throws Exception {
    Path file = Files.writeString(folder.resolve("lab.yaml"), LAB);
    Launcher first = Launcher.start(folder, Map.of(), Launcher.SCRIPT, "run", file, "--out", "out");
    first.awaitAttempts(folder.resolve("out"), 1);
    first.signal("STOP");
    Cli.run("run", file, "--out", folder.resolve("out")).refused("another rfprint is capturing");
    first.signal("CONT");
    first.finish().succeeded();
    assertLikeAnUnbrokenRun(folder.resolve("out"), Labs.capture(LAB, folder.resolve("whole")));
  }

  @Test
  @Tag("long")
  void aFullDiskLosesNothingAndTheRunCarriesOnOnceThereIsRoom() throws Exception {
    Files.writeString(folder.resolve("lab.yaml"), LAB);
    Files.createDirectory(folder.resolve("disk"));
    String[] namespace = {"unshare", "--mount", "--map-root-user", "sh", "-ec"};
    SharedData.require(
        Files.exists(Path.of("/usr/bin/unshare"))
            && Launcher.start(folder, Map.of(), with(namespace, "mount -t tmpfs none disk"))
                    .finish()
                    .status()
                == 0,
        "needs a mount namespace, for a small disk");
    // The first size fills up among the exchanges, the later ones around a condition's last files.
    String script =
        """
        mount -t tmpfs -o size=900k none disk
        for size in 2200k 2300k 2400k 20m; do
          if "$0" run lab.yaml --out disk/out; then exit 9; else [ $? -eq 1 ]; fi
          cp -r disk/out "full-$size"
          mount --options-mode ignore -o remount,size=$size disk
        done
        "$0" run lab.yaml --out disk/out
        cp -r disk/out out
        """;
    Cli run =
        Launcher.start(folder, Map.of(), with(namespace, script, Launcher.SCRIPT))
            .finish()
            .succeeded();
    assertThat(run.err())
        .contains("the disk has", "No space left on device", "the same command carries on");
    for (String size : List.of("2200k", "2300k", "2400k", "20m")) {
      Path full = folder.resolve("full-" + size);
      assertThat((long) Labs.features(full, "cr").size())
          .isGreaterThan(50)
          .isBetween(completed(full), completed(full) + 1);
    }
    assertLikeAnUnbrokenRun(folder.resolve("out"), Labs.capture(LAB, folder.resolve("whole")));
  }

  private static Object[] with(String[] first, String... more) {
    return Stream.concat(Arrays.stream(first), Arrays.stream(more)).toArray();
  }
}
