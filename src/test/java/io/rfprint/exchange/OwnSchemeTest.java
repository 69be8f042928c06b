package io.rfprint.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.Labs;
import io.rfprint.OwnPlugins;
import io.rfprint.cli.Cli;
import io.rfprint.feature.Method;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Part;
import io.rfprint.wifi.ReplyScheme;
import io.rfprint.wifi.Tones;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reply schemes beyond the built-in ones. */
public class OwnSchemeTest {
  private static final AtomicInteger CALLS = new AtomicInteger();

  @TempDir Path folder;

  /** Echoes a challenge whose upper tones are twice as strong, or goes wrong after a while. */
  public record Echo(String fault) implements ReplyScheme, Method {
    public Echo() {
      this("");
    }

    @Override
    public String name() {
      return "echo";
    }

    @Override
    public List<String> settings() {
      return List.of("fault");
    }

    @Override
    public Echo with(String setting, String value) {
      return new Echo(value);
    }

    @Override
    public Tones challenge() {
      return Tones.of(k -> k > 0 ? 2 : 1, k -> 0);
    }

    @Override
    public Tones reply(Tones heard) {
      if (CALLS.decrementAndGet() > 0 || fault.isEmpty()) {
        return heard;
      }
      return switch (fault) {
        case "nan" -> Tones.of(k -> Double.NaN, k -> 0);
        case "null" -> null;
        default -> throw new ArithmeticException("oops");
      };
    }

    @Override
    public Set<Part> needs() {
      return Set.of(Part.LONG, Part.CHALLENGE);
    }

    @Override
    public Set<String> blocks() {
      return Set.of(fault.isEmpty() ? "echo" : "echo:fault=" + fault);
    }

    @Override
    public double[] extract(Observation frame) {
      return amplitudes(
          frame
              .block(blocks().iterator().next())
              .tones()
              .over(frame.tones(Part.LONG))
              .over(frame.tones(Part.CHALLENGE)));
    }
  }

  private OwnPlugins plugins() throws IOException {
    return OwnPlugins.of(folder, Method.class, Echo.class.getName())
        .and(ReplyScheme.class, Echo.class.getName());
  }

  private Cli run(String method) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("lab.yaml"), Labs.SMALL + "methods: [\"" + method + "\"]\n");
    return plugins().run("run", file, "--out", folder.resolve("out"));
  }

  /** The bytes are the manual's, and the two CRCs are from Python's zlib. */
  @Test
  void aLongChallengeHasTheBytesOfTheManual() {
    assertThat(
            HexFormat.of()
                .formatHex(
                    new Challenge(1, 2, List.of("power:exponent=1.0", "rc"), true, 40_000, 2, 0.5f)
                        .toBytes()))
        .isEqualTo("e30102040100000002000000409c0000000000400000003f0a000000439fa1c656029db7");
  }

  @Test
  void aSchemeHearsTheChallengeThatItChose() throws IOException {
    run("echo").succeeded();
    Observation frame =
        plugins().call(() -> Labs.features(folder.resolve("out"), "echo")).get(0).observation();
    double[] values = new Echo().extract(frame);
    assertThat(StatUtils.percentile(values, 26, 26, 50) / StatUtils.percentile(values, 0, 26, 50))
        .isCloseTo(2, within(0.25));
  }

  @Test
  void aCampaignThatDoesNotListItNeverCallsIt() throws IOException {
    CALLS.set(0);
    run("rc").succeeded();
    assertThat(CALLS).hasValue(0);
  }

  @ParameterizedTest
  @CsvSource({
    "nan, NaN or infinite",
    "null, gave null",
    "throw, 'ArithmeticException: oops, at OwnSchemeTest.java'"
  })
  void aMistakeInMidCampaignNamesTheSchemeAndLosesNothing(String fault, String message)
      throws IOException {
    CALLS.set(Integer.MAX_VALUE);
    run("echo:fault=" + fault).succeeded();
    Map<String, String> unbroken = Labs.checksums(folder.resolve("out"), ".sigmf-data");
    Files.move(folder.resolve("out"), folder.resolve("unbroken"));
    CALLS.set(Integer.MAX_VALUE - CALLS.get() - 20);
    Cli broken = run("echo:fault=" + fault);
    assertThat(broken.status()).isEqualTo(1);
    assertThat(broken.err())
        .contains("the reply scheme \"echo\"", Echo.class.getName(), message)
        .doesNotContain("internal error");
    assertThat(Labs.attempts(folder.resolve("out"))).isGreaterThan(60);
    CALLS.set(Integer.MAX_VALUE);
    run("echo:fault=" + fault).succeeded();
    assertThat(Labs.checksums(folder.resolve("out"), ".sigmf-data")).isEqualTo(unbroken);
  }
}
