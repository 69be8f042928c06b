package io.rfprint.capture.array;

import io.rfprint.capture.Limits;
import io.rfprint.capture.RowLabels;
import io.rfprint.capture.SampleReader;
import io.rfprint.capture.Segment;
import io.rfprint.capture.iq.SampleStore;
import io.rfprint.dsp.SampleStream;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The lines of a complex array along one axis, each as one segment. */
record ArrayStore(Path file, NumericArray array, int along, @Nullable RowLabels labels)
    implements SampleStore {
  @Override
  public boolean hasRows() {
    return array.axes().size() > 1;
  }

  @Override
  public List<Segment> segments() {
    NumericArray starts = array.slice(along, 0);
    long length = array.length(along);
    long lines = NumericArray.count(starts.axes());
    Limits.require(file, "frames in one array", (double) lines, Integer.MAX_VALUE);
    class Lines extends AbstractList<Segment> implements RandomAccess {
      @Override
      public Segment get(int line) {
        return new Segment(line * length, length, starts.position(line));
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
  public boolean obeysFormat() {
    return false;
  }

  @Override
  public SampleReader open() {
    MappedBytes mapped = array.load(file);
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
