package io.rfprint.campaign.store;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.rfprint.exchange.Disguise;
import java.util.List;
import org.apiguardian.api.API;

/**
 * What a forger learnt in one step, as its {@code .disguise.json} holds it.
 *
 * @param probes the victim's replies that it learnt from
 * @param attempts the challenges that those took
 * @param gains those of its {@link Disguise}, as {@code offsetHz} is
 */
@API(status = INTERNAL)
public record DisguiseRecord(
    String imitates,
    int probes,
    int attempts,
    @JsonProperty(required = true) List<Double> gains,
    double offsetHz) {
  public DisguiseRecord {
    gains = new Disguise(gains).gains();
  }

  public Disguise disguise() {
    return new Disguise(gains, offsetHz);
  }
}
