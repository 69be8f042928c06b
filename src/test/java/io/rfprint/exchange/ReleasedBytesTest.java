package io.rfprint.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.dsp.Samples;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class ReleasedBytesTest {
  private static final int ADDRESS = 0x01020304;
  private static final int HEADER_BYTES = 26;

  @ParameterizedTest
  @CsvFileSource(resources = "/released/on-air.csv")
  void challengeAndReplyAreThoseOfTheRelease(
      String release,
      String blocks,
      boolean sideLink,
      float eta,
      double echo,
      String challenge,
      String reply) {
    Set<Precoding> precodings =
        blocks.equals("none")
            ? Set.of()
            : Arrays.stream(blocks.split("\\+"))
                .map(Precoding::valueOf)
                .collect(Collectors.toSet());

    Samples sent =
        WireTap.challenge(
            new Challenge(ADDRESS, 0x0a0b0c0d, precodings, sideLink, 20_000, eta, 0.125f));
    Samples answer = WireTap.reply(sent, echo, radio -> new Responder(radio, ADDRESS));

    assertThat(WireTap.describe(sent, HEADER_BYTES)).as(release).isEqualTo(challenge);
    assertThat(WireTap.describe(answer, HEADER_BYTES)).as(release).isEqualTo(reply);
  }
}
