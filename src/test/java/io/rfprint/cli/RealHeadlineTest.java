package io.rfprint.cli;

import static io.rfprint.cli.Rooms.evaluate;
import static io.rfprint.cli.Rooms.headline;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.SharedData;
import java.io.IOException;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

/** The headline and its interval on the real devices. */
class RealHeadlineTest {
  /** The figures are scikit-learn's, on real devices. */
  @Test
  void pooledScoresOfTheRealDevicesAreTheReferences() throws IOException {
    JsonNode means =
        Cli.run(
                "evaluate",
                SharedData.path("data/nexmon-locations"),
                "--method",
                "raw,wl",
                "--pool",
                "--no-intruders",
                "--json")
            .json()
            .get("across_conditions");

    assertThat(means.at("/0/accuracy").asDouble()).isCloseTo(0.9417, within(0.003));
    assertThat(means.at("/0/accuracy_interval/low").asDouble())
        .isCloseTo(0.9417 - 0.079, within(0.002));
    assertThat(means.at("/1/accuracy").asDouble()).isCloseTo(0.9779, within(0.003));
    assertThat(means.at("/1/accuracy_interval/low").asDouble())
        .isCloseTo(0.9779 - 0.024, within(0.002));
  }

  @Test
  void theIntervalAcrossPlacesIsStudentsOverTheTestPlaces() throws IOException {
    JsonNode document = evaluate(SharedData.path("data/nexmon-locations/dataset.csv")).json();
    double[] means =
        document
            .get("results")
            .valueStream()
            .filter(row -> !row.get("train").equals(row.get("test")))
            .collect(
                Collectors.groupingBy(
                    row -> row.get("test"),
                    Collectors.averagingDouble(row -> row.get("accuracy").asDouble())))
            .values()
            .stream()
            .mapToDouble(Double::doubleValue)
            .toArray();
    // Student's t for 4 degrees of freedom, from a table.
    double reach = 2.776 * Math.sqrt(StatUtils.variance(means) / 5);

    assertThat(headline(document).at("/accuracy_interval/low").asDouble())
        .isCloseTo(StatUtils.mean(means) - reach, within(1e-4));
    assertThat(headline(document).at("/accuracy_interval/high").asDouble())
        .isCloseTo(StatUtils.mean(means) + reach, within(1e-4));
  }
}
