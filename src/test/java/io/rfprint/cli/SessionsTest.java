package io.rfprint.cli;

import static io.rfprint.cli.Rooms.evaluate;
import static io.rfprint.cli.Rooms.headline;
import static io.rfprint.cli.Rooms.pairs;
import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Labs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When several datasets are one session, and when they are several. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SessionsTest {
  @TempDir Path folder;
  private Path shared;

  @BeforeAll
  void capture(@TempDir Path once) throws IOException {
    shared = once;
    Labs.capture(Labs.SMALL, shared.resolve("monday"));
    Labs.capture("seed: 2\n" + Labs.SMALL, shared.resolve("tuesday"));
  }

  @Test
  void twoDaysAreTwoSessions() throws IOException {
    Cli run = evaluate(shared.resolve("monday"), shared.resolve("tuesday"));

    assertThat(run.err()).contains("different sessions: monday, tuesday");
    assertThat(pairs(run.json()))
        .hasSize(16)
        .contains(
            "los session=monday > los session=tuesday: session",
            "los session=monday > nlos session=monday: place",
            "los session=monday > los session=monday: ");
    assertThat(headline(run.json()).get("pairs").asInt()).isEqualTo(4);
    assertThat(
            pairs(
                evaluate(
                        shared.resolve("monday"),
                        shared.resolve("tuesday"),
                        "--train",
                        "los",
                        "--test",
                        "nlos")
                    .json()))
        .hasSize(4);
    assertThat(
            evaluate(
                    shared.resolve("monday"),
                    shared.resolve("tuesday"),
                    "--where",
                    "session=tuesday")
                .json()
                .get("results"))
        .isEqualTo(evaluate(shared.resolve("tuesday")).json().get("results"));
  }

  @Test
  void foldersThatOnlyAddToEachOtherAreOneSession() throws IOException {
    Path first =
        new Rooms(folder.resolve("first")).record(0, 30, "hall").record(1, 30, "hall").manifest();
    Path second =
        new Rooms(folder.resolve("second")).record(2, 30, "hall").room("kitchen").manifest();
    Path third = new Rooms(folder.resolve("third")).room("hall").manifest();

    assertThat(pairs(evaluate(first, second).json()))
        .containsExactly(
            "hall > hall: ",
            "hall > kitchen: place",
            "kitchen > hall: place",
            "kitchen > kitchen: ");
    assertThat(evaluate(first, second, third).err()).contains("sessions: first+second, third");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "npz"})
  void sessionsTravelThroughFeatureFiles(String format) throws IOException {
    List<Object> files = new ArrayList<>();
    for (String day : List.of("monday", "tuesday")) {
      files.add(folder.resolve(day + "." + format));
      Cli.run(
              "extract",
              shared.resolve(day),
              "--method",
              "raw",
              "--out",
              files.get(files.size() - 1))
          .succeeded();
    }

    assertThat(evaluate(files.toArray()).json().get("results"))
        .isEqualTo(
            evaluate(shared.resolve("monday"), shared.resolve("tuesday")).json().get("results"));
  }

  @Test
  void aManifestsRowMayNameACampaign() throws IOException {
    Path manifest =
        Files.writeString(
            folder.resolve("days.csv"),
            "file,receiver\n"
                + shared.resolve("monday")
                + ",old\n"
                + shared.resolve("tuesday")
                + ",new\n");

    assertThat(pairs(evaluate(manifest, "--across", "receiver").json()))
        .contains("los receiver=old > los receiver=new: receiver");
    assertThat(pairs(evaluate(manifest).json()))
        .contains("los session=monday > los session=tuesday: session");
    evaluate(Files.writeString(manifest, "file,condition\n" + shared.resolve("monday") + ",monday"))
        .refused("days.csv:2", "would all become");
  }

  @Test
  void twoMethodsOfOneDatasetAreOneSessionUnderAnyPath() throws IOException {
    Cli.run(
            "extract",
            shared.resolve("monday"),
            "--method",
            "rc",
            "--out",
            folder.resolve("rc.npz"))
        .succeeded();
    Cli.run(
            "extract",
            Path.of("").toAbsolutePath().relativize(shared.resolve("monday")),
            "--method",
            "cr",
            "--out",
            folder.resolve("cr.npz"))
        .succeeded();

    assertThat(
            Cli.run("evaluate", folder, "--json").json().get("results").findValuesAsText("train"))
        .hasSize(4)
        .containsOnly("los", "nlos");
  }

  @Test
  void enrolmentHoldsOutWholePlacesAndTakesSeveralDatasets() throws IOException {
    Path model = folder.resolve("model.json");
    Cli twoDays =
        Cli.run(
            "enroll",
            shared.resolve("monday"),
            shared.resolve("tuesday"),
            "--out",
            model,
            "--json");

    assertThat(twoDays.json().get("held_out").asInt()).isEqualTo(2 * 2 * 2 * 30);
  }
}
