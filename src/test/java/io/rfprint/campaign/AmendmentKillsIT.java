package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Labs;
import io.rfprint.Launcher;
import io.rfprint.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AmendmentKillsIT {
  private static final int KILLS = Integer.getInteger("rfprint.kills", 8);
  private static final String LAB = Labs.SMALL.replace("exchanges: 30", "exchanges: 60");

  @TempDir Path folder;

  /** Half the kills fall among the amendment's first writes, and the others among its exchanges. */
  @Test
  @Tag("long")
  void killedAtRandomMomentsItEndsLikeAnUnbrokenAmendment() throws Exception {
    String amended =
        LAB.replace("60", "80")
            .replace(
                "a: {model: B205mini}", "c: {model: B210}\n  a: {model: B205mini, tx_gain: 75}")
            .replace("nlos]", "nlos, attic]");
    Path file = Files.writeString(folder.resolve("lab.yaml"), amended);
    Path whole = begun("whole");
    Campaign.read(file).amend(whole, Operator.ABSENT, Progress.SILENT);
    SplittableRandom random = new SplittableRandom(Long.getLong("rfprint.seed", 1));

    for (int kill = 0; kill < KILLS; kill++) {
      Path out = begun("out" + kill);
      List<byte[]> before = Holdings.samples(out);
      List<Path> untouched = names(out);
      long attempts = Labs.attempts(out);
      Launcher run =
          Launcher.start(folder, Map.of(), Launcher.SCRIPT, "run", file, "--out", out, "--amend");
      if (kill % 2 == 0) {
        while (names(out).equals(untouched) && run.process().isAlive()) {
          Thread.onSpinWait();
        }
        LockSupport.parkNanos(random.nextLong(150_000_000));
      } else {
        run.awaitAttempts(out, random.nextLong(attempts + 1, Labs.attempts(whole) - 100));
      }
      assertThat(run.process().destroyForcibly().waitFor()).as("killed by signal 9").isEqualTo(137);

      Holdings.assertStillHeld(before, out);
      assertThat(Holdings.counts(out).get("los/a")).isGreaterThanOrEqualTo(60);
      assertThat(Campaign.read(file).amend(out, Operator.ABSENT, Progress.SILENT).complete())
          .isTrue();
      assertThat(Labs.seeded(out)).isEqualTo(Labs.seeded(whole));
      Holdings.assertStillHeld(before, out);
    }
  }

  private Path begun(String name) throws IOException {
    Path out = folder.resolve(name);
    Campaign.parse(LAB, "lab.yaml")
        .run(out, Holdings.until(out.resolve("02-nlos/02-b.sigmf-data"), 200_000), Progress.SILENT);
    return out;
  }

  private static List<Path> names(Path out) throws IOException {
    try (Stream<Path> files = Files.list(out)) {
      return files.sorted().toList();
    }
  }
}
