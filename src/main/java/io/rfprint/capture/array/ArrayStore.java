package io.rfprint.capture.array;

import io.rfprint.capture.Limits;
import io.rfprint.capture.SampleReader;
import io.rfprint.capture.Segment;
import io.rfprint.capture.iq.SampleStore;
import io.rfprint.dsp.SampleStream;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.Supplier;

/** The lines of a complex array along one axis, each as one segment. */
record ArrayStore(Path file, NumericArray array, int along, Supplier<Mapped> bytes)
    implements SampleStore {
  @Override
  public List<Segment> segments() {
    List<NumericArray.Axis> others = new ArrayList<>(array.axes());
    long length = others.remove(along).length();
    long lines = NumericArray.count(others);
    Limits.require(file, "frames in one array", (double) lines, Integer.MAX_VALUE);
    class Lines extends AbstractList<Segment> implements RandomAccess {
      @Override
      public Segment get(int line) {
        long offset = array.realAt();
        long rest = line;
        for (int axis = others.size() - 1; axis >= 0; axis--) {
          offset += rest % others.get(axis).length() * others.get(axis).stride();
          rest /= others.get(axis).length();
        }
        return new Segment(line * length, length, offset);
      }

      @Override
      public int size() {
        return (int) lines;
      }
    }
    return new Lines();
  }

  @Override
  public int sampleBytes() {
    return 2 * array.type().bytes();
  }

  @Override
  public SampleReader open() {
    Mapped mapped = bytes.get();
    long stride = array.axes().get(along).stride();
    return new SampleReader() {
      @Override
      public SampleStream stream(Segment segment, long from) {
        long[] done = {from};
        return (into, at, most) -> {
          int count = (int) Math.min(most, segment.count() - done[0]);
          for (int n = 0; n < count; n++) {
            long position = segment.byteOffset() + done[0]++ * stride;
            into.i()[at + n] = mapped.read(array.type(), position);
            into.q()[at + n] = mapped.read(array.type(), position + array.imaginaryAt());
          }
          return count <= 0 ? SampleStream.END : count;
        };
      }

      @Override
      public void close() {
        // Java releases a mapping once nothing refers to it.
      }
    };
  }
}
