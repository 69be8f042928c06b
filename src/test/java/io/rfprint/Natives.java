package io.rfprint;

import io.rfprint.dsp.Kernel;
import java.io.IOException;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the tests of the native parts need. Each skips its test, or fails it under CI. */
public final class Natives {
  private Natives() {}

  /** A file that native/build makes. The test must also be cut off from every network. */
  public static Path require(String name) throws IOException {
    requireOnlyLoopback();
    Path file = Path.of("target/native", name).toAbsolutePath();
    SharedData.require(
        Files.exists(file), "needs " + name + ": see docs/virtual-usrp.md for its packages");
    return file;
  }

  public static Kernel requireKernel() {
    SharedData.require(Kernel.BUILT != null, "needs a C compiler and a processor with AVX2");
    return Kernel.BUILT;
  }

  public static void requireVirtualUsrp() throws IOException {
    require("librfprint-usrp.so");
  }

  public static void requireNetworks() throws IOException {
    requireOnlyLoopback();
    SharedData.require(
        Files.isDirectory(Path.of("networks/lib")), "needs `./rfprint get-networks`");
  }

  public static void requireOnlyLoopback() throws IOException {
    SharedData.require(
        NetworkInterface.networkInterfaces().allMatch(link -> link.getName().equals("lo")),
        "needs a network namespace with only loopback, from unshare and ip");
  }

  public static Path program(String path, String debianPackage) {
    SharedData.require(Files.isExecutable(Path.of(path)), "needs " + path + " of " + debianPackage);
    return Path.of(path);
  }

  /** Debian's Python, which must have those modules. */
  public static Path python(String modules) throws IOException, InterruptedException {
    Path python = program("/usr/bin/python3", "python3");
    SharedData.require(
        new ProcessBuilder(python.toString(), "-c", "import " + modules).start().waitFor() == 0,
        "needs Python's " + modules);
    return python;
  }
}
