package io.rfprint.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.rfprint.BusyChannel;
import io.rfprint.Launcher;
import io.rfprint.dsp.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.openjdk.jmh.Main;

/** What scripts/benchmark runs. */
public final class Benchmarks {
  private static final String HEAP = "-Xmx256m";
  private static final long SAMPLES = 400_000_000;
  private static final int BUSY_FRAMES = 300;
  private static final int BUSY_ROUNDS = 80;
  private static final int TRIALS = 1000;
  private static final List<String> USUAL =
      List.of(
          "help",
          "replay",
          "busy",
          "passive",
          "evaluate",
          "export",
          "live",
          "view",
          "simulate",
          "kernels");

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    say("%d cores, Java %s", Runtime.getRuntime().availableProcessors(), Runtime.version());
    for (String part : args.length == 0 ? USUAL : List.of(args)) {
      Path folder = Files.createTempDirectory("rfprint-benchmark");
      try {
        switch (part) {
          case "help" ->
              say("help: %.2f s", Timed.median(9, () -> Timed.rfprint("", "--help")).seconds());
          case "replay" -> {
            for (double megasamples : List.of(20.0, 25.0, 30.72, 40.0, 61.44)) {
              replay(folder, megasamples, SAMPLES);
            }
          }
          case "long" -> replay(folder, 20, 5 * SAMPLES);
          case "busy" -> busy(folder);
          case "passive" -> {
            for (String run : List.of("B210 0", "N210 0")) {
              inOwnProcess(Passive.class, Files.createTempDirectory(folder, "run") + " " + run);
            }
          }
          case "view" -> {
            for (String browser : List.of("none", "absent", "stalled")) {
              inOwnProcess(Watched.class, folder.resolve(browser) + " " + browser);
            }
          }
          case "scale" -> scale(folder);
          case "evaluate" -> evaluate(folder);
          case "export" -> export(folder);
          case "live" -> {
            inOwnProcess(Live.class, "rc");
            inOwnProcess(Live.class, "pc,rc,trc");
          }
          case "simulate" -> simulate();
          case "kernels" -> Main.main(new String[] {Kernels.class.getName()});
          default -> {
            System.err.println(
                "There is no part \"" + part + "\". Choose long, scale, or from " + USUAL + ".");
            System.exit(2);
          }
        }
      } finally {
        PathUtils.deleteDirectory(folder);
      }
    }
  }

  private static void replay(Path folder, double megasamples, long samples) throws Exception {
    Samples round = Workloads.at(megasamples * 1e6, Workloads.traffic());
    Path file = Workloads.repeat(folder.resolve("traffic.cs16"), round, samples);
    // In turns, so that a slow minute of the machine's slows both.
    DescriptiveStatistics peers = new DescriptiveStatistics();
    DescriptiveStatistics plain = new DescriptiveStatistics();
    Path launcher = Path.of(Launcher.SCRIPT);
    Timed ours =
        Timed.median(
            7,
            () -> {
              Timed peer = Timed.peer("gnuradio.blocks", "gnuradio_metric.py", file);
              if (peer != null) {
                peers.addValue(Double.parseDouble(peer.out()));
              }
              String rate = "--rate=" + megasamples + "e6";
              plain.addValue(
                  extract(HEAP + " -Drfprint.kernel=off", launcher, file, rate).seconds());
              return extract(HEAP, launcher, file, rate);
            });
    say(
        "replay of %s frames at %s MS/s: %.2f s, %.0f MS/s, %d of about %d frames, %.0f MB"
            + " resident",
        Workloads.hasRealFrames() ? "real" : "generated",
        megasamples,
        ours.seconds(),
        samples / ours.seconds() / 1e6,
        json(ours).path("rows").asLong(),
        Workloads.frames().size() * samples / round.length(),
        ours.megabytes());
    say("  without the native kernel: %.2f s", plain.getPercentile(50));
    if (peers.getN() == 0) {
      say("  no peer: Python has no GNU Radio");
      return;
    }
    double seconds = peers.getPercentile(50);
    say(
        "  GNU Radio's metric: %.2f s, %.0f MS/s; rfprint is %.2f times as fast",
        seconds, samples / seconds / 1e6, seconds / ours.seconds());
  }

  private static void busy(Path folder) throws Exception {
    Samples round = BusyChannel.of(BUSY_FRAMES, 24, 1).air();
    long samples = (long) BUSY_ROUNDS * round.length();
    Path file = Workloads.repeat(folder.resolve("busy.cs16"), round, samples);
    Timed ours = Timed.median(3, () -> label(Path.of(Launcher.SCRIPT), file));
    say(
        "busy channel on one thread: %.2f s, %.0f MS/s, %d of %d frames labelled",
        ours.seconds(),
        samples / ours.seconds() / 1e6,
        json(ours).path("rows").asLong(),
        BUSY_ROUNDS * BUSY_FRAMES);
    Timed fitted =
        Timed.of(
            HEAP,
            Launcher.SCRIPT,
            "extract",
            file,
            "--method",
            "radiometric",
            "--out",
            folder.resolve("radiometric.npz"),
            "--json");
    say(
        "  radiometric on every core: %.2f s, %.2f times real time, %d frames",
        fitted.seconds(), samples / 20e6 / fitted.seconds(), json(fitted).path("rows").asLong());
    Path release = Timed.firstRelease(folder);
    Timed old = Timed.median(3, () -> label(release, file));
    say(
        "  the first release: %.2f s, %d labelled; this is %.1f times as fast",
        old.seconds(), json(old).path("rows").asLong(), old.seconds() / ours.seconds());
  }

  private static Timed label(Path launcher, Path file) throws IOException, InterruptedException {
    return extract(HEAP, launcher, file, "--label-by", "mac", "--threads", 1);
  }

  private static void scale(Path folder) throws Exception {
    Path file = folder.resolve("traffic.cs16");
    Workloads.repeat(file, Workloads.traffic(), SAMPLES);
    Timed once = Timed.median(3, () -> extract(HEAP, Path.of(Launcher.SCRIPT), file));
    Workloads.repeat(file, Workloads.traffic(), 10 * SAMPLES);
    // The first run finds only part of so long a file in the page cache.
    Timed tenfold = Timed.median(3, () -> extract(HEAP, Path.of(Launcher.SCRIPT), file));
    say(
        "scale: %.2f s, and %.2f s for ten times the input, in %.0f MB resident: %.1f times as"
            + " long",
        once.seconds(), tenfold.seconds(), tenfold.megabytes(), tenfold.seconds() / once.seconds());
  }

  private static Timed extract(String options, Path launcher, Path file, Object... flags)
      throws IOException, InterruptedException {
    Path out = file.resolveSibling("features.npz");
    Files.deleteIfExists(out);
    Stream<Object> command =
        Stream.of(launcher, "extract", file, "--method", "raw", "--out", out, "--json");
    return Timed.of(options, Stream.concat(command, Arrays.stream(flags)).toArray());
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

  private static void export(Path folder) throws Exception {
    Timed run =
        Timed.rfprint(
            HEAP,
            "export",
            Workloads.corpus(folder, 150, 1_000_000),
            "--out",
            folder.resolve("set"),
            "--json");
    say(
        "export with a heap of 256 MB: %d frames in %.1f s, %.0f MB resident",
        json(run).path("frames").asLong(), run.seconds(), run.megabytes());
  }

  /** Named among Java's options, a main class runs in place of rfprint's, and with its tuning. */
  /** Nothing watches its memory, since that would run beside what it times. */
  private static void inOwnProcess(Class<?> main, String args)
      throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(Launcher.SCRIPT).inheritIO();
    String options = "-cp target/rfprint.jar:target/test-classes " + main.getName() + " " + args;
    builder.environment().put("RFPRINT_JAVA_OPTS", options);
    if (builder.start().waitFor() != 0) {
      throw new IOException(main.getName() + " failed");
    }
    System.out.println();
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
            .mapToDouble(n ->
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
