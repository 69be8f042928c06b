package io.rfprint.campaign;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.exchange.Cause;
import io.rfprint.exchange.Clip;
import io.rfprint.feature.Observation;
import io.rfprint.wifi.Receiver;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Whoever shows a lab while it runs. It is called between exchanges, on Alice's thread, and must
 * return at once. While there is one, an emulated lab keeps the wall clock's pace.
 */
@API(status = INTERNAL)
public interface Watcher {
  /**
   * How far the work has come.
   *
   * @param step the current one's number, from 1
   * @param total the exchanges that the whole campaign wants; zero if the work has no end
   * @param onAir those who are being measured; nobody in a wait or a pause, or while radios open
   * @param next what the operator will be asked to do next; null if nothing
   */
  record Standing(
      Adviser adviser,
      int step,
      int steps,
      long done,
      long total,
      List<LinkStatus> links,
      List<String> onAir,
      @Nullable String next) {
    public Scene scene() {
      return Scene.of(adviser.plan(), adviser.step());
    }
  }

  /** One of a campaign's folders, with its step as earlier runs left it. It may not be begun. */
  record Part(Path folder, Standing standing) {}

  /**
   * One exchange that was tried, or one frame of a station.
   *
   * @param atDevice the challenge, if the device sent it back over the side link
   * @param stored measures it with the given receiver; null unless it was stored
   */
  record Sighting(
      String condition,
      String device,
      @Nullable Cause failure,
      @Nullable Clip atAlice,
      @Nullable Clip atDevice,
      @Nullable Function<Receiver, Observation> stored) {}

  /** Told of all the parts, in order. No radio is open, so it may take time. */
  void recall(List<Part> parts);

  void stands(Standing standing);

  void tried(Sighting sighting);

  /** What the operator is being asked to do; null once that is done. */
  void awaits(@Nullable String instruction);

  /** Why the campaign is letting time pass, and until when; null once it goes on. */
  default void pauses(@Nullable String reason) {}
}
