package io.rfprint.campaign;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.campaign.checkup.Advice;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apiguardian.api.API;

/** What {@code doctor} would say of a link in one step, given its latest measures. */
@API(status = INTERNAL)
public record Adviser(Plan plan, Step step) {
  /** {@code atAlice} is what she hears of everyone, since one rx_gain must suit them all. */
  public List<String> on(Checkup.Link link, Collection<Checkup.Reception> atAlice) {
    Advice advice = new Advice(plan, step, atAlice, false);
    List<String> lines = new ArrayList<>(advice.on(link));
    // Without the side link, only Alice's end is known, as with a station.
    if (link.atDevice() == null
        && (link.atAlice() != null || (plan.passive() && link.tried() == 0))) {
      lines.addAll(advice.onStation(link.device(), link.atAlice()));
    }
    return lines;
  }
}
