package io.rfprint.campaign;

import java.util.List;

/**
 * Where a campaign stands after a run.
 *
 * @param complete false if the operator stopped it
 * @param links each device in each condition that was reached
 */
public record RunSummary(boolean complete, List<LinkStatus> links) {
  public RunSummary {
    links = List.copyOf(links);
  }
}
