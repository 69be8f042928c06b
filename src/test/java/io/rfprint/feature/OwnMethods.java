package io.rfprint.feature;

import io.rfprint.cli.Cli;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs the command line as if a user's jar named some methods. */
record OwnMethods(Path jar) {
  static OwnMethods of(Path folder, String... classes) throws IOException {
    Path jar = Files.createTempDirectory(folder, "jar");
    Files.writeString(
        Files.createDirectories(jar.resolve("META-INF/services")).resolve(Method.class.getName()),
        String.join("\n", classes));
    return new OwnMethods(jar);
  }

  Cli run(Object... args) throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, before)) {
      thread.setContextClassLoader(loader);
      return Cli.run(args);
    } finally {
      thread.setContextClassLoader(before);
    }
  }
}
