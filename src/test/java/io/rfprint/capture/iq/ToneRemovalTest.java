package io.rfprint.capture.iq;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.BusyChannel;
import io.rfprint.Progress;
import io.rfprint.SharedData;
import io.rfprint.Signals;
import io.rfprint.benchmark.Workloads;
import io.rfprint.capture.FrameInfo;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.Recording;
import io.rfprint.dsp.Fir;
import io.rfprint.dsp.SampleStream;
import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Frame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ToneRemovalTest {
  @TempDir Path folder;

  @Test
  void aToneThatHarmsOnlyTheWeakerRealFramesLaterInAFileIsRemoved() throws IOException {
    SharedData.path("data/openofdm");
    List<FrameInfo> frames = read(Workloads.trafficWithTone(), 2);
    assertThat(frames).hasSizeGreaterThanOrEqualTo(400);
    assertThat(good(frames)).isGreaterThanOrEqualTo(285);
  }

  @Test
  void aToneThatBeginsLateCostsAFewFramesWhateverTheThreads() throws IOException {
    Samples air = BusyChannel.of(600, 26, 1).air();
    air.add(Signals.tone(air.length(), 1e-3, -0.21), 1_500_000);
    List<FrameInfo> frames = read(air, 1);
    // A search comes every 65,536 samples, which hold eight frames.
    assertThat(good(frames)).isGreaterThanOrEqualTo(600 - 9);
    assertThat(read(air, 3)).isEqualTo(frames);
  }

  /** The frames are 30 dB above the noise, so a subcarrier's own error is about 2%. */
  @ParameterizedTest
  @CsvSource({"-25, 0", "-10, 0", "10, 0", "-10, 1e-11"})
  void theSubcarrierUnderAToneKeepsItsValue(double toneDb, double driftPerSample) {
    Samples clean = Signals.traffic(200, Fir.of(1, 0.3f), 1);
    Samples air = Signals.tone(clean.length(), 0.01 * Math.pow(10, toneDb / 10), 8.0 / 64);
    for (int n = 0; n < air.length(); n++) {
      double phase = Math.PI * driftPerSample * n * n;
      air.multiply(n, Math.cos(phase), Math.sin(phase));
    }
    air.add(clean, 0);
    List<Frame> expected = Signals.frames(clean.stream());
    List<Frame> frames = Signals.frames(new ToneRemoval(tone -> {}).from(air.stream()));
    assertThat(frames).hasSameSizeAs(expected);
    double bias = 0;
    double squares = 0;
    for (int n = 0; n < frames.size(); n++) {
      double error =
          Math.sqrt(frames.get(n).longTones().power(8) / expected.get(n).longTones().power(8)) - 1;
      bias += error / frames.size();
      squares += error * error / frames.size();
    }
    assertThat(Math.abs(bias)).isLessThan(0.003);
    assertThat(Math.sqrt(squares)).isLessThan(0.02);
  }

  @RepeatedTest(20)
  void twoTonesGoAlikeHoweverTheStreamIsRead(RepetitionInfo repetition) {
    SplittableRandom random = new SplittableRandom(repetition.getCurrentRepetition());
    Samples air = Signals.noise(200_000, 1e-4, random.nextLong());
    air.add(Signals.tone(air.length(), 1, random.nextDouble(0.02, 0.5)), 0);
    air.add(Signals.tone(100_000, 0.1, random.nextDouble(-0.48, -0.02)), 40_000);
    Samples whole = new Samples(air.length());
    new ToneRemoval(tone -> {}).from(air.stream()).readFully(whole);
    Samples pieces = new Samples(air.length());
    SampleStream stream = new ToneRemoval(tone -> {}).from(air.stream());
    SampleStream cut =
        (into, at, most) -> stream.read(into, at, Math.min(most, random.nextInt(1, 300)));
    cut.readFully(pieces);

    assertThat(pieces.i()).isEqualTo(whole.i());
    assertThat(whole.slice(80_000, 50_000).power()).as("both on").isLessThan(1.2e-4);
    assertThat(whole.slice(145_000, 50_000).power()).as("one gone").isLessThan(1.2e-4);
  }

  @Test
  void trafficWithoutAToneIsLeftExactlyAsItIs() throws IOException {
    for (Samples air : List.of(BusyChannel.of(100, 24, 1).air(), Workloads.traffic())) {
      Samples read = new Samples(air.length());
      new ToneRemoval(tone -> {}).from(air.stream()).readFully(read);
      assertThat(Arrays.mismatch(read.i(), air.i())).isEqualTo(-1);
    }
  }

  private List<FrameInfo> read(Samples air, int threads) throws IOException {
    Path file = Files.write(folder.resolve("air.cs16"), Signals.int16(air));
    List<FrameInfo> frames = new ArrayList<>();
    ((IqRecording) Recording.open(file, ReadOptions.DEFAULT.withThreads(threads), Progress.SILENT))
        .forEachFrame(FrameInfo::of, frames::add, Progress.SILENT);
    return frames;
  }

  private static long good(List<FrameInfo> frames) {
    return frames.stream().filter(frame -> Boolean.TRUE.equals(frame.fcsOk())).count();
  }
}
