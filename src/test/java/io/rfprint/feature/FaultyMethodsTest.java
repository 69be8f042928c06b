package io.rfprint.feature;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.OwnPlugins;
import io.rfprint.cli.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A mistake in a user's method names that method. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public class FaultyMethodsTest {
  private Path folder;
  private Path lab;

  @BeforeAll
  void capture(@TempDir Path shared) throws IOException {
    folder = shared;
    lab = Labs.capture(Labs.SMALL, folder.resolve("lab"));
  }

  /** It makes the mistake that its setting names. */
  public record Faulty(String name, String fault) implements Method {
    public Faulty() {
      this("faulty", "");
    }

    @Override
    public Set<Part> needs() {
      return Set.of(Part.LONG);
    }

    @Override
    public List<String> settings() {
      return List.of("fault");
    }

    @Override
    public Method with(String setting, String value) {
      return new Faulty(name, value);
    }

    @Override
    public double[] extract(Observation frame) {
      return switch (fault) {
        case "length" -> new double[3];
        case "nan" -> DoubleStream.generate(() -> Double.NaN).limit(52).toArray();
        case "null" -> null;
        case "unasked" -> new double[frame.samples().length()];
        default -> throw new ArithmeticException("oops");
      };
    }
  }

  /** It has a built-in method's name. */
  public static class Taken extends InputsTest.Counts {
    @Override
    public String name() {
      return "RC";
    }
  }

  /** It silences the frame that it is given. */
  public static class Eraser extends Faithful {
    @Override
    public String name() {
      return "eraser";
    }

    @Override
    public double[] extract(Observation frame) {
      double[] power = super.extract(frame);
      frame.samples().scale(0);
      return power;
    }
  }

  /** The frame's power. */
  public static class Faithful implements Method {
    @Override
    public String name() {
      return "faithful";
    }

    @Override
    public Set<Part> needs() {
      return Set.of();
    }

    @Override
    public Set<Input> inputs() {
      return Set.of(Input.SAMPLES);
    }

    @Override
    public List<String> valueNames() {
      return List.of("power");
    }

    @Override
    public double[] extract(Observation frame) {
      return new double[] {frame.samples().power()};
    }
  }

  @Test
  void aMethodThatChangesItsSamplesLeavesTheNextOnesAlone() throws IOException {
    JsonNode means =
        OwnPlugins.of(folder, Method.class, Eraser.class.getName(), Faithful.class.getName())
            .run("evaluate", lab, "--method", "eraser,faithful", "--json")
            .json()
            .get("across_conditions");
    assertThat(means.at("/1/silhouette").asDouble())
        .isNotZero()
        .isEqualTo(means.at("/0/silhouette").asDouble());
  }

  @ParameterizedTest
  @CsvSource({
    "length, gave 3 values for 52 subcarriers",
    "null, gave null",
    "throw, 'oops, at FaultyMethodsTest.java'",
    "unasked, SAMPLES in its inputs()",
    "nan, not finite"
  })
  void inItsValues(String fault, String message) throws IOException {
    Cli run =
        OwnPlugins.of(folder, Method.class, Faulty.class.getName())
            .run("evaluate", lab, "--method", "faulty:fault=" + fault);
    assertThat(run.status()).isNotZero();
    assertThat(run.err()).contains("faulty", message).doesNotContain("internal error");
  }

  @Test
  void aNameThatIsTaken() throws IOException {
    OwnPlugins.of(folder, Method.class, Taken.class.getName())
        .run("evaluate", lab)
        .refused(Taken.class.getName(), "both named");
  }

  @Test
  void aClassThatIsNotThere() throws IOException {
    OwnPlugins.of(folder, Method.class, "org.example.Gone")
        .run("evaluate", lab)
        .refused("org.example.Gone", "cannot be loaded");
  }
}
