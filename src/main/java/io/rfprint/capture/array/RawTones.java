package io.rfprint.capture.array;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Format;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.Recording;
import io.rfprint.capture.SampleFormat;
import io.rfprint.capture.Scalar;
import io.rfprint.capture.array.NumericArray.Axis;
import io.rfprint.storage.FileNames;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * Frames of tones, one after another and without any header, as a file sink writes them. The user
 * must say that a file is one.
 */
@API(status = INTERNAL)
public final class RawTones implements Format {
  private static final Set<String> FLOATS = Set.of("cfile", "cf32", "fc32");
  private static final Set<String> UNTYPED = Set.of("", "bin", "dat", "raw");

  private static final int PROBED_VALUES = 1 << 15;
  private static final int LONGEST_FRAME = 1992;

  /** Evidence that differs by a smaller factor is equally good. */
  private static final double ALIKE = 1.2;

  /** The best must stand out by this much from lengths that are wrong. */
  private static final double CLEAR = 0.15;

  /** A length that is so much shorter is no frame's, and serves for comparison. */
  private static final int ASIDE = 7;

  @Override
  public boolean recognises(Head head, ReadOptions options) {
    String extension = FileNames.extension(head.path());
    return ToneGrid.isAskedFor(options)
        && (options.format() != null || FLOATS.contains(extension) || UNTYPED.contains(extension));
  }

  @Override
  public Recording open(Member file, ReadOptions options, Progress progress) throws IOException {
    Path path = file.path();
    options.refuse(path, "a raw file", ReadOptions.Setting.VARIABLE);
    if (options.format() == null && !FLOATS.contains(FileNames.extension(path))) {
      throw new BadInputException(
          path, "does not state the type of its tones. Name it, as in --format cf32_le.");
    }
    SampleFormat format = Objects.requireNonNullElse(options.format(), SampleFormat.CF32_LE);
    String name = format.toString();
    ByteOrder order = name.endsWith("be") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    Scalar part = Objects.requireNonNull(Scalar.of(name.charAt(1), format.bytes() / 2, order));
    long count = file.size() / format.bytes();
    NumericArray values =
        new NumericArray(
                NumericArray.UNNAMED,
                List.of(new Axis(Math.min(count, PROBED_VALUES), format.bytes())),
                part,
                0,
                part.bytes(),
                () -> MappedBytes.of(file, 0, file.size(), order))
            .cached();
    int tones =
        frameLength(
            path,
            ToneAxes.along(values, ToneAxes.Values.COMPLEX, 0, null)
                .line(values.load(path), 0, 0, 0),
            count);
    long frameBytes = (long) tones * format.bytes();
    if (file.size() % frameBytes != 0) {
      options.cut(path, "it ends inside a frame of " + tones + " values", progress);
    }
    progress.note(path + ": read as frames of " + tones + " values.");
    return ToneAxisChoice.openRows(
        path,
        values.withAxes(
            List.of(new Axis(count / tones, frameBytes), new Axis(tones, format.bytes()))),
        options,
        progress);
  }

  /** Values jump from one frame to the next, and amplitudes repeat a frame later. */
  private record Evidence(int length, double jump, double change) {
    static Evidence of(ToneLine head, int length) {
      double slope = head.slope();
      double jump =
          IntStream.range(1, head.size() / length)
              .mapToDouble(frame -> head.step(frame * length - 1, slope))
              .average()
              .orElse(0);
      double steps = 0;
      double sum = 0;
      double cap = 2 * head.level(0, head.size());
      for (int n = length; n < head.size(); n++) {
        double a = Math.min(cap, head.amplitude(n));
        double b = Math.min(cap, head.amplitude(n - length));
        if (a + b > 0) {
          steps += (a - b) * (a - b);
          sum += a * b;
        }
      }
      return new Evidence(length, jump, Math.sqrt(steps / (steps + sum)));
    }

    double strength() {
      return jump - change;
    }

    boolean isKin(Evidence other) {
      return length % other.length == 0 || other.length % length == 0;
    }
  }

  private static int frameLength(Path path, ToneLine head, long count) {
    List<Evidence> all =
        IntStream.rangeClosed(1, Math.min(LONGEST_FRAME, head.size() / 2))
            .filter(ToneGrid::fits)
            .mapToObj(length -> Evidence.of(head, length))
            .toList();
    List<Evidence> good =
        all.stream()
            .filter(
                each -> each.strength() > Evidence.of(head, each.length - ASIDE).strength() + CLEAR)
            .sorted(
                Comparator.comparingDouble(
                    each -> (count % each.length == 0 ? -CLEAR : 0) - each.strength()))
            .toList();
    if (ToneGrid.fits(count) && (good.isEmpty() || count % good.get(0).length != 0)) {
      return (int) count;
    }
    if (good.isEmpty()) {
      throw new BadInputException(
          path,
          "its "
              + count
              + " values do not show how many tones a frame has. Check --format, or save them as a"
              + " matrix, as in np.save(\"csi.npy\", np.fromfile(FILE, np.complex64).reshape(-1,"
              + " 52)).");
    }
    // Twice the right length fits as well, and half of it nearly so.
    Evidence best = good.get(0);
    List<Evidence> kin =
        all.stream().filter(each -> each.isKin(best) && each.jump >= best.jump / ALIKE).toList();
    double least = kin.stream().mapToDouble(Evidence::change).min().orElseThrow();
    return kin.stream()
        .filter(each -> each.change <= ALIKE * least)
        .findFirst()
        .orElse(best)
        .length;
  }
}
