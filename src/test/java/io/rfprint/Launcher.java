package io.rfprint;

import io.rfprint.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;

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

  public Cli finish() throws IOException, InterruptedException {
    if (!process.waitFor(5, TimeUnit.MINUTES)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
    }
    return new Cli(process.exitValue(), Files.readString(out), Files.readString(err));
  }
}
