package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.Launcher;
import io.rfprint.Natives;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a referee asks for: few frames, tables for the paper, and a result that can be checked. */
class RefereeTest {
  @TempDir Path folder;

  private Path data() throws IOException {
    return new Rooms(folder).room("x").room("y").room("z").manifest();
  }

  private Path stored(Cli run) throws IOException {
    return Files.writeString(folder.resolve("results.json"), run.succeeded().out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"lda", "weighted", "knn:k=1", "svm", "forest:trees=10"})
  void oneFrameIsEnoughToTrainAndAllOfThemGiveTheHeadline(String classifier) throws IOException {
    JsonNode document =
        Rooms.evaluate(data(), "--train-frames", "30,1,5,31", "--classifier", classifier).json();
    JsonNode levels = document.get("by_train_frames");
    assertThat(levels.findValuesAsText("train_frames")).containsExactly("1", "5", "30");
    assertThat(levels.at("/0/balanced_accuracy").asDouble()).isGreaterThan(0.6);
    assertThat(levels.at("/2/balanced_accuracy"))
        .isEqualTo(Rooms.headline(document).get("balanced_accuracy"));
    assertThat(document.get("notes").toString()).contains("no device has more than 30");
  }

  @Test
  void anUntouchedResultIsReproducedAndAnAlteredNumberOrInputIsNot() throws IOException {
    Path file = stored(Rooms.evaluate(data(), "--exclude", "place=z"));
    String text = Files.readString(file);
    assertThat(Json.MAPPER.readTree(text).get("filters").toString()).contains("--exclude place=z");
    assertThat(Cli.run("reproduce", file).succeeded().out())
        .contains("its 10 inputs are unchanged");

    Files.writeString(file, text.replaceFirst("\"test_frames\" : 45", "\"test_frames\" : 46"));
    Cli altered = Cli.run("reproduce", file);
    assertThat(altered.status()).isOne();
    assertThat(altered.out()).contains("results[0].test_frames is 46, and now 45");

    Files.writeString(file, text.replaceFirst("\"test_frames\" : 45,", ""));
    assertThat(Cli.run("reproduce", file).out())
        .contains("results[0].test_frames has been removed");

    Files.write(folder.resolve("lamp-0.cs16"), new byte[4], StandardOpenOption.APPEND);
    Cli changed = Cli.run("reproduce", Files.writeString(file, text));
    assertThat(changed.status()).isOne();
    assertThat(changed.out()).contains("lamp-0.cs16 has changed");
  }

  @Test
  void otherResultsAreCheckedWithoutWritingAnything() throws IOException {
    Path model = folder.resolve("model.json");
    Path enrolled = stored(Cli.run("enroll", data(), "--out", model, "--json"));
    Files.writeString(model, "mine");
    Cli.run("reproduce", enrolled).succeeded();
    assertThat(model).hasContent("mine");
    Cli.run("reproduce", stored(Cli.run("simulate", "--trials", 2, "--snr", 20, "--json")))
        .succeeded();
  }

  @Test
  void aResultCannotStartRadios() throws IOException {
    for (String command :
        List.of("[\"run\", \"lab.yaml\"]", "[\"identify\", \"m.json\", \"--live=lab.yaml\"]")) {
      Cli.run(
              "reproduce",
              Files.writeString(
                  folder.resolve("r.json"), "{\"inputs\": [], \"command\": " + command + "}"))
          .refused("can be checked");
    }
    Cli.run("reproduce", Files.writeString(folder.resolve("r.json"), "{}"))
        .refused("records no command");
  }

  @Test
  @Tag("long")
  void aReportsTablesCompileWhateverTheNamesAndItsResultsAreReproduced() throws Exception {
    Path latex = Natives.program("/usr/bin/pdflatex", "texlive-latex-recommended");
    Path data =
        new Rooms(folder)
            .room("[a]_b & 50% #1 $x^2$ {~}")
            .room("*\\end{table} <é|ñ> --")
            .room("厨房 ð 😀")
            .manifest();
    Cli.run(
            "evaluate",
            data,
            "--method",
            "raw,wl",
            "--shrinkage",
            0.1,
            "--train-frames",
            "1,5",
            "--report",
            folder.resolve("r.html"))
        .succeeded();
    Path figures = folder.resolve("r-figures");
    Files.writeString(
        folder.resolve("paper.tex"),
        Labs.files(figures, ".tex").stream()
            .map(file -> "\\input{" + file + "}\n")
            .collect(
                Collectors.joining(
                    "",
                    "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\n",
                    "\\end{document}\n")));
    Cli typeset = Launcher.start(folder, Map.of(), latex, "-halt-on-error", "paper.tex").finish();
    assertThat(typeset.status()).as(typeset.out()).isZero();
    assertThat(typeset.out()).doesNotContain("Overfull \\hbox");
    assertThat(figures.resolve("quality.tex"))
        .content()
        .contains("{[}a]\\_b \\& 50\\% \\#1", "\\'{e}");
    assertThat(figures.resolve("train-frames-column.pdf"))
        .content(StandardCharsets.ISO_8859_1)
        .containsPattern("/MediaBox \\[0\\S* 0\\S* 252");
    assertThat(folder.resolve("r.html")).content().contains("rfprint evaluate ", "Paired tests");
    Cli.run("reproduce", figures.resolve("results.json")).succeeded();
  }
}
