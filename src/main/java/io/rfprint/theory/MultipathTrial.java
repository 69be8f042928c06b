package io.rfprint.theory;

import static io.rfprint.theory.Parameter.ETA;
import static io.rfprint.theory.Parameter.F_RA;
import static io.rfprint.theory.Parameter.X;

import io.rfprint.FailureException;
import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Sample;
import io.rfprint.dsp.Decibels;
import io.rfprint.feature.Feature;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.feature.Normalisation;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Part;
import io.rfprint.radio.emulated.Profile;
import io.rfprint.theory.Draws.Stream;
import io.rfprint.wifi.NamedScheme;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Tones;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * The paper's equations over complex TGn channels, with line of sight in training. It makes whole
 * observations, so any {@link Method} runs on it.
 */
final class MultipathTrial implements Trial {
  private static final Path NO_FILE = Path.of("simulation");
  private static final double SPACING_HZ = Ofdm.SAMPLE_RATE / Ofdm.FFT_SIZE;
  private static final int TONES = Tones.SUBCARRIERS.size();
  private static final Tones ONES = Tones.of(_ -> 1, _ -> 0);

  private final Simulation simulation;
  private final List<Method> methods;
  private final Profile profile;
  private final Draws draws;

  /** All but PC and RC, which follow the paper's equations and so have no floor under a fade. */
  private final List<NamedScheme> schemes;

  private final double[][] fingerprints;
  private final double[][] shortFingerprints;
  private final Map<Scenario, List<Tones>> channels = new EnumMap<>(Scenario.class);

  MultipathTrial(Simulation simulation, List<Method> methods, Profile profile, Draws draws) {
    this.simulation = simulation;
    this.methods = methods;
    this.profile = profile;
    this.draws = draws;
    schemes =
        methods.stream()
            .flatMap(method -> Methods.blocks(method).stream())
            .distinct()
            .filter(name -> !name.equals("pc") && !name.equals("rc"))
            .map(NamedScheme::of)
            .toList();
    fingerprints = draws.fingerprints(Stream.FINGERPRINTS, simulation.parameters().fingerprint());
    shortFingerprints =
        draws.fingerprints(Stream.SHORT_FINGERPRINTS, simulation.parameters().shortFingerprint());
  }

  @Override
  public List<Features> features(@Nullable Scenario scenario, double noise) {
    List<Tones> fades =
        channels.computeIfAbsent(
            Objects.requireNonNullElse(scenario, Scenario.DET), this::drawChannels);
    SplittableRandom random =
        draws.random(scenario == null ? Stream.TRAINING_NOISE : Stream.TEST_NOISE);
    Stream blockNoise = scenario == null ? Stream.BLOCK_TRAINING_NOISE : Stream.BLOCK_TEST_NOISE;
    List<SplittableRandom> blockRandoms =
        schemes.stream().map(scheme -> draws.random(blockNoise, scheme.name())).toList();
    int samples = scenario == null ? simulation.trainSamples() : simulation.testSamples();
    List<List<Observation>> byDevice = new ArrayList<>();
    for (int device = 0; device < simulation.devices(); device++) {
      List<Observation> own = new ArrayList<>();
      for (int sample = 0; sample < samples; sample++) {
        own.add(
            observe(
                device,
                fades.get((sample * simulation.devices() + device) % fades.size()),
                noise,
                random,
                blockRandoms));
      }
      byDevice.add(own);
    }
    return methods.stream().map(method -> features(method, byDevice)).toList();
  }

  private static Features features(Method method, List<List<Observation>> byDevice) {
    List<List<Feature>> features =
        byDevice.stream()
            .map(own ->
                own.stream()
                    .map(observation ->
                        new Feature(method, observation, sample(method, observation)))
                    .toList())
            .toList();
    return new Features(
        FeatureSet.of(
            features.stream().map(own -> own.stream().map(Feature::sample).toList()).toList()),
        features.stream()
            .flatMap(List::stream)
            .mapToDouble(Feature::power)
            .average()
            .orElseThrow());
  }

  /**
   * Every part is divided by X, as a receiver gives it. Each scheme's noise has its own stream, so
   * the other methods score the same with it and without.
   */
  private Observation observe(
      int device,
      Tones channel,
      double noise,
      SplittableRandom random,
      List<SplittableRandom> blockRandoms) {
    ModelParameters parameters = simulation.parameters();
    double x = parameters.get(X);
    double sigma = Math.sqrt(noise / 2) / x;
    double[] fingerprint = fingerprints[device];
    IntToDoubleFunction uplink = n -> parameters.get(F_RA) * fingerprint[n];
    Tones challenge = received(channel, _ -> parameters.beta() / x, sigma, random);
    Tones cancelled = channel.over(challenge);
    double inversePower = ONES.over(challenge).meanPower();
    double alpha = Math.sqrt(parameters.get(ETA) / inversePower) / x;
    Map<Part, Observation.Measurement> parts = new EnumMap<>(Part.class);
    parts.put(Part.CHALLENGE, Observation.Measurement.ordinary(challenge));
    parts.put(
        Part.LONG, Observation.Measurement.ordinary(received(channel, uplink, sigma, random)));
    parts.put(
        Part.SHORT,
        Observation.Measurement.ordinary(
            received(
                channel,
                n -> uplink.applyAsDouble(n) * shortFingerprints[device][n],
                sigma,
                random)));
    parts.put(
        Part.PC,
        new Observation.Measurement(
            received(cancelled, uplink, sigma, random), inversePower, false));
    parts.put(
        Part.RC,
        new Observation.Measurement(
            received(cancelled, n -> alpha * uplink.applyAsDouble(n), sigma, random),
            alpha * alpha * inversePower,
            false));
    Map<String, Observation.Measurement> blocks = new HashMap<>();
    for (int n = 0; n < schemes.size(); n++) {
      NamedScheme scheme = schemes.get(n);
      SplittableRandom own = blockRandoms.get(n);
      Tones chosen = scheme.challenge();
      Tones heard =
          chosen == null
              ? challenge
              : received(channel.times(chosen), _ -> parameters.beta() / x, sigma, own);
      Tones sent = scheme.reply(heard);
      double gain = scheme.fixedGain() ? 1 : Math.sqrt(parameters.get(ETA) / sent.meanPower()) / x;
      blocks.put(
          scheme.name(),
          new Observation.Measurement(
              received(channel.times(sent), k -> gain * uplink.applyAsDouble(k), sigma, own),
              gain * gain * sent.meanPower(),
              scheme.limits(heard)));
    }
    return new Observation(NO_FILE, 0, null, null, null, -Decibels.ofPower(noise), parts)
        .withBlocks(blocks);
  }

  /** {@code gain} is by a subcarrier's place among the 52. */
  private static Tones received(
      Tones sent, IntToDoubleFunction gain, double sigma, SplittableRandom random) {
    return Tones.of(
        k -> gain.applyAsDouble(Tones.index(k)) * sent.re(k) + sigma * random.nextGaussian(),
        k -> gain.applyAsDouble(Tones.index(k)) * sent.im(k) + sigma * random.nextGaussian());
  }

  /** The training set's channels are those of the scenario {@code det}. */
  private List<Tones> drawChannels(Scenario scenario) {
    SplittableRandom random =
        draws.random(scenario == Scenario.DET ? Stream.TRAINING_CHANNEL : Stream.TEST_CHANNEL);
    List<Profile.Tap> taps = profile.taps(scenario != Scenario.NON);
    List<Tones> turns =
        taps.stream()
            .map(tap ->
                Tones.of(
                    k -> Math.cos(2 * Math.PI * k * SPACING_HZ * tap.delaySeconds()),
                    k -> -Math.sin(2 * Math.PI * k * SPACING_HZ * tap.delaySeconds())))
            .toList();
    int count =
        simulation.model().channelPerSample()
            ? simulation.devices() * Math.max(simulation.trainSamples(), simulation.testSamples())
            : 1;
    return IntStream.range(0, count).mapToObj(_ -> drawChannel(taps, turns, random)).toList();
  }

  private static Tones drawChannel(
      List<Profile.Tap> taps, List<Tones> turns, SplittableRandom random) {
    double[] re = new double[TONES];
    double[] im = new double[TONES];
    for (int n = 0; n < taps.size(); n++) {
      double deviation = Math.sqrt(taps.get(n).scattered() / 2);
      double a = Math.sqrt(taps.get(n).direct()) + deviation * random.nextGaussian();
      double b = deviation * random.nextGaussian();
      Tones turn = turns.get(n);
      for (int k : Tones.SUBCARRIERS) {
        re[Tones.index(k)] += a * turn.re(k) - b * turn.im(k);
        im[Tones.index(k)] += a * turn.im(k) + b * turn.re(k);
      }
    }
    double rms = Math.sqrt((StatUtils.sumSq(re) + StatUtils.sumSq(im)) / TONES);
    return Tones.of(k -> re[Tones.index(k)] / rms, k -> im[Tones.index(k)] / rms);
  }

  private static Sample sample(Method method, Observation observation) {
    Sample sample = Methods.sample(method, observation);
    if (!Arrays.stream(sample.values()).allMatch(Double::isFinite)) {
      throw new FailureException(
          "the method " + method.name() + " gave NaN or infinity for a simulated frame.");
    }
    Trial.requireNormalised(!method.normalised() || Normalisation.of(sample.values()));
    return sample;
  }
}
