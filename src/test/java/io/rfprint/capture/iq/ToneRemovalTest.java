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
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Tones;
import io.rfprint.wifi.Transmitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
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

  /** A frame of 4 ms fills ten of the stretches that are searched, so most hold no gap. */
  @ParameterizedTest
  @CsvSource({"0, 0", "7000, 0", "31000, 0", "300000, 2"})
  void aWeakToneIsRemovedAmongLongFrames(int begins, int mostHarmed) {
    SplittableRandom random = new SplittableRandom(begins);
    Samples clean = Signals.noise(2_000_000, 1e-4, begins);
    // As a piece of a file does, the stream begins inside a frame.
    for (int at = -20_000; at < clean.length(); at += random.nextInt(1500, 3000)) {
      byte[] payload = new byte[3000];
      random.nextBytes(payload);
      Samples frame = new Transmitter().frame(Rate.MBPS_6, payload);
      clean.add(frame, at);
      at += frame.length();
    }
    Samples air = clean.slice(0, clean.length());
    air.add(Signals.tone(air.length(), 3e-3, 8.0 / 64), begins);
    List<Frame> expected = Signals.frames(clean.stream());
    List<Frame> frames = Signals.frames(new ToneRemoval(tone -> {}).from(air.stream()));
    assertThat(frames).hasSameSizeAs(expected).hasSizeGreaterThan(20);
    int harmed = 0;
    for (int n = 0; n < frames.size(); n++) {
      // Left in, the tone has 40% of the subcarrier's amplitude.
      Tones got = frames.get(n).longTones();
      double ratio = Math.sqrt(got.power(8) / expected.get(n).longTones().power(8));
      harmed += Math.abs(ratio - 1) > 0.03 ? 1 : 0;
    }
    assertThat(harmed).isLessThanOrEqualTo(mostHarmed);
  }

  @Test
  void theShortSymbolsOfRealFramesWithHardlyAGapAreNoTones() throws IOException {
    List<Double> tones = new ArrayList<>();
    ToneRemoval removal = new ToneRemoval(tones::add);
    try (Stream<Path> files = Files.list(SharedData.path("data/openofdm/conducted"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".dat")).toList()) {
        Samples air = Signals.readInt16(file);
        for (int from = 0; from < air.length(); from += 500) {
          removal.from(air.slice(from, air.length() - from).stream());
        }
      }
    }
    assertThat(tones).isEmpty();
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
