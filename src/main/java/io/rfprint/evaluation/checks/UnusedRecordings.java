package io.rfprint.evaluation.checks;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.FrameRows;
import io.rfprint.feature.References;
import java.nio.file.Path;
import java.util.Set;
import org.apiguardian.api.API;

/**
 * Finds the recordings that gave a study nothing.
 *
 * @param labelled the files that gave a feature with a device
 * @param unlabelled those that gave one without
 * @param averaged whether a feature needs several frames
 */
@API(status = INTERNAL)
public record UnusedRecordings(
    Set<String> labelled, Set<String> unlabelled, boolean averaged, References references) {
  /**
   * A recording may be too short for one group of frames, or hold only senders that were not
   * chosen.
   */
  public void refuse(Dataset dataset, Dataset.Entry entry) {
    Path file = entry.recording().path();
    boolean lacksLabels = unlabelled.contains(file.toString());
    boolean excused =
        dataset.options().needsTransmitters()
            || entry.recording() instanceof FrameRows
            || (!lacksLabels
                && (averaged
                    || (entry.device() == null && !dataset.options().selection().isEmpty())));
    if (!labelled.contains(file.toString())
        && !dataset.skipped(entry)
        && !references.heardIn(file)
        && !(excused && !labelled.isEmpty())) {
      throw new BadInputException(
          file,
          lacksLabels
              ? "none of its frames is labelled with a device. List it in a CSV manifest with the"
                  + " columns file,device,condition, or add --label-by mac if `rfprint frames`"
                  + " lists its senders."
              : "none of its frames gives a usable feature.");
    }
  }
}
