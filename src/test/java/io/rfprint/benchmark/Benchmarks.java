package io.rfprint.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.openjdk.jmh.Main;

/** What scripts/benchmark runs. */
public final class Benchmarks {
  private static final long SAMPLES = 400_000_000;
  private static final int TRIALS = 1000;
  private static final List<String> USUAL =
      List.of("help", "replay", "evaluate", "live", "simulate", "kernels");

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    say("%d cores, Java %s", Runtime.getRuntime().availableProcessors(), Runtime.version());
    for (String part : args.length == 0 ? USUAL : List.of(args)) {
      Path folder = Files.createTempDirectory("rfprint-benchmark");
      try {
        switch (part) {
          case "help" ->
              say("help: %.2f s", Timed.median(9, () -> Timed.rfprint("", "--help")).seconds());
          case "replay" -> replay(folder);
          case "scale" -> scale(folder);
          case "evaluate" -> evaluate(folder);
          case "live" -> live();
          case "simulate" -> simulate();
          case "kernels" -> Main.main(new String[] {Kernels.class.getName()});
          default -> {
            System.err.println(
                "There is no part \"" + part + "\". Choose scale, or from " + USUAL + ".");
            System.exit(2);
          }
        }
      } finally {
        PathUtils.deleteDirectory(folder);
      }
    }
  }

  private static void replay(Path folder) throws Exception {
    Path file = Workloads.traffic(folder.resolve("traffic.cs16"), SAMPLES);
    Timed ours = Timed.median(5, () -> extract(file));
    say(
        "replay of %s frames: %.2f s, %.0f MS/s, %d frames, %.0f MB resident",
        Workloads.hasRealFrames() ? "real" : "generated",
        ours.seconds(),
        SAMPLES / ours.seconds() / 1e6,
        json(ours).path("rows").asLong(),
        ours.megabytes());
    Timed peer = Timed.peer("gnuradio.blocks", "gnuradio_metric.py", file);
    if (peer == null) {
      say("  no peer: Python has no GNU Radio");
    } else {
      double seconds = Double.parseDouble(peer.out());
      say(
          "  GNU Radio's metric: %.2f s, %.0f MS/s; rfprint is %.1f times as fast",
          seconds, SAMPLES / seconds / 1e6, seconds / ours.seconds());
    }
  }

  private static void scale(Path folder) throws Exception {
    Path file = folder.resolve("traffic.cs16");
    Timed once = extract(Workloads.traffic(file, SAMPLES));
    Timed tenfold = extract(Workloads.traffic(file, 10 * SAMPLES));
    say(
        "scale: %.2f s, and %.2f s for ten times the input, in %.0f MB resident: %.1f times as"
            + " long",
        once.seconds(), tenfold.seconds(), tenfold.megabytes(), tenfold.seconds() / once.seconds());
  }

  private static Timed extract(Path file) throws IOException, InterruptedException {
    Path out = file.resolveSibling("features.npz");
    Files.deleteIfExists(out);
    return Timed.rfprint("-Xmx256m", "extract", file, "--method", "raw", "--out", out, "--json");
  }

  private static void evaluate(Path folder) throws Exception {
    Timed run = Timed.rfprint("", "evaluate", Workloads.corpus(folder, 150, 1_000_000), "--json");
    JsonNode results = json(run).path("results");
    say(
        "evaluate, 150 devices: %.1f s, %.0f MB resident; %d scores, the first of %d frames",
        run.seconds(),
        run.megabytes(),
        results.size(),
        results.at("/0/train_frames").asLong() + results.at("/0/test_frames").asLong());
  }

  /** Named among Java's options, a main class runs in place of rfprint's, and with its tuning. */
  private static void live() throws IOException, InterruptedException {
    say(
        "%s",
        Timed.rfprint("-cp target/rfprint.jar:target/test-classes " + Live.class.getName()).out());
  }

  private static void simulate() throws Exception {
    Timed ours = Timed.rfprint("", "simulate", "--trials", TRIALS, "--json");
    say("simulate, %d trials: %.1f s", TRIALS, ours.seconds());
    Timed peer = Timed.peer("numpy", "numpy_simulate.py", TRIALS);
    if (peer == null) {
      say("  no peer: Python has no NumPy");
      return;
    }
    JsonNode own = json(ours).path("results");
    JsonNode other = json(peer).path("results");
    double apart =
        IntStream.range(0, own.size())
            .mapToDouble(
                n ->
                    Math.abs(
                            own.get(n).path("silhouette").asDouble()
                                - other.get(n).path("silhouette").asDouble())
                        / own.get(n).path("silhouette_stderr").asDouble()
                        / Math.sqrt(2))
            .max()
            .orElseThrow();
    say(
        "  NumPy: %.1f s; rfprint is %.1f times as fast; silhouette scores agree within %.1f"
            + " standard errors",
        peer.seconds(), peer.seconds() / ours.seconds(), apart);
  }

  private static JsonNode json(Timed run) throws IOException {
    return new ObjectMapper().readTree(run.out());
  }

  private static void say(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
