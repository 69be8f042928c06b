package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rfprint.Labs;
import io.rfprint.capture.Dataset;
import io.rfprint.cli.Cli;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file that lists no methods gets those that there were when its campaign began. */
class DefaultBlocksTest {
  private static final String LAB = Labs.SMALL.replace("30", "3");

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Cli run(String text, String flag) throws IOException {
    return Cli.run(
        "run", Files.writeString(folder.resolve("lab.yaml"), text), "--out", out(), flag);
  }

  private List<String> served() {
    return Methods.servedBy(Dataset.open(out())).stream().map(Method::name).toList();
  }

  private List<String> blocksIn(String recording) throws IOException {
    return Json.MAPPER.readTree(out().resolve(recording).toFile()).findValuesAsText("method");
  }

  private ObjectNode record() throws IOException {
    return (ObjectNode) Json.MAPPER.readTree(out().resolve("run.json").toFile());
  }

  @Test
  void aNewCampaignHasTrcAlsoWhereItResumes() throws IOException {
    run(LAB, "--json").succeeded();
    PathUtils.deleteDirectory(out().resolve("02-nlos"));
    run(LAB, "--json").succeeded();
    assertThat(served()).contains("pc", "rc", "trc");
  }

  @Test
  void aCampaignThatTheReleaseBeganKeepsItsBlocks() throws IOException {
    PathUtils.copyDirectory(Path.of("src/test/fixtures/campaign-v1/killed"), out());
    String text = Files.readString(out().resolve("campaign.yaml"));
    assertThat(text).doesNotContain("methods");
    run(text, "--json").succeeded();
    assertThat(
            run(text.replaceFirst("exchanges: \\d+", "exchanges: 12"), "--amend").succeeded().err())
        .contains("exchanges:")
        .doesNotContain("methods");
    for (Path meta : Labs.files(out(), ".sigmf-meta")) {
      assertThat(meta).content().doesNotContain("\"trc\"");
    }
    assertThat(served()).contains("pc", "rc");
  }

  /** The demo's file listed the paper's methods in the release, and now lists none. */
  @Test
  void droppingTheReleasesListIsNoChangeAndNamingTrcIs() throws IOException {
    run(LAB + "methods: [raw, sl, cr, pc, rc]", "--json").succeeded();
    Json.write(out().resolve("run.json"), record().without("default_blocks"));
    PathUtils.deleteDirectory(out().resolve("02-nlos"));
    run(LAB, "--json").succeeded();
    assertThat(blocksIn("02-nlos/01-a.sigmf-meta")).containsOnly("pc", "rc");
    assertThat(run(LAB + "methods: [cr, pc, rc, trc]", "--json").err())
        .contains("methods: raw cr pc rc → raw cr pc rc trc");
  }

  @Test
  void aBlockOfALaterReleaseIsRefused() throws IOException {
    run(LAB, "--json").succeeded();
    ObjectNode record = record();
    record.withArray("default_blocks").add("later");
    Json.write(out().resolve("run.json"), record);
    assertThat(run(LAB, "--json").err()).contains("later", "Upgrade to resume it");
  }
}
