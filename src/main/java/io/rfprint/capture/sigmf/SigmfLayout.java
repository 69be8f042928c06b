package io.rfprint.capture.sigmf;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.Segment;
import io.rfprint.capture.SigmfMeta;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Where the samples that SigMF metadata describes lie in a data file of a given size. */
@API(status = INTERNAL)
public final class SigmfLayout {
  private final SigmfMeta meta;
  private final long base;
  private final long offset;
  private final List<Segment> segments = new ArrayList<>();
  private final long samples;
  private final long spareBytes;

  /** The data begins at byte {@code base} of the file that holds it. */
  SigmfLayout(Path path, SigmfMeta meta, int sampleBytes, long base, long fileBytes) {
    this.base = base;
    this.meta = meta;
    // SigMF's indices include core:offset, but some writers count from the file's start regardless.
    long declared = Objects.requireNonNullElse(meta.global().offset(), 0L);
    offset =
        meta.captures().stream().allMatch(c -> c.start() >= declared)
                && meta.annotations().stream().allMatch(a -> a.start() >= declared)
            ? declared
            : 0;
    long end = fileBytes - bytes(path, meta.global().trailingBytes(), fileBytes);
    long first = 0;
    long at = 0;
    for (SigmfMeta.Capture capture : meta.captures()) {
      long start = capture.start() - offset;
      if (start < first) {
        throw new BadInputException(
            path, "its captures are not in ascending order of core:sample_start.");
      }
      long count = Math.min(start - first, Math.max(0, end - at) / sampleBytes);
      add(first, count, at);
      at += count * sampleBytes;
      if (count < start - first) {
        first += count;
        break;
      }
      at += bytes(path, capture.headerBytes(), fileBytes);
      first = start;
    }
    long rest = Math.max(0, end - at);
    add(first, rest / sampleBytes, at);
    samples = first + rest / sampleBytes;
    spareBytes = rest % sampleBytes;
  }

  List<Segment> segments() {
    return segments;
  }

  /** The evidence that the data is cut short, or null if there is none. */
  @Nullable String shortfall() {
    long needed = 0;
    for (SigmfMeta.Capture capture : meta.captures()) {
      needed = Math.max(needed, capture.start() - offset);
    }
    for (SigmfMeta.Annotation annotation : meta.annotations()) {
      needed =
          Math.max(
              needed,
              annotation.start() - offset + Objects.requireNonNullElse(annotation.count(), 0L));
    }
    if (needed > samples) {
      return "it has " + samples + " samples, and its metadata describes at least " + needed;
    }
    return spareBytes == 0 ? null : "it ends in the middle of a sample";
  }

  /** The metadata, with its annotations counted from the file's first sample, in order. */
  SigmfMeta fromZero() {
    return new SigmfMeta(
        meta.global(),
        meta.captures(),
        meta.annotations().stream()
            .map(a ->
                new SigmfMeta.Annotation(a.start() - offset, a.count(), a.label(), a.exchange()))
            .sorted(Comparator.comparingLong(SigmfMeta.Annotation::start))
            .toList());
  }

  private void add(long first, long count, long byteOffset) {
    if (count > 0) {
      segments.add(new Segment(first, count, base + byteOffset));
    }
  }

  private static long bytes(Path path, @Nullable Long stated, long fileBytes) {
    if (stated != null && (stated < 0 || stated > fileBytes)) {
      throw new BadInputException(
          path,
          "states "
              + stated
              + " header or trailing bytes, and its data has "
              + fileBytes
              + " in all.");
    }
    return stated == null ? 0 : stated;
  }
}
