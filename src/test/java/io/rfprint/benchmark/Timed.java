package io.rfprint.benchmark;

import io.rfprint.Launcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A whole process, from its start to its exit. {@code megabytes} is its peak resident memory. */
record Timed(double seconds, double megabytes, String out) {
  static Timed rfprint(String javaOptions, Object... args)
      throws IOException, InterruptedException {
    return of(
        javaOptions, Stream.concat(Stream.of(Launcher.SCRIPT), Arrays.stream(args)).toArray());
  }

  /** A script of scripts/peers, or null if no Python here has the module that it needs. */
  static Timed peer(String module, String script, Object argument)
      throws IOException, InterruptedException {
    for (String python : List.of("python3", "/usr/bin/python3")) {
      if (new ProcessBuilder("env", python, "-c", "import " + module).start().waitFor() == 0) {
        return of("", python, Path.of("scripts", "peers", script), argument);
      }
    }
    return null;
  }

  /** Builds the first commit of config/releases.txt in a folder, and gives its launcher. */
  static Path firstRelease(Path folder) throws IOException, InterruptedException {
    String commit =
        Files.readAllLines(Path.of("config", "releases.txt")).stream()
            .filter(line -> !line.startsWith("#"))
            .findFirst()
            .orElseThrow();
    Path archive = folder.resolve("release.tar");
    of("", "git", "archive", "--prefix=release/", "--output", archive, commit);
    of("", "tar", "-xf", archive, "-C", folder);
    Path launcher = folder.resolve("release").resolve("rfprint");
    of("", launcher, "--version");
    return launcher;
  }

  /** The run of median duration. */
  static Timed median(int runs, Callable<Timed> run) throws Exception {
    List<Timed> all = new ArrayList<>();
    for (int n = 0; n < runs; n++) {
      all.add(run.call());
    }
    all.sort(Comparator.comparingDouble(Timed::seconds));
    return all.get(runs / 2);
  }

  static Timed of(String javaOptions, Object... command) throws IOException, InterruptedException {
    Path out = Files.createTempFile("rfprint-", ".txt");
    Path err = Files.createTempFile("rfprint-", ".txt");
    try {
      ProcessBuilder builder =
          new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile());
      builder.environment().put("RFPRINT_JAVA_OPTS", javaOptions);
      long began = System.nanoTime();
      Process process = builder.start();
      double peak = 0;
      while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakMegabytes(process));
      }
      double seconds = (System.nanoTime() - began) / 1e9;
      if (process.exitValue() != 0) {
        throw new IOException(builder.command() + " failed: " + Files.readString(err));
      }
      return new Timed(seconds, peak, Files.readString(out));
    } finally {
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Zero once it has ended, and where there is no /proc. */
  private static double peakMegabytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc", String.valueOf(process.pid()), "status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6)
          .sum();
    } catch (IOException ended) {
      return 0;
    }
  }
}
