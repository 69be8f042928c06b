package io.rfprint.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.Progress;
import io.rfprint.classify.Sample;
import io.rfprint.wifi.Tones;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;

/** Features against a reference device, on frames whose values are given. */
class ReferenceTest {
  private final List<String> notes = new ArrayList<>();
  private final Progress progress =
      new Progress() {
        @Override
        public void note(String message) {
          notes.add(message);
        }
      };

  /** Its values are the real parts of the lowest tones, and any weights their imaginary parts. */
  private record Given(List<String> valueNames, boolean normalised, boolean weighted)
      implements Method {
    @Override
    public String name() {
      return "given";
    }

    @Override
    public Set<Part> needs() {
      return Set.of(Part.LONG);
    }

    @Override
    public List<Integer> subcarriers() {
      return valueNames.isEmpty() ? List.of(-26, -25, -24) : List.of();
    }

    @Override
    public double[] extract(Observation frame) {
      return IntStream.of(-26, -25, -24).mapToDouble(frame.tones(Part.LONG)::re).toArray();
    }

    @Override
    public Sample sample(Observation frame) {
      return new Sample(
          extract(frame),
          weighted
              ? IntStream.of(-26, -25, -24).mapToDouble(frame.tones(Part.LONG)::im).toArray()
              : null);
    }
  }

  private static final Method AMPLITUDES = new Given(List.of(), false, false);
  private static final Method OFFSETS = new Given(List.of("a", "b", "c"), false, false);

  @Test
  void amplitudesAreDividedByTheReferencesMean() {
    Extractor extractor = against(AMPLITUDES);
    hear(extractor, 5, 1, 3, 4);
    hear(extractor, 5, 3, 5, 6);
    assertThat(values(extractor, 6, 2, 5)).containsExactly(of(3, 0.5, 1), within(1e-9));
  }

  @Test
  void namedValuesHaveItSubtracted() {
    Extractor extractor = against(OFFSETS);
    hear(extractor, 10, 2, -4, 5);
    assertThat(values(extractor, 6, 2, 5)).containsExactly(of(4, 6, 0), within(1e-9));
  }

  @Test
  void theRatioIsTakenBeforeNormalisation() {
    Extractor extractor = against(new Given(List.of(), true, false));
    hear(extractor, 10, 8, 2, 1);
    // The ratios are 1, 2 and 3.
    assertThat(values(extractor, 8, 4, 3))
        .containsExactly(of(-Math.sqrt(1.5), 0, Math.sqrt(1.5)), within(1e-9));
  }

  @Test
  void aToneThatHasFadedOnTheReferencesLinkWeighsLessAndCannotBlowUp() {
    Extractor extractor = against(new Given(List.of(), false, true));
    for (int n = 0; n < 10; n++) {
      extractor.add(frame("Ref", "room", of(1, 1, 0.01), of(1, 1, 0.001)));
    }
    Sample sample = extractor.add(frame("a", "room", of(1, 1, 1), of(1, 1, 1))).sample();
    assertThat(sample.weights()).containsExactly(of(0.5, 0.5, 1 / 1001.0), within(1e-6));
    assertThat(sample.values()[2]).isBetween(1.0, 1.1);
  }

  @Test
  void valuesThatAreNoAmplitudesAreNotDivided() {
    assertThatThrownBy(() -> hear(against(AMPLITUDES), 10, 1, -1, 1))
        .hasMessageContaining("multiplicative()");
  }

  @Test
  void theLevelAtWhichASenderIsReceivedDoesNotEnterWl() {
    Extractor extractor = against(Methods.named("wl"));
    double[] rough = new Random(1).doubles(53, 0.8, 1.2).toArray();
    double[] other = new Random(2).doubles(53, 0.8, 1.2).toArray();
    for (int n = 0; n < 10; n++) {
      extractor.add(frame("ref", "room", rough, new double[0]));
    }
    assertThat(values(extractor, MathArrays.scale(8, other)))
        .containsExactly(values(extractor, other), within(1e-5));
  }

  @Test
  void theRunningMeanForgets() {
    Extractor extractor = against(OFFSETS);
    hear(extractor, 2000, 0, 0, 0);
    hear(extractor, 200, 1, 1, 1);
    assertThat(values(extractor, 1, 1, 1)[0]).isCloseTo(Math.exp(-1), within(0.01));
  }

  @Test
  void anotherConditionWaitsForTheReference() {
    Extractor extractor = against(OFFSETS);
    hear(extractor, 10, 0, 0, 0);
    for (int n = 0; n < 3; n++) {
      assertThat(extractor.add(frame("a", "hall", of(1, 2, 3), of()), progress)).isNull();
    }
    extractor.report(progress);
    assertThat(notes)
        .satisfiesExactly(
            note -> assertThat(note).contains("\"ref\" has not been heard in \"hall\""),
            note -> assertThat(note).contains("3 frames in \"hall\" are left out"));
  }

  @Test
  void aLongSilenceIsNotedOnceAndSoIsItsEnd() {
    Extractor extractor = against(OFFSETS);
    hear(extractor, 10, 0, 0, 0);
    IntStream.range(0, 999).forEach(n -> values(extractor, 1, 2, 3));
    assertThat(notes).isEmpty();
    IntStream.range(0, 50).forEach(n -> values(extractor, 1, 2, 3));
    hear(extractor, 2, 0, 0, 0);
    assertThat(notes)
        .satisfiesExactly(
            note -> assertThat(note).contains("not been heard during the last 1000 frames"),
            note -> assertThat(note).contains("heard again"));
  }

  @Test
  void anUnlabelledFrameIsTheReferencesByItsAddressButALabelledOneIsNot() {
    String address = "02:00:00:00:00:0a";
    Extractor extractor =
        new Extractor(new Reference("ref").against(OFFSETS), References.running(List.of(address)));
    Map<Part, Observation.Measurement> ones = frame("a", "room", of(1, 1, 1), of()).parts();
    for (int n = 0; n < 10; n++) {
      extractor.add(new Observation(Path.of("air"), n, null, "room", address, 30, ones));
    }
    assertThat(
            extractor
                .add(new Observation(Path.of("air"), 0, "a", "room", address, 30, ones))
                .values())
        .containsExactly(0, 0, 0);
  }

  @Test
  void theNameSurvivesAsASettingEvenIfItIsAnAddress() {
    Method method = new Reference("02:00:00:00:00:0A").against(Methods.named("wl:levels=2"));
    assertThat(method.name()).isEqualTo("wl:levels=2:reference=02-00-00-00-00-0a");
    assertThat(Reference.of(Methods.named(method.name())).is("02:00:00:00:00:0a")).isTrue();
  }

  private static Extractor against(Method method) {
    return new Extractor(new Reference("ref").against(method));
  }

  private void hear(Extractor extractor, int frames, double... values) {
    for (int n = 0; n < frames; n++) {
      assertThat(extractor.add(frame("ref", "room", values, of()), progress)).isNull();
    }
  }

  private double[] values(Extractor extractor, double... values) {
    return extractor.add(frame("a", "room", values, of()), progress).values();
  }

  private static double[] of(double... values) {
    return values;
  }

  private static Observation frame(String device, String condition, double[] re, double[] im) {
    Tones tones =
        Tones.of(
            k -> k + 26 < re.length ? re[k + 26] : 1, k -> k + 26 < im.length ? im[k + 26] : 0);
    return new Observation(
        Path.of("air"),
        0,
        device,
        condition,
        null,
        30,
        Map.of(Part.LONG, Observation.Measurement.ordinary(tones)));
  }
}
