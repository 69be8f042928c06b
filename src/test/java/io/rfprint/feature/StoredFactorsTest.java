package io.rfprint.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Factors;
import io.rfprint.capture.Selection;
import io.rfprint.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredFactorsTest {
  private static final Path STORED = Path.of("src/test/fixtures");
  private static final Path CAMPAIGN = STORED.resolve("campaign-v1/finished");

  @TempDir Path folder;

  /** Four recordings of four frames each. */
  private Path manifest() throws IOException {
    PathUtils.copyDirectory(CAMPAIGN, folder.resolve("lab"));
    return Files.writeString(
        folder.resolve("set.csv"),
        """
        file,device,condition,place,session,Day Time,Gerät
        lab/01-los/01-a.sigmf-meta,a,near,"=hall, north",1,-3,
        lab/01-los/02-b.sigmf-meta,b,near,"=hall, north",1,-3,
        lab/02-nlos/01-a.sigmf-meta,a,far,küche,,noon,𝛼
        lab/02-nlos/02-b.sigmf-meta,b,far,küche,,noon,𝛼
        """);
  }

  private Path extract(Path input, String method, String name) {
    Cli.run("extract", input, "--method", method, "--out", folder.resolve(name)).succeeded();
    return folder.resolve(name);
  }

  private static FeatureFiles open(Path... files) {
    return Objects.requireNonNull(FeatureFiles.open(List.of(files), Progress.SILENT));
  }

  private static List<FeatureRow> rows(FeatureFiles files) {
    List<FeatureRow> rows = new ArrayList<>();
    files.forEach(files.methods(), rows::add, Progress.SILENT);
    return rows;
  }

  @ParameterizedTest
  @ValueSource(strings = {"f.csv", "f.npz"})
  void aManifestsLabelsAndEachGroupsLeastSignatureComeBack(String name) throws IOException {
    Path manifest = manifest();
    extract(manifest, "raw", name);
    FeatureFiles files = open(extract(manifest, "rc:frames=2", name));
    String origin = folder.resolve("set").toString();
    assertThat(rows(files).stream().map(FeatureRow::factors).distinct())
        .containsExactly(
            new Factors(
                Map.of("place", "=hall, north", "session", "1"),
                Map.of("day_time", "-3", Factors.SETTINGS, "frequency=2412MHz"),
                origin),
            new Factors(
                Map.of("place", "küche"),
                Map.of("day_time", "noon", "gerät", "𝛼", Factors.SETTINGS, "frequency=2412MHz"),
                origin));
    assertThat(files.signed()).isTrue();
    List<Feature> frames = Labs.features(manifest, "rc");
    List<FeatureRow> rows = rows(files);
    assertThat(rows).hasSize(8);
    for (int n = 0; n < rows.size(); n++) {
      assertThat(rows.get(n).signatures())
          .containsExactly(
              Math.min(frames.get(2 * n).signatures()[0], frames.get(2 * n + 1).signatures()[0]));
    }
  }

  @Test
  void aSpreadsheetFindsNoFormulaAndNoLongNumberAndTheFeatureComesLast() throws IOException {
    List<String> lines = Files.readAllLines(extract(manifest(), "rc", "f.csv"));
    assertThat(lines.get(0))
        .contains(
            ",limited,folder,factor_place,factor_session,extra_day_time,extra_radio_settings,extra_gerät,transmitter,signature,kind,k-26,")
        .endsWith(",k26");
    assertThat(lines.get(1))
        .containsPattern(",\"'=hall, north\",1,'-3,frequency=2412MHz,,[^,]*,x[0-9a-f]{16},");

    Path rounded =
        Files.write(
            folder.resolve("rounded.csv"),
            List.of(lines.get(0), lines.get(1).replaceFirst(",x\\w{16},", ",1.2E+18,")));
    Cli.run("evaluate", rounded).refused("rounded.csv:2", "signature", "1.2E+18");
  }

  @ParameterizedTest
  @ValueSource(strings = {"features.csv", "features.npz"})
  void theReleasesFilesGiveWhatTheirNamesShow(String name) {
    Path old = STORED.resolve("features-v1").resolve(name);
    assertThat(rows(open(old)).stream().map(FeatureRow::factors).distinct())
        .containsExactly(
            new Factors(Map.of("place", "los"), Map.of(), "campaign-v1/finished"),
            new Factors(Map.of("place", "nlos"), Map.of(), "campaign-v1/finished"));
    assertThat(rows(open(old))).allMatch(row -> row.signatures().length == 0);
    assertThat(open(old, extract(CAMPAIGN, "raw", "new.npz")).signed()).isFalse();
  }

  @Test
  void anOldFilesSweepIsReadFromItsConditions() throws IOException {
    String old =
        Files.readString(STORED.resolve("features-v1/features.csv"))
            .replace(",los,", ",los tx_gain=60dB repeat=2,")
            .replace("campaign-v1/finished/01-los", ".\\monday\\01-los")
            .replace("campaign-v1/finished/02-nlos", "loose");
    assertThat(
            rows(open(Files.writeString(folder.resolve("f.csv"), old))).stream()
                .map(FeatureRow::factors)
                .distinct())
        .containsExactly(
            new Factors(
                Map.of("place", "los", "tx_gain", "60dB", "repeat", "2"), Map.of(), "monday"),
            new Factors(Map.of("place", "nlos"), Map.of(), ""));
  }

  @Test
  void aSelectionKeepsItsRowsAndRefusesWhatNoRowHas() throws IOException {
    FeatureFiles files = open(extract(manifest(), "rc", "f.npz"));
    assertThat(rows(files.select(Selection.ALL.where("day_time=noon").exclude("device=a"))))
        .hasSize(4)
        .allMatch(row -> row.file().endsWith("02-nlos/02-b.sigmf-meta"))
        .allMatch(
            row -> row.factors().values().equals(Map.of("place", "küche", "day_time", "noon")));
    Map.of(
            Selection.ALL.where("plaec=küche"), "--where plaec=küche: ",
            Selection.ALL.exclude("place=attic"), "no place \"attic\"",
            Selection.ALL.exclude("device=c"), "no device \"c\"",
            Selection.ALL.where("place=küche").where("session=1"), "leave no row")
        .forEach((selection, message) ->
            assertThatThrownBy(() -> rows(files.select(selection))).hasMessageContaining(message));
  }

  @Test
  void rowsAreRefusedAsRepeatedOnlyUnderTheSameLabels() throws IOException {
    Path file = extract(CAMPAIGN, "rc", "f.csv");
    String text = Files.readString(file);
    Path twice =
        Files.writeString(
            folder.resolve("twice.csv"), text + text.substring(text.indexOf('\n') + 1));
    assertThatThrownBy(() -> rows(open(twice))).hasMessageContaining("would count twice");
    Path relabelled = Files.writeString(folder.resolve("other.csv"), text.replace("los,", "los2,"));
    assertThat(rows(open(file, relabelled))).hasSize(32);
  }

  @Test
  void oneAddressUnderTwoLabelsIsWarnedOfOnce() throws IOException {
    List<Path> files = new ArrayList<>();
    for (String method : List.of("rc", "raw")) {
      Path file = extract(CAMPAIGN, method, method + ".csv");
      files.add(
          Files.writeString(
              file,
              Files.readString(file).replaceAll(",[^,]*(,x\\w{16},)", ",02:00:00:00:00:07$1")));
    }
    assertThat(
            Cli.run("evaluate", files.get(0), files.get(1), "--shrinkage", "0.1").succeeded().err())
        .containsOnlyOnce("02:00:00:00:00:07 is labelled");
  }

  @Test
  void anExportKeepsFactorsAndTellsSessionsApart() throws IOException {
    Cli.run("frames", manifest(), "--export", folder.resolve("one")).succeeded();
    assertThat(
            Dataset.open(folder.resolve("one")).entries().stream()
                .map(entry -> entry.factors().values())
                .distinct())
        .containsExactly(Map.of("place", "=hall, north", "session", "1"), Map.of("place", "küche"));

    Path other = Labs.capture(Labs.SMALL.replace("30", "4") + "seed: 9\n", folder.resolve("other"));
    Cli.run("frames", CAMPAIGN, other, "--export", folder.resolve("two")).succeeded();
    assertThat(
            Dataset.open(folder.resolve("two")).entries().stream()
                .collect(
                    Collectors.groupingBy(
                        entry -> entry.factors().values().get("session"), Collectors.counting())))
        .isEqualTo(Map.of(CAMPAIGN.toString(), 4L, other.toString(), 4L));
  }
}
