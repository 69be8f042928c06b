package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.wifi.ClipReceiver;
import io.rfprint.wifi.ToneSet;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** The rows of a frame set that share their labels. A frame's number is its row. */
@API(status = INTERNAL)
public final class FrameRows implements CsiRecording {
  private final FrameSet set;
  private final FrameTable.Group group;
  private final Path path;

  public FrameRows(FrameSet set, FrameTable.Group group) {
    this.set = set;
    this.group = group;
    String recording = group.labels().get(FrameTable.RECORDING);
    path =
        recording == null
            ? set.folder()
            : Path.of(set.folder() + "#" + recording.replace('\0', ' '));
  }

  public FrameSet set() {
    return set;
  }

  public int[] rows() {
    return group.rows();
  }

  @Override
  public Path path() {
    return path;
  }

  @Override
  public List<Path> files() {
    return set.files();
  }

  @Override
  public long bytes() {
    return rows().length * bytesEach();
  }

  public long bytesEach() {
    return 2L * Float.BYTES * (set.keptSamples() + set.toneSet().size());
  }

  @Override
  public boolean emulated() {
    return group.labels().getOrDefault(FrameTable.EMULATED, "").matches("(?i)true|1");
  }

  @Override
  public ToneSet tones() {
    return set.toneSet();
  }

  @Override
  public void forEachFrame(Consumer<Csi> visitor, Progress progress) {
    ClipReceiver receiver = new ClipReceiver();
    for (int row : rows()) {
      visitor.accept(
          new Csi(
              row,
              set.table().transmitter(row),
              set.hasTones()
                  ? set.tones(row)
                  : set.tones(receiver.measure(set.samples(row), set.hasLongField()))));
      progress.advance(bytesEach());
    }
  }

  @Override
  public void forEachReport(Consumer<CsiReport> visitor, Progress progress) {
    forEachFrame(
        csi ->
            visitor.accept(
                new CsiReport(csi.number(), csi.transmitter(), 0, 0, null, csi.measured())),
        progress);
  }

  @Override
  public Contents contents() {
    long count = rows().length;
    Map<String, Long> senders =
        Arrays.stream(rows())
            .mapToObj(set.table()::transmitter)
            .filter(Objects::nonNull)
            .collect(Collectors.groupingBy(sender -> sender, TreeMap::new, Collectors.counting()));
    return new Contents(
        count,
        senders,
        Map.of(0, count),
        Map.of(0, count),
        Map.of(tones().toString(), count),
        Map.of());
  }
}
