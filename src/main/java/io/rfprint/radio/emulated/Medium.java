package io.rfprint.radio.emulated;

import io.rfprint.dsp.Samples;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;

/** The physics of the air: which bursts are in it, and what each receiver makes of them. */
final class Medium {
  /** Noise is drawn in blocks that are aligned on the receiver's clock. */
  static final int BLOCK = 512;

  private static final int FILTER_LEAD_IN = 16;

  /** A receiver that is tuned further away than this from a sender hears nothing of it. */
  private static final double MOST_MISTUNING_HZ = 2e6;

  private record Link(Set<String> antennas, long megahertz) {}

  private final Environment environment;
  private final Channel.Family family;
  private final Seed links;
  private final Seed noise;
  private final Map<Link, Channel> channels = new HashMap<>();
  private final List<Station> stations = new ArrayList<>();
  private final List<Transmission> bursts = new ArrayList<>();

  Medium(Environment environment, Channel.Family family, Seed lab, Seed occasion) {
    this.environment = environment;
    this.family = family;
    links = lab.with("links").with(environment.place());
    noise = occasion.with("noise");
  }

  void add(Transmission burst) {
    bursts.add(burst);
    // Sums must not depend on which thread added its burst first.
    bursts.sort(Comparator.comparingDouble(Transmission::begins));
  }

  void add(Station station) {
    stations.add(station);
  }

  void forgetBefore(double trueTime) {
    stations.forEach(station -> station.forgetBefore(trueTime));
    bursts.removeIf(burst -> burst.ends() < trueTime);
  }

  /** When the first burst of another radio that ends after {@code trueTime} begins; or infinity. */
  double nextArrival(FrontEnd receiver, double trueTime) {
    double first = Double.POSITIVE_INFINITY;
    for (Transmission burst : bursts) {
      if (burst.ends() > trueTime && audible(burst.sender(), receiver)) {
        first = Math.min(first, burst.begins());
      }
    }
    for (Station station : stations) {
      if (audible(station.frontEnd(), receiver)) {
        first = Math.min(first, station.firstAfter(trueTime).begins());
      }
    }
    return first;
  }

  /** The receiver's samples from {@code clock} on. The same clock always gives the same ones. */
  Samples render(FrontEnd receiver, long clock, int length) {
    long first = clock - FILTER_LEAD_IN;
    Samples antenna = new Samples(FILTER_LEAD_IN + length);
    double from = receiver.oscillator().trueTime((double) first);
    double to = receiver.oscillator().trueTime((double) (clock + length));
    List<Transmission> present = new ArrayList<>(bursts);
    present.removeIf(burst -> burst.ends() <= from || burst.begins() >= to);
    for (Station station : stations) {
      for (Transmission frame = station.firstAfter(from);
          frame.begins() < to;
          frame = station.firstAfter(frame.ends())) {
        present.add(frame);
      }
    }
    for (Transmission burst : present) {
      if (audible(burst.sender(), receiver)) {
        Transmission.Arrival arrival =
            burst.at(receiver, channel(burst.sender(), receiver), environment.pathLossDb());
        antenna.add(arrival.samples(), arrival.clock() - first);
      }
    }
    for (Transmission own : present) {
      // While a radio transmits, its receiver is switched away from the antenna.
      if (own.sender().setup().name().equals(receiver.setup().name())) {
        antenna.clear(
            (int) Math.max(0, own.begins() - from),
            (int) Math.min(antenna.length(), own.ends() - from));
      }
    }
    addNoise(antenna, receiver, first);
    return receiver.digitise(antenna, FILTER_LEAD_IN);
  }

  private static boolean audible(FrontEnd sender, FrontEnd receiver) {
    return !sender.setup().name().equals(receiver.setup().name())
        && Math.abs(sender.setup().frequencyHz() - receiver.setup().frequencyHz())
            < MOST_MISTUNING_HZ;
  }

  private Channel channel(FrontEnd sender, FrontEnd receiver) {
    return channels.computeIfAbsent(
        new Link(
            new TreeSet<>(List.of(sender.antenna(), receiver.antenna())),
            Math.round(sender.setup().frequencyHz() / 1e6)),
        link -> {
          Seed seed = links;
          for (String name : link.antennas) {
            seed = seed.with(name);
          }
          return family.draw(environment, sender.setup().frequencyHz(), seed.value());
        });
  }

  private void addNoise(Samples antenna, FrontEnd receiver, long first) {
    Seed own = noise.with(receiver.setup().name());
    double deviation = Math.sqrt(environment.noisePower() / 2);
    Samples block = new Samples(BLOCK);
    for (long index = Math.floorDiv(first, BLOCK);
        index * BLOCK < first + antenna.length();
        index++) {
      SplittableRandom random = own.with(index).random();
      for (int n = 0; n < BLOCK; n++) {
        block.i()[n] = (float) (deviation * random.nextGaussian());
        block.q()[n] = (float) (deviation * random.nextGaussian());
      }
      antenna.add(block, index * BLOCK - first);
    }
  }
}
