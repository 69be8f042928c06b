package io.rfprint.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplyAllocationTest {
  /** At 3 dB the header has bit errors. The first reply makes the buffers of its length. */
  @ParameterizedTest
  @ValueSource(doubles = {3, 30})
  @Timeout(60)
  void fromAChallengesEndToItsReplyNothingIsAllocated(double snrDb) throws InterruptedException {
    long[] bytes = ScriptedUsrp.answer(100, false, snrDb, Slots.BUILT_IN).bytes;
    assertThat(bytes[0]).isPositive();
    // Java itself allocates a little whenever it drops or links compiled code.
    assertThat(Arrays.stream(bytes).filter(count -> count == 0).count()).isGreaterThan(90);
  }
}
