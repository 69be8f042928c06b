package io.rfprint.benchmark;

import io.rfprint.BusyChannel;
import io.rfprint.campaign.PacedCapture;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** A minute's passive capture of the busy channel into a folder, in a process of its own. */
public final class Passive {
  private static final int FRAMES = 300;

  private Passive() {}

  /** The arguments are the folder, B210 or N210, and the campaign's interval in milliseconds. */
  public static void main(String[] args) throws IOException {
    Model model = Model.valueOf(args[1]);
    Samples air = BusyChannel.of(FRAMES, 24, 1).air();
    int interval = Integer.parseInt(args[2]);
    double turnMillis = air.length() / 20e3 / FRAMES * BusyChannel.SENDERS;
    int each = (int) Math.ceil(60e3 / (turnMillis * Math.max(1, Math.ceil(interval / turnMillis))));
    PacedCapture.Result result =
        PacedCapture.run(
            Path.of(args[0]),
            model,
            model == Model.N210 ? Workloads.at(25e6, air) : air,
            FRAMES,
            each,
            interval);
    System.out.printf(
        Locale.ROOT,
        "passive capture of the busy channel, %s, interval %d ms: %d of %d frames kept in %.1f s,"
            + " %d overflows; samples waited %.1f ms at most",
        model,
        interval,
        result.kept(),
        result.sent(),
        result.seconds(),
        result.overflows(),
        result.longestWait() * 1e3);
  }
}
