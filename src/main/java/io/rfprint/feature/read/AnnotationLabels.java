package io.rfprint.feature.read;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.IqRecording;
import io.rfprint.capture.Segment;
import io.rfprint.capture.SigmfMeta;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The device that a recording names for each frame: by its row, or by SigMF's {@code core:label}.
 */
@API(status = INTERNAL)
public final class AnnotationLabels {
  /** A frame belongs to the annotation over its L-LTF, since labels are rarely sample-exact. */
  private static final double INTO_FRAME_SECONDS = 10e-6;

  private record Span(long start, long end, String label) {}

  private final Deque<Span> ahead = new ArrayDeque<>();
  private final List<Span> open = new ArrayList<>();
  private final IqRecording recording;
  private final long intoFrame;

  public AnnotationLabels(IqRecording recording) {
    this.recording = recording;
    intoFrame = Math.round(INTO_FRAME_SECONDS * recording.rateHz());
    SigmfMeta meta = recording.meta();
    for (SigmfMeta.Annotation annotation :
        meta == null ? List.<SigmfMeta.Annotation>of() : meta.annotations()) {
      Segment capture = recording.segmentAt(annotation.start());
      if (annotation.label() != null && capture != null) {
        long end =
            annotation.count() != null
                ? annotation.start() + annotation.count()
                : capture.first() + capture.count();
        ahead.add(new Span(annotation.start(), end, annotation.label()));
      }
    }
  }

  /** The label of a frame; null if it has none or several. Frames must be asked for in order. */
  public @Nullable String at(long frameStart) {
    long position = frameStart + intoFrame;
    while (!ahead.isEmpty() && ahead.getFirst().start <= position) {
      open.add(ahead.removeFirst());
    }
    open.removeIf(span -> span.end <= position);
    boolean agreed =
        !open.isEmpty() && open.stream().allMatch(span -> span.label.equals(open.get(0).label));
    return agreed ? open.get(0).label : recording.labelAt(position);
  }
}
