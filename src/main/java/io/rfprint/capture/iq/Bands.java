package io.rfprint.capture.iq;

import io.rfprint.BadInputException;
import io.rfprint.capture.ReadOptions;
import io.rfprint.dsp.Spectrum;
import io.rfprint.storage.Quantity;
import io.rfprint.wifi.Ofdm;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The band that a file and the user state, the others that they leave open, and words for each. */
final class Bands {
  private static final List<Double> USUAL_RATES_HZ =
      List.of(20e6, 25e6, 30e6, 30.72e6, 40e6, 50e6, 56e6, 61.44e6, 80e6, 100e6, 200e6);

  private final StatedTuning stated;
  private final ReadOptions options;
  private final Band plain;

  Bands(Path path, StatedTuning stated, ReadOptions options) {
    this.stated = stated;
    this.options = options;
    double rateHz =
        Objects.requireNonNullElse(
            options.rateHz(),
            Objects.requireNonNullElse(
                stated.rateHz(),
                Objects.requireNonNullElse(options.bandwidthHz(), Ofdm.SAMPLE_RATE)));
    double widthHz =
        Objects.requireNonNullElse(
            options.bandwidthHz(),
            Band.WIDTHS_HZ.stream()
                .filter(width -> rateHz > width - 1)
                .findFirst()
                .orElse(Ofdm.SAMPLE_RATE));
    plain =
        new Band(
            rateHz,
            widthHz,
            Objects.requireNonNullElse(options.offsetHz(), 0.0),
            options.has(ReadOptions.Flag.SWAP_IQ));
    if (!(rateHz > Collections.min(Band.WIDTHS_HZ) - 1)) {
      throw new BadInputException(
          path,
          "has "
              + Quantity.NUMBER.format(rateHz)
              + " samples a second, and WiFi takes millions"
              + (rateHz > 1e6 ? ": five at the least" : "")
              + ". If that rate is wrong, set it with --rate, as in --rate 20e6.");
    }
    if (!plain.fits()) {
      throw new BadInputException(
          path,
          "a "
              + Quantity.HERTZ.format(widthHz)
              + " WiFi channel"
              + (plain.offsetHz() == 0 ? "" : " at that --offset")
              + " cannot be read from "
              + Quantity.NUMBER.format(rateHz)
              + " samples a second. If that rate is wrong, set it with --rate, as in --rate 20e6.");
    }
  }

  /** As the file and the user say. */
  Band plain() {
    return plain;
  }

  /** The flags that ask for that band, each after a space. */
  String flags(Band band) {
    return " --rate "
        + Channels.flagValue(band.rateHz())
        + (band.widthHz() == Ofdm.SAMPLE_RATE
            ? ""
            : " --bandwidth " + Channels.flagValue(band.widthHz()))
        + (band.grid().size() <= 1 && band.offsetHz() == 0
            ? ""
            : " --offset=" + Channels.flagValue(band.offsetHz()))
        + (band.swapped() ? " --swap-iq" : "");
  }

  List<String> departures(Band band) {
    List<String> ways = new ArrayList<>();
    if (band.rateHz() != plain.rateHz()) {
      ways.add(
          "at "
              + Quantity.SAMPLE_RATE.format(band.rateHz())
              + (stated.rateHz() == null
                  ? ""
                  : ", not the stated " + Quantity.SAMPLE_RATE.format(stated.rateHz()))
              + " (--rate)");
    }
    if (options.bandwidthHz() == null && band.widthHz() != Ofdm.SAMPLE_RATE) {
      ways.add("as a " + Quantity.HERTZ.format(band.widthHz()) + " channel (--bandwidth)");
    }
    if (band.swapped() != plain.swapped()) {
      ways.add("with I and Q swapped (--swap-iq)");
    }
    if (band.offsetHz() != plain.offsetHz()) {
      ways.add(
          "with the channel "
              + Quantity.HERTZ.format(band.offsetHz())
              + " from the centre (--offset)");
    }
    return ways;
  }

  /** The plain one first. */
  List<Band> suggestedBy(Spectrum spectrum) {
    Set<Band> bands = new LinkedHashSet<>(List.of(plain));
    for (double widthHz :
        options.bandwidthHz() != null || (options.rateHz() == null && stated.rateHz() == null)
            ? List.of(plain.widthHz())
            : Band.WIDTHS_HZ) {
      addBands(bands, spectrum, plain.rateHz(), widthHz);
    }
    for (double rateHz : options.rateHz() == null ? USUAL_RATES_HZ : List.<Double>of()) {
      addBands(
          bands,
          spectrum,
          rateHz,
          Objects.requireNonNullElse(options.bandwidthHz(), Ofdm.SAMPLE_RATE));
    }
    return bands.stream().filter(Band::fits).toList();
  }

  /** Every place where the recording has room for a channel, if its rate is known. */
  List<Band> everyChannel() {
    if (options.offsetHz() != null || (options.rateHz() == null && stated.rateHz() == null)) {
      return List.of();
    }
    Double centreHz = stated.frequencyHz();
    double anchorHz =
        centreHz == null || centreHz < 1e9 ? 0 : Channels.nearestHz(centreHz) - centreHz;
    return plain.at(anchorHz).grid();
  }

  private void addBands(Set<Band> bands, Spectrum spectrum, double rateHz, double widthHz) {
    double centreHz =
        widthHz < rateHz ? rateHz * spectrum.centreOfStrongest(53.0 / 64 * widthHz / rateHz) : 0;
    // Frames of 40 MHz have no one strongest band: each half carries the preamble.
    double halfHz = widthHz == Ofdm.SAMPLE_RATE ? widthHz / 2 : 0;
    for (boolean swapped : List.of(plain.swapped(), true)) {
      for (double offsetHz :
          options.offsetHz() == null
              ? List.of(0.0, onGrid(swapped ? -centreHz : centreHz), -halfHz, halfHz)
              : List.of(plain.offsetHz())) {
        bands.add(new Band(rateHz, widthHz, offsetHz, swapped));
      }
    }
  }

  /** WiFi channels lie on whole megahertz, and a radio is seldom tuned finer than to a half. */
  private double onGrid(double offsetHz) {
    Double centreHz = stated.frequencyHz();
    return centreHz == null || centreHz < 1e9
        ? 0.5e6 * Math.round(offsetHz / 0.5e6)
        : 1e6 * Math.round((centreHz + offsetHz) / 1e6) - centreHz;
  }
}
