package io.rfprint.benchmark;

import io.rfprint.Signals;
import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Lda;
import io.rfprint.dsp.Polyphase;
import io.rfprint.dsp.RateChange;
import io.rfprint.dsp.Samples;
import io.rfprint.evaluation.Silhouette;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Receiver;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The inner loops, on one core. Each name says what one operation is. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 6, time = 1)
@Fork(1)
public class Kernels {
  private static final int BLOCK = 1 << 16;
  private static final int PACKET = 290;
  private static final int FRAMES = 100;
  private static final int DEVICES = 150;

  private final Receiver receiver = new Receiver();
  private final Samples noise = Signals.noise(BLOCK, 1, 1);
  private final Samples preambles = new Samples(512 * FRAMES);
  private final RateChange change = new RateChange(25e6, 20e6);
  private final Polyphase filter = new Polyphase(change);
  private final Samples resampled = new Samples(PACKET);
  private final List<List<double[]>> features = new ArrayList<>();

  public Kernels() {
    preambles.add(Signals.noise(preambles.length(), 1e-3, 1), 0);
    for (int n = 0; n < FRAMES; n++) {
      preambles.add(Signals.frame().slice(0, Ofdm.DATA_START), 50 + 512L * n);
    }
    SplittableRandom random = new SplittableRandom(1);
    for (int device = 0; device < DEVICES; device++) {
      features.add(Stream.generate(() -> random.doubles(52).toArray()).limit(FRAMES).toList());
    }
  }

  @Benchmark
  @OperationsPerInvocation(BLOCK)
  public Frame screenASample() {
    receiver.restart(noise.stream());
    return receiver.next();
  }

  @Benchmark
  @OperationsPerInvocation(FRAMES)
  public int receiveAPreamble() {
    receiver.restart(preambles.stream());
    int frames = 0;
    while (receiver.next() != null) {
      frames++;
    }
    return frames;
  }

  @Benchmark
  @OperationsPerInvocation(PACKET)
  public Samples resampleASample() {
    filter.convert(noise, -change.reach(), 0, resampled, PACKET);
    return resampled;
  }

  @Benchmark
  @OperationsPerInvocation(DEVICES * FRAMES)
  public double silhouetteOfAFrameAmong150Devices() {
    return Silhouette.score(features, features);
  }

  @Benchmark
  @OperationsPerInvocation(DEVICES * FRAMES)
  public Lda trainLdaOnAFrame() {
    return Lda.train(FeatureSet.ofValues(features), 0);
  }
}
