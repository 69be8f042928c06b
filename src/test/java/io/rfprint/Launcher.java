package io.rfprint;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs {@code ./rfprint} as a user does. */
public record Launcher(Process process, Path out, Path err) {
  public static final String SCRIPT = Path.of("rfprint").toAbsolutePath().toString();

  public static Launcher start(Path folder, Map<String, String> environment, Object... command)
      throws IOException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    process.getOutputStream().close();
    return new Launcher(process, out, err);
  }

  /** Runs {@code ./rfprint} with these arguments to its end. */
  public static Cli run(Path folder, Object... args) throws IOException, InterruptedException {
    return start(folder, Map.of(), Stream.concat(Stream.of(SCRIPT), Arrays.stream(args)).toArray())
        .finish();
  }

  /**
   * Waits until the campaign in {@code folder} has logged so many attempts, and is still running.
   */
  public void awaitAttempts(Path folder, long attempts) throws IOException, InterruptedException {
    long began = System.nanoTime();
    while (Labs.attempts(folder) < attempts) {
      assertThat(process.isAlive()).as(Files.readString(err)).isTrue();
      assertThat(System.nanoTime() - began).as("waiting for attempts").isLessThan(120_000_000_000L);
      Thread.sleep(2);
    }
  }

  /** The address of the view, once it has been printed. */
  public String awaitView() throws IOException, InterruptedException {
    return await(err, "the view is at (\\S+)\n");
  }

  /** Waits until one of its two outputs holds the pattern, and gives that one's first group. */
  public String await(Path output, String pattern) throws IOException, InterruptedException {
    while (true) {
      boolean alive = process.isAlive();
      Matcher match = Pattern.compile(pattern).matcher(Files.readString(output));
      if (match.find()) {
        return match.group(1);
      }
      assertThat(alive).as(Files.readString(err)).isTrue();
      Thread.sleep(10);
    }
  }

  public void signal(String name) throws IOException, InterruptedException {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -s " + name + " " + process.pid())
                .start()
                .waitFor())
        .isZero();
  }

  public Cli finish() throws IOException, InterruptedException {
    if (!process.waitFor(5, TimeUnit.MINUTES)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
    }
    return new Cli(process.exitValue(), Files.readString(out), Files.readString(err));
  }
}
