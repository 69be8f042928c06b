package io.rfprint.campaign;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.dsp.Decibels;
import io.rfprint.exchange.Cause;
import io.rfprint.exchange.Clip;
import io.rfprint.radio.RadioSettings;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Tones;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What a few trial exchanges, or two seconds of listening, show about a campaign's lab.
 *
 * @param radios each one's settings as read back, by name
 * @param senders for a passive campaign, everyone who was heard
 * @param advice what to change; empty if the campaign is ready
 * @param schemes the user's own reply schemes that the campaign records
 */
public record Checkup(
    String condition,
    boolean emulated,
    Map<String, RadioSettings> radios,
    List<Link> links,
    List<Sender> senders,
    List<String> advice,
    List<Scheme> schemes) {
  /** Of a campaign with only built-in reply schemes. */
  public Checkup(
      String condition,
      boolean emulated,
      Map<String, RadioSettings> radios,
      List<Link> links,
      List<Sender> senders,
      List<String> advice) {
    this(condition, emulated, radios, links, senders, advice, List.of());
  }

  /**
   * A reply scheme's speed.
   *
   * @param seconds that it takes for one reply on this computer, at the 95th percentile
   * @param meetsTurnaround whether every device replies in time with all the campaign's schemes
   */
  public record Scheme(String name, double seconds, boolean meetsTurnaround) {}

  /** Medians over the frames that one end received; the peak is the greatest. */
  public record Reception(double levelDbfs, double peakDbfs, double snrDb, double cfoHz) {
    public static Reception of(List<Clip> clips) {
      return usual(
          clips.stream()
              .map(clip ->
                  new Reception(
                      Decibels.ofPower(clip.samples().slice(Clip.LEAD, Ofdm.DATA_START).power()),
                      Decibels.ofPower(clip.peak() * clip.peak()),
                      clip.snrDb(),
                      clip.cfoHz()))
              .toList());
    }

    /** The same, from each frame's own. */
    @API(status = INTERNAL)
    public static Reception usual(List<Reception> frames) {
      return new Reception(
          median(frames, Reception::levelDbfs),
          frames.stream().mapToDouble(Reception::peakDbfs).max().orElseThrow(),
          median(frames, Reception::snrDb),
          median(frames, Reception::cfoHz));
    }
  }

  /**
   * One device's link. Its measures are null if no exchange was completed.
   *
   * @param mismatchDb the rms difference between the two directions' responses, across subcarriers
   * @param shortestTurnaroundSeconds at which no trial was late
   */
  public record Link(
      String device,
      int tried,
      Map<Cause, Long> failed,
      @Nullable Reception atAlice,
      @Nullable Reception atDevice,
      @Nullable Double mismatchDb,
      @Nullable Double shortestTurnaroundSeconds) {}

  /** {@code station} is its name in the campaign, if it has one. */
  public record Sender(String mac, @Nullable String station, int frames, Reception atAlice) {}

  /** {@link Link#mismatchDb} of one exchange. */
  @API(status = INTERNAL)
  public static double mismatchDb(Tones atAlice, Tones atDevice) {
    Tones ratio = atAlice.over(atDevice);
    return Math.sqrt(
        StatUtils.populationVariance(
            Tones.SUBCARRIERS.stream()
                .mapToDouble(k -> Decibels.ofPower(ratio.power(k)))
                .toArray()));
  }

  public static <T> double median(List<T> items, ToDoubleFunction<T> value) {
    return new Median().evaluate(items.stream().mapToDouble(value).toArray());
  }
}
