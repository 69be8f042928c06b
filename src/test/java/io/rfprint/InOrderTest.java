package io.rfprint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class InOrderTest {
  private static final long PATIENCE_SECONDS = 30;

  private final List<String> got = new ArrayList<>();

  @Test
  void handsOnAPartWhileItsJobStillRuns() {
    CountDownLatch taken = new CountDownLatch(1);
    try (InOrder<String> jobs =
        new InOrder<>(
            1,
            1,
            part -> {
              got.add(part);
              taken.countDown();
            })) {
      jobs.submitInParts(parts -> {
        parts.accept("first");
        parts.accept(taken.await(PATIENCE_SECONDS, TimeUnit.SECONDS) ? "taken" : "held back");
      });
      jobs.finish();
    }
    assertThat(got).containsExactly("first", "taken");
  }

  @Test
  void keepsTheOrderOfJobsWhenALaterOneIsQuicker() {
    CountDownLatch laterIsDone = new CountDownLatch(1);
    try (InOrder<String> jobs = new InOrder<>(2, 3, got::add)) {
      jobs.submit(() -> laterIsDone.await(PATIENCE_SECONDS, TimeUnit.SECONDS) ? "a" : "alone");
      jobs.submitInParts(parts -> {
        parts.accept("b");
        parts.accept("c");
        laterIsDone.countDown();
      });
      jobs.submit(() -> "d");
      jobs.finish();
    }
    assertThat(got).containsExactly("a", "b", "c", "d");
  }

  @Test
  void throwsAJobsFaultAfterItsParts() {
    BadInputException fault = new BadInputException("cut short.");
    try (InOrder<String> jobs = new InOrder<>(2, 2, got::add)) {
      jobs.submitInParts(parts -> {
        parts.accept("before");
        throw fault;
      });
      jobs.submit(() -> "after");
      assertThatThrownBy(jobs::finish).isSameAs(fault);
    }
    assertThat(got).containsExactly("before");
  }
}
