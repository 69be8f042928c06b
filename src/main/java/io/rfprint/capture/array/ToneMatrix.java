package io.rfprint.capture.array;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.CsiMatrix;
import io.rfprint.capture.CsiReport;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.ReadOptions.Layout;
import io.rfprint.capture.array.NumericArray.Axis;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Tones;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Channel state information as an array of 52 or 64 tones a frame. */
final class ToneMatrix {
  private static final int PROBED_FRAMES = 32;

  /** Unrelated values have a roughness near 1, and a channel's tones far less. */
  private static final double MOST_ROUGHNESS = 0.5;

  /** The unused bins must be this much weaker than the used, to show where DC is. */
  private static final double UNUSED_SHARE = 0.25;

  private final Path path;
  private final NumericArray array;
  private final Supplier<Mapped> bytes;
  private final Axis tones;
  private final Axis frames;
  private final long first;
  private final boolean centred;

  private ToneMatrix(
      Path path,
      NumericArray array,
      Supplier<Mapped> bytes,
      Axis tones,
      Axis frames,
      long first,
      boolean centred) {
    this.path = path;
    this.array = array;
    this.bytes = bytes;
    this.tones = tones;
    this.frames = frames;
    this.first = first;
    this.centred = centred;
  }

  /**
   * Null if the array has no such shape, or, unless the user says so, does not look like channels.
   */
  public static @Nullable CsiMatrix of(
      Path path,
      NumericArray array,
      Supplier<Mapped> bytes,
      ReadOptions options,
      Progress progress) {
    List<Axis> axes = array.axes();
    ToneMatrix best = null;
    Axis antennas = new Axis(1, 0);
    for (int along = 0; along < axes.size() && axes.size() <= 3; along++) {
      if (axes.get(along).length() == Tones.SUBCARRIERS.size()
          || axes.get(along).length() == Ofdm.FFT_SIZE) {
        List<Axis> others = new ArrayList<>(axes);
        Axis tones = others.remove(along);
        // The frames are at the end of the shape that is furthest from the tones.
        Axis frames =
            others.isEmpty()
                ? new Axis(1, 0)
                : others.remove(
                    along == 0
                            || (along == 1
                                && others.size() == 2
                                && others.get(1).length() > others.get(0).length())
                        ? others.size() - 1
                        : 0);
        ToneMatrix matrix =
            new ToneMatrix(
                path,
                array,
                bytes,
                tones,
                frames,
                array.realAt(),
                options.layout() == Layout.CSI_CENTRED);
        if (best == null || matrix.roughness() < best.roughness()) {
          best = matrix;
          antennas = others.isEmpty() ? new Axis(1, 0) : others.get(0);
        }
      }
    }
    if (best == null || (options.layout() == null && !(best.roughness() < MOST_ROUGHNESS))) {
      return null;
    }
    ToneMatrix found =
        new ToneMatrix(
            path,
            array,
            bytes,
            best.tones,
            best.frames,
            best.first,
            options.layout() == null ? best.looksCentred() : best.centred);
    Axis across = antennas;
    return new CsiMatrix(
        path,
        found.frames.length() * found.frameBytes(),
        (visitor, told) -> found.forEach(across, visitor, told),
        options,
        progress);
  }

  private void forEach(Axis antennas, Consumer<CsiReport> visitor, Progress progress) {
    Mapped mapped = bytes.get();
    for (long frame = 0; frame < frames.length(); frame++) {
      for (int antenna = 0; antenna < antennas.length(); antenna++) {
        visitor.accept(
            new CsiReport(
                frame,
                null,
                antenna,
                0,
                null,
                new ToneMatrix(
                        path,
                        array,
                        bytes,
                        tones,
                        frames,
                        first + antenna * antennas.stride(),
                        centred)
                    .tones(mapped, frame)
                    .measured()));
      }
      progress.advance(frameBytes());
    }
  }

  private long frameBytes() {
    return 2L * array.type().bytes() * tones.length();
  }

  private Tones tones(Mapped mapped, long frame) {
    IntUnaryOperator bin =
        k ->
            tones.length() != Ofdm.FFT_SIZE
                ? Tones.index(k)
                : Math.floorMod(centred ? k + Ofdm.FFT_SIZE / 2 : k, Ofdm.FFT_SIZE);
    return Tones.of(
        k -> value(mapped, frame, bin.applyAsInt(k), 0),
        k -> value(mapped, frame, bin.applyAsInt(k), array.imaginaryAt()));
  }

  private double value(Mapped mapped, long frame, int bin, long part) {
    return mapped.read(array.type(), first + frame * frames.stride() + bin * tones.stride() + part);
  }

  private LongStream probed() {
    return LongStream.range(0, Math.min(PROBED_FRAMES, frames.length()));
  }

  private double roughness() {
    Mapped mapped = bytes.get();
    return StatUtils.percentile(
        probed().mapToDouble(frame -> tones(mapped, frame).roughness()).toArray(), 50);
  }

  private boolean looksCentred() {
    if (tones.length() != Ofdm.FFT_SIZE) {
      return false;
    }
    double ends = power(-5, 5);
    double middle = power(Ofdm.FFT_SIZE / 2 - 5, Ofdm.FFT_SIZE / 2 + 5);
    if (!(Math.min(ends, middle) < UNUSED_SHARE * Math.max(ends, middle))) {
      throw new BadInputException(
          path,
          "its 64 bins do not show where DC is. Say --layout csi if DC is the first bin, or"
              + " --layout csi-centred if it is in the middle.");
    }
    return ends < middle;
  }

  /** The median, since some chips write large constants into a few unused bins. */
  private double power(int fromBin, int toBin) {
    Mapped mapped = bytes.get();
    return StatUtils.percentile(
        probed()
            .boxed()
            .flatMapToDouble(
                frame ->
                    IntStream.rangeClosed(fromBin, toBin)
                        .map(bin -> Math.floorMod(bin, Ofdm.FFT_SIZE))
                        .mapToDouble(
                            bin ->
                                Math.pow(
                                    Math.hypot(
                                        value(mapped, frame, bin, 0),
                                        value(mapped, frame, bin, array.imaginaryAt())),
                                    2)))
            .toArray(),
        50);
  }
}
