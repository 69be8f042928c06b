package io.rfprint.radio.emulated;

import java.util.SplittableRandom;

/**
 * A source of random numbers that is named by what it is for. Each draw depends on its name alone,
 * never on what was drawn before, so a resumed run repeats an unbroken one.
 */
record Seed(long value) {
  Seed with(long part) {
    return new Seed(mix(mix(value) + part));
  }

  Seed with(String part) {
    Seed seed = with(part.length());
    for (int n = 0; n < part.length(); n++) {
      seed = seed.with(part.charAt(n));
    }
    return seed;
  }

  SplittableRandom random() {
    return new SplittableRandom(value);
  }

  private static long mix(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
