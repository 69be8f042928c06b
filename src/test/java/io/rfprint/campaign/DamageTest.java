package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders that were harmed between two runs. With real radios, nothing could be captured again. */
class DamageTest {
  private static final String LAB = Labs.SMALL.replace("30", "12");

  @TempDir Path folder;
  private Path file;
  private Path out;

  @BeforeEach
  void stopInsideTheSecondCondition() throws IOException {
    file = Files.writeString(folder.resolve("lab.yaml"), LAB);
    out = folder.resolve("out");
    Operator operator =
        new Operator() {
          @Override
          public boolean wantsToStop() {
            return out.resolve("02-nlos/02-b.sigmf-data").toFile().length() > 20_000;
          }
        };
    assertThat(Campaign.read(file).run(out, operator, Progress.SILENT).complete()).isFalse();
  }

  private void assertRefusedAndLeftAlone(Path campaign, String... parts) throws IOException {
    Map<String, String> before = Labs.checksums(out, "");
    Cli.run("run", campaign, "--out", out).refused(parts);
    assertThat(Labs.checksums(out, "")).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "02-nlos/exchanges.jsonl",
        "02-nlos/01-a.sigmf-data",
        "02-nlos/01-a.challenges.sigmf-data",
        "02-nlos/01-a.sigmf-journal",
        "01-los/exchanges.jsonl",
        "01-los/02-b.sigmf-meta",
        "01-los/02-b.sigmf-data"
      })
  void aLostFileNeverCostsTheOthers(String lost) throws IOException {
    Files.delete(out.resolve(lost));
    assertRefusedAndLeftAlone(file, "is damaged", "move it out");

    Files.move(out.resolve(lost).getParent(), folder.resolve("aside"));
    Cli.run("run", file, "--out", out).succeeded();
    assertThat(Labs.features(out, "cr")).hasSize(48);
  }

  @Test
  void theFoldersOwnCopyCannotBeEditedIntoAnotherCampaign() throws IOException {
    Path edited = Files.writeString(out.resolve("campaign.yaml"), LAB + "eta: 4");
    assertRefusedAndLeftAlone(edited, "eta: 2 → 4", "--amend");
    Files.delete(out.resolve("versions/1.yaml"));
    assertRefusedAndLeftAlone(edited, "no longer holds", "versions/1.yaml");
  }

  @Test
  void aRenamedStepIsNotCapturedAgain() throws IOException {
    Files.move(out.resolve("01-los"), out.resolve("01-kitchen"));
    assertRefusedAndLeftAlone(file, "01-kitchen", "old name");
  }

  @Test
  void analysisSaysWhatIsMissingAndRefusesCopies() throws IOException {
    Cli.run("run", file, "--out", out).succeeded();
    for (String ending : List.of("meta", "data")) {
      Files.move(out.resolve("01-los/01-a.sigmf-" + ending), folder.resolve("a.sigmf-" + ending));
    }
    assertThat(
            Cli.run("extract", out, "--method", "raw", "--out", folder.resolve("f.csv"))
                .succeeded()
                .err())
        .contains("01-a.sigmf-meta belongs to the campaign and is missing");

    for (String ending : List.of("meta", "data")) {
      Files.copy(
          out.resolve("01-los/02-b.sigmf-" + ending), out.resolve("01-los/copy.sigmf-" + ending));
    }
    Cli.run("evaluate", out).refused("holds the same samples as");
  }
}
