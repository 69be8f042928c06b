package org.example;

import io.rfprint.feature.Method;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Part;
import io.rfprint.wifi.ReplyScheme;
import io.rfprint.wifi.Tones;
import java.util.List;
import java.util.Set;

/** Sends the channel's inverse to a power: 1 is RC, and 0 an ordinary symbol. */
public record Power(double exponent) implements ReplyScheme, Method {
  public Power() {
    this(0.5);
  }

  @Override
  public String name() {
    return "power";
  }

  @Override
  public List<String> settings() {
    return List.of("exponent");
  }

  @Override
  public Power with(String setting, String value) {
    return new Power(Double.parseDouble(value));
  }

  @Override
  public Tones reply(Tones channel) {
    return channel.pow(-exponent);
  }

  @Override
  public Set<Part> needs() {
    return Set.of();
  }

  @Override
  public Set<String> blocks() {
    return Set.of(block());
  }

  @Override
  public double[] extract(Observation observation) {
    return amplitudes(observation.block(block()).tones());
  }

  private String block() {
    return "power:exponent=" + exponent;
  }
}
