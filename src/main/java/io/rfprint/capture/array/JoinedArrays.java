package io.rfprint.capture.array;

import io.rfprint.BadInputException;
import io.rfprint.capture.Scalar;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One array made of several in a file. */
final class JoinedArrays {
  private JoinedArrays() {}

  static boolean canPair(NumericArray i, NumericArray q) {
    return !i.complex() && !q.complex() && i.squeezed().shape().equals(q.squeezed().shape());
  }

  /** Whether a name, or the second of two, is that of phases. */
  static boolean isPhase(String name) {
    return NumericArray.word(name.substring(name.indexOf(',') + 1))
        .matches("(phase|angle).*|.*(?<!in)(phase|angle)s?");
  }

  /** From I and Q, or from amplitude and phase, for which {@link #canPair} holds. */
  static NumericArray pair(Path file, NumericArray i, NumericArray q) {
    boolean polar = isPhase(q.name());
    long count = NumericArray.count(i.axes());
    return floats(
        file,
        i.name() + "," + q.name(),
        i.shape(),
        true,
        () -> {
          MappedBytes real = i.load(file);
          MappedBytes imaginary = q.loader().equals(i.loader()) ? real : q.load(file);
          return MappedBytes.floats(
              file,
              2 * count,
              out -> {
                for (long n = 0; n < count; n++) {
                  float a = real.read(i.type(), i.position(n));
                  float b = imaginary.read(q.type(), q.position(n));
                  if (polar && a < 0 && Float.isFinite(a)) {
                    throw new BadInputException(
                        file,
                        "its array "
                            + i
                            + " has negative values, so they are not linear amplitudes. If they are"
                            + " decibels, save 10 ** (a / 20) in their place.");
                  }
                  out.add(polar ? (float) (a * Math.cos(b)) : a);
                  out.add(polar ? (float) (a * Math.sin(b)) : b);
                }
              });
        });
  }

  /**
   * Whether they are matrices that np.save wrote one after another, with frames in their rows.
   * Antennas would be few, and as many in each.
   */
  static boolean continueRows(List<NumericArray> parts) {
    NumericArray first = parts.get(0);
    List<Long> row = first.shape().stream().skip(1).toList();
    return first.name().startsWith(NumericArray.UNNAMED + "{")
        && !row.isEmpty()
        && (ToneGrid.fits(row.getLast()) || Collections.max(row) >= SampleLines.FEWEST_SAMPLES)
        && parts.stream().allMatch(part -> part.shape().stream().skip(1).toList().equals(row))
        && parts.stream()
            .anyMatch(part ->
                part.length(0) > SampleLines.MOST_ANTENNAS || part.length(0) != first.length(0));
  }

  /**
   * Along a new first axis, unless they {@link #continueRows}. Complex vectors are filled up with
   * zeros to the longest.
   */
  static NumericArray stack(Path file, String name, List<NumericArray> parts) {
    NumericArray longest =
        parts.stream()
            .reduce((a, b) -> NumericArray.count(b.axes()) > NumericArray.count(a.axes()) ? b : a)
            .orElseThrow()
            .squeezed();
    boolean complex = parts.stream().anyMatch(NumericArray::complex);
    long each = NumericArray.count(longest.axes());
    boolean padded = complex && longest.axes().size() == 1 && each >= SampleLines.FEWEST_SAMPLES;
    boolean continued = continueRows(parts);
    for (NumericArray part : parts) {
      List<Long> own = part.squeezed().shape();
      if (!continued && (padded ? own.size() > 1 : !own.equals(longest.shape()))) {
        throw new BadInputException(
            file,
            "its arrays "
                + part
                + " and "
                + longest
                + " differ in shape, so "
                + name
                + " is not one matrix. Save those of one shape, or choose one with --variable.");
      }
    }
    List<Long> shape = new ArrayList<>(longest.shape());
    if (continued) {
      shape.set(0, parts.stream().mapToLong(part -> part.length(0)).sum());
    } else {
      shape.add(0, (long) parts.size());
    }
    return floats(
        file,
        name,
        shape,
        complex,
        () ->
            MappedBytes.floats(
                file,
                shape.stream().reduce(complex ? 2L : 1L, (a, b) -> a * b),
                out -> {
                  MappedBytes bytes = parts.get(0).load(file);
                  for (int p = 0; p < parts.size(); p++) {
                    NumericArray part = parts.get(p);
                    if (p > 0 && !part.loader().equals(parts.get(p - 1).loader())) {
                      bytes = part.load(file);
                    }
                    long count = NumericArray.count(part.axes());
                    for (long n = 0; n < (continued ? count : each); n++) {
                      out.add(n < count ? bytes.read(part.type(), part.position(n)) : 0);
                      if (complex) {
                        out.add(
                            n < count && part.complex()
                                ? bytes.read(part.type(), part.position(n) + part.imaginaryAt())
                                : 0);
                      }
                    }
                  }
                }));
  }

  /** Floats without gaps, with the last axis the fastest. */
  static NumericArray floats(
      Path file, String name, List<Long> shape, boolean complex, NumericArray.Loader loader) {
    return new NumericArray(
        name,
        NumericArray.packed(
            file,
            shape.stream().mapToLong(Long::longValue).toArray(),
            (complex ? 2 : 1) * Float.BYTES,
            false),
        Scalar.FLOAT,
        0,
        complex ? Float.BYTES : 0,
        loader);
  }
}
