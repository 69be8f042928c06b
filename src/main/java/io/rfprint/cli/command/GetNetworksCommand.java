package io.rfprint.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.FailureException;
import io.rfprint.cli.Main;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apiguardian.api.API;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

/** {@code rfprint get-networks}. */
@Command(
    name = "get-networks",
    header = "Download the engines of inception, cnn and onnx.",
    description =
        "Maven fetches PyTorch and ONNX Runtime, 170 MB, into rfprint's folder networks/lib. Delete"
            + " that folder to remove it.")
@API(status = INTERNAL)
public final class GetNetworksCommand implements Callable<Integer> {
  private static final Map<String, String> PLATFORMS =
      Map.of("Linux amd64", "linux-x86_64", "Mac OS X aarch64", "osx-aarch64");

  @ParentCommand private Main main;

  @Override
  public Integer call() throws InterruptedException {
    String platform =
        PLATFORMS.get(System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    if (platform == null) {
      throw new FailureException("the networks run on Linux x86-64 and on Apple silicon only.");
    }
    Path pom = Path.of(System.getProperty("rfprint.networks", "networks"), "pom.xml");
    try {
      if (new ProcessBuilder("mvn", "-B", "-q", "-f", pom.toString(), "-Dplatform=" + platform)
              .inheritIO()
              .start()
              .waitFor()
          != 0) {
        throw new FailureException("the download failed; Maven's messages are above.");
      }
    } catch (IOException e) {
      throw new FailureException("mvn was not found. Install Apache Maven, then try again.", e);
    }
    main.console()
        .println("The classifiers inception and cnn, and the method onnx, are installed.");
    return 0;
  }
}
