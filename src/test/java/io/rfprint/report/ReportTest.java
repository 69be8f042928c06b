package io.rfprint.report;

import static io.rfprint.report.Written.assertInOrder;
import static io.rfprint.report.Written.csv;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.cli.Cli;
import io.rfprint.cli.Released;
import io.rfprint.storage.FileNames;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class ReportTest {
  private static final String HOSTILE =
      """
      exchanges: 30
      methods: rc
      radios:
        alice: {model: B210}
        "<script>": {model: B205mini}
        "=1+1": {model: N210}
      conditions: ['a"&amp;b', "</svg>../实验室"]
      """;

  @TempDir Path folder;

  @Test
  void namesStayTextAndEveryChartHasItsFilesAndItsMark() throws Exception {
    Path report = folder.resolve("my report#1.html");
    JsonNode scores =
        Cli.run(
                "evaluate",
                Labs.capture(HOSTILE, folder.resolve("lab")),
                "--shrinkage",
                "0.1",
                "--add-noise",
                "0,10",
                "--report",
                report,
                "--json")
            .json();
    String html = Files.readString(report);
    assertThat(html).contains("&lt;script&gt;").doesNotContain("<script", "</svg>..");
    assertInOrder(
        html,
        "EMULATED",
        " across places",
        "ranking.svg",
        "Scores",
        "added noise",
        "Power sent",
        "Confusion",
        "Fingerprints",
        "LDA projection",
        "Capture quality",
        "Provenance");
    assertThat(
            Pattern.compile("(?:href|src)=[\"']([^\"']*)")
                .matcher(html)
                .results()
                .map(link -> link.group(1))
                .filter(link -> !link.equals("data:,")))
        .isNotEmpty()
        .allSatisfy(link -> assertThat(Path.of(report.toUri().resolve(link))).exists());

    Path figures = folder.resolve("my report#1-figures");
    assertThat(Labs.files(figures, ".svg"))
        .hasSizeGreaterThan(10)
        .allSatisfy(svg -> {
          Document drawing =
              DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile());
          assertThat(drawing.getElementsByTagName("script").getLength()).isZero();
          assertThat(drawing.getDocumentElement().getTextContent()).contains("EMULATED");
          assertThat(Files.readAllBytes(FileNames.withExtension(svg, "pdf")))
              .startsWith("%PDF".getBytes(StandardCharsets.US_ASCII));
          assertThat(csv(FileNames.withExtension(svg, "csv")))
              .isNotEmpty()
              .allMatch(row -> row.get("source").contains("EMULATED"))
              .allMatch(row -> row.stream().noneMatch(cell -> cell.startsWith("=")));
        });
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(figures.resolve("confusion-rc.svg").toFile())
                .getDocumentElement()
                .getTextContent())
        .contains("<script>", "=1+1");
    assertThat(csv(figures.resolve("confusion-rc.csv")))
        .map(row -> row.get(0))
        .containsExactly("<script>", "<script>", "'=1+1", "'=1+1");
    assertThat(csv(figures.resolve("silhouette.csv")))
        .map(row -> Double.valueOf(row.get(2)))
        .containsExactlyInAnyOrderElementsOf(
            scores.get("results").findValues("silhouette").stream()
                .map(JsonNode::asDouble)
                .toList());
  }

  @Test
  void aNewReportLeavesNoStaleFigureAndTakesNobodyElsesFiles() throws IOException {
    Path report = folder.resolve("r.html");
    Object[] simulate = {
      "simulate",
      "--trials",
      "2",
      "--devices",
      "2",
      "--snr",
      "10,20",
      "--report",
      report,
      "--scenario",
      "det"
    };
    Cli.run(simulate).succeeded();
    Files.writeString(folder.resolve("r-figures/notes.txt"), "mine");
    simulate[simulate.length - 1] = "non";
    Cli.run(simulate).succeeded();
    assertThat(folder.resolve("r-figures"))
        .isDirectoryContaining("glob:**notes.txt")
        .isDirectoryContaining("glob:**accuracy-non.pdf")
        .isDirectoryNotContaining("glob:**-det.*");
    assertThat(report)
        .content()
        .contains("SIMULATED", "<li>non: tested in", "<li>raw: The amplitudes");

    Files.writeString(
        Files.createDirectory(folder.resolve("s-figures")).resolve("accuracy-non.svg"), "mine");
    Cli.run("simulate", "--report", folder.resolve("s.html")).refused("holds something else");
  }

  @Test
  void theAnswerDoesNotClaimWhatTheScoresCannotShow() throws IOException {
    Path twins =
        Labs.capture(
            Labs.SMALL.replace("b: {model: N210}", "b: {model: B205mini, hardware: {unit: a}}"),
            folder);
    assertThat(Cli.run("evaluate", twins, "--method", "sl").succeeded().out())
        .contains("No method holds up");
    assertThat(
            Cli.run("evaluate", twins, "--method", "sl", "--train", "los", "--test", "los")
                .succeeded()
                .out()
                .replace('\n', ' '))
        .contains("or only their positions");
  }

  @Test
  void reproduceMakesEachFigureAndFindsThePapersRankingsWhereTheReferenceDoes() throws IOException {
    Map<String, String> verdicts = new HashMap<>();
    Released.keysAreKept(
            "reproduce",
            Cli.run("reproduce", "--quick", "--trials", "12", "--out", folder, "--json").json())
        .get("claims")
        .forEach(claim ->
            verdicts.put(
                claim.get("where").asText() + ": " + claim.get("statement").asText(),
                claim.get("verdict").asText()));
    // In the reference simulation at 15 dB, RAW's silhouette score is 0.08 and SL's is −0.05.
    assertThat(verdicts)
        .containsEntry("figure 2b: RAW has the highest silhouette score", "holds")
        .containsEntry("figure 3b: from 15 to 35 dB, RAW has the lowest", "fails");
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains(
            "Yang, Li, Lou and Fan",
            "<li>holds: ",
            "<li>fails: ",
            "<li>undecided: ",
            "<li>iid: tested in a new channel of the same kind",
            "<li>rc: The device",
            "<li>dolos");
    for (String figure :
        List.of(
            "2a",
            "2b",
            "2c",
            "3a",
            "3b",
            "3c",
            "4a",
            "4b",
            "4c",
            "5-accuracy",
            "7-silhouette",
            "8")) {
      assertThat(folder.resolve("report-figures/figure-" + figure + ".pdf")).exists();
    }
  }
}
