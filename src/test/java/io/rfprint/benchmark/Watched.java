package io.rfprint.benchmark;

import io.rfprint.Progress;
import io.rfprint.campaign.Campaign;
import io.rfprint.campaign.Operator;
import io.rfprint.campaign.Watcher;
import io.rfprint.view.LiveView;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The time of an emulated exchange, and the heap, with twenty devices at the wall clock's pace, in
 * a process of its own.
 */
public final class Watched implements Operator, Progress, Watcher {
  private static final int DEVICES = 20;
  private static final int EXCHANGES = 100;

  /** Null to keep the pace with no view. */
  private final LiveView view;

  private final double[] micros = new double[2 * DEVICES * EXCHANGES];
  private int count;
  private long began;

  private Watched(LiveView view) {
    this.view = view;
  }

  /** The arguments are a folder, and the case: none, absent or stalled. */
  public static void main(String[] args) throws IOException {
    StringBuilder text =
        new StringBuilder(
            "exchanges: "
                + EXCHANGES
                + "\nconditions: [los, nlos]\nradios:\n  alice: {model: B210}\n");
    for (int n = 0; n < DEVICES; n++) {
      text.append("  d" + n + ": {model: B205mini}\n");
    }
    try (LiveView view =
            args[1].equals("none") ? null : new LiveView(fault -> fault.printStackTrace());
        Socket client = new Socket()) {
      if (args[1].equals("stalled")) {
        client.setReceiveBufferSize(1024);
        client.connect(new InetSocketAddress(view.address().getHost(), view.address().getPort()));
        String request =
            "GET " + view.address().getPath() + "events HTTP/1.1\r\nHost: localhost\r\n\r\n";
        client.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
      }
      Watched watched = new Watched(view);
      Campaign.parse(text.toString(), "lab.yaml").run(Path.of(args[0]), watched, watched);
      System.gc();
      int half = watched.count / 2;
      System.out.printf(
          Locale.ROOT,
          "view, browser %s: an exchange takes a median of %.0f us, 99th percentile %.0f us; %.1f"
              + " MB of heap in use at the end",
          args[1],
          StatUtils.percentile(watched.micros, half, half, 50),
          StatUtils.percentile(watched.micros, half, half, 99),
          ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6);
    }
  }

  /** An exchange is counted before the run waits for the wall clock, and shown after that. */
  @Override
  public void advance(long steps) {
    if (steps > 0) {
      micros[count++] = (System.nanoTime() - began) / 1e3;
    }
  }

  @Override
  public void tried(Sighting sighting) {
    began = System.nanoTime();
    if (view != null) {
      view.tried(sighting);
    }
  }

  @Override
  public void stands(Standing standing) {
    if (view != null) {
      view.stands(standing);
    }
  }

  @Override
  public Watcher watcher() {
    return this;
  }

  @Override
  public void recall(List<Part> parts) {}

  @Override
  public void awaits(String instruction) {}
}
