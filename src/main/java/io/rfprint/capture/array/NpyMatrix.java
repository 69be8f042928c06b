package io.rfprint.capture.array;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.Member;
import io.rfprint.capture.Scalar;
import io.rfprint.dsp.Samples;
import io.rfprint.storage.NpyHeader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.input.BoundedInputStream;
import org.apiguardian.api.API;

/** A {@code .npy} file with a row of complex values for each frame, read in any order. */
@API(status = INTERNAL)
public final class NpyMatrix {
  private final MappedBytes bytes;
  private final Scalar type;
  private final int length;
  private final long rowStride;
  private final long valueStride;

  /** From a real part to its imaginary one; 0 if there is none. */
  private final long partStride;

  /** Complex frames × length, or real with a further axis for I and Q, or real without. */
  public NpyMatrix(Path file, int frames) {
    Member member = Member.of(file);
    try (BoundedInputStream in = BoundedInputStream.builder().setInputStream(member.open()).get()) {
      NpyHeader header = NpyHeader.read(file, in);
      boolean complex = header != null && header.kind() == 'c';
      Scalar part =
          header == null
              ? null
              : Scalar.of(
                  complex ? 'f' : header.kind(), header.size() / (complex ? 2 : 1), header.order());
      if (header == null || part == null) {
        throw new BadInputException(file, "is not an array of numbers. Save it as complex64.");
      }
      type = part;
      long[] shape = header.shape().stream().mapToLong(Long::longValue).toArray();
      int pair = complex || shape.length != 3 ? 0 : shape[2] == 2 ? 2 : shape[1] == 2 ? 1 : 0;
      if (shape.length != (pair == 0 ? 2 : 3)
          || shape[0] != frames
          || shape[pair == 1 ? 2 : 1] == 0) {
        throw new BadInputException(
            file,
            "has the shape "
                + header.shape()
                + ", where a row for each of the "
                + frames
                + " frames of frames.csv is needed.");
      }
      List<NumericArray.Axis> axes =
          NumericArray.packed(file, shape, header.size(), header.fortranOrder());
      length = Math.toIntExact(shape[pair == 1 ? 2 : 1]);
      rowStride = axes.get(0).stride();
      valueStride = axes.get(pair == 1 ? 2 : 1).stride();
      partStride = complex ? part.bytes() : pair == 0 ? 0 : axes.get(pair).stride();
      bytes =
          MappedBytes.of(
              member, in.getCount(), header.size() * NumericArray.count(axes), header.order());
    } catch (IOException | RuntimeException e) {
      throw member.damaged(".npy", e);
    }
  }

  public int length() {
    return length;
  }

  public boolean complex() {
    return partStride != 0;
  }

  public Samples row(int row) {
    Samples values = new Samples(length);
    for (int n = 0; n < length; n++) {
      long at = row * rowStride + n * valueStride;
      values.i()[n] = bytes.read(type, at);
      values.q()[n] = partStride == 0 ? 0 : bytes.read(type, at + partStride);
    }
    return values;
  }
}
