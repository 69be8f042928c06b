package io.rfprint;

import io.rfprint.cli.Cli;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Runs the command line as if a user's jar named some plug-ins. */
public record OwnPlugins(Path jar) {
  public static OwnPlugins of(Path folder, Class<?> type, String... classes) throws IOException {
    return new OwnPlugins(Files.createTempDirectory(folder, "jar")).and(type, classes);
  }

  public OwnPlugins and(Class<?> type, String... classes) throws IOException {
    Files.writeString(
        Files.createDirectories(jar.resolve("META-INF/services")).resolve(type.getName()),
        String.join("\n", classes));
    return this;
  }

  public Cli run(Object... args) throws IOException {
    return call(() -> Cli.run(args));
  }

  public <T> T call(Supplier<T> work) throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, before)) {
      thread.setContextClassLoader(loader);
      return work.get();
    } finally {
      thread.setContextClassLoader(before);
    }
  }
}
