package io.rfprint.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.storage.Json;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Runs commands in a JVM with a heap of 256 MB, which serves one test class. A command that runs
 * out of memory there ends with status 1, and one that hangs is stopped.
 */
public final class SmallHeap implements AfterAllCallback {
  private static final long HEAP_BYTES = 256 << 20;
  private static final int PATIENCE_SECONDS = 60;

  private Process process;

  /** Answers each line of arguments with a line that has the command's outcome, both in JSON. */
  public static void main(String[] unused) throws IOException {
    assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(HEAP_BYTES);
    PrintStream answers = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    System.setOut(System.err);
    BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = commands.readLine(); line != null; line = commands.readLine()) {
      Cli run = Cli.run(Json.MAPPER.readValue(line, Object[].class));
      answers.println(line(run.status(), run.out(), run.err()));
    }
  }

  private static String line(Object... values) {
    return Json.MAPPER.valueToTree(Arrays.stream(values).map(String::valueOf).toList()).toString();
  }

  public Cli run(Object... args) throws IOException {
    if (process == null || !process.isAlive()) {
      process =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx" + HEAP_BYTES,
                  "-XX:+UseSerialGC",
                  "-cp",
                  System.getProperty("java.class.path"),
                  SmallHeap.class.getName())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
    }
    Process running = process;
    CompletableFuture<Void> watch =
        CompletableFuture.runAsync(
            running::destroyForcibly,
            CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS));
    try {
      Writer commands = running.outputWriter(UTF_8);
      commands.write(line(args) + "\n");
      commands.flush();
      String answer = running.inputReader(UTF_8).readLine();
      assertThat(answer).as("%s hung, or ended its JVM", line(args)).isNotNull();
      String[] outcome = Json.MAPPER.readValue(answer, String[].class);
      return new Cli(Integer.parseInt(outcome[0]), outcome[1], outcome[2]);
    } finally {
      watch.cancel(false);
    }
  }

  /** Extracts {@code raw} features of a file, into {@code f.npz} beside it. */
  public Cli extract(Path file, String... flags) throws IOException {
    Object[] command = {"extract", file, "--method", "raw", "--out", file.resolveSibling("f.npz")};
    Object[] args = Arrays.copyOf(command, command.length + flags.length);
    System.arraycopy(flags, 0, args, command.length, flags.length);
    return run(args);
  }

  @Override
  public void afterAll(ExtensionContext context) {
    if (process != null) {
      process.destroy();
    }
  }
}
