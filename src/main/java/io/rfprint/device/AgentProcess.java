package io.rfprint.device;

import io.rfprint.FailureException;
import io.rfprint.Version;
import io.rfprint.radio.emulated.AirLink;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** One run of {@code ssh HOST rfprint agent}, and the emulated air as that agent sees it. */
final class AgentProcess implements AutoCloseable {
  /** Long enough for the launcher to build rfprint first. */
  private static final long GREETING_SECONDS = 300;

  private static final int MOST_BYTES_BEFORE_GREETING = 1 << 16;
  private static final int KEPT_ERROR_LINES = 6;
  private static final long EXIT_SECONDS = 5;

  private final String host;
  private final Process process;
  private final Deque<String> errors = new ConcurrentLinkedDeque<>();
  private final Thread errorReader = new Thread(this::keepErrors, "agent errors");
  private final Map<Integer, AirLink> links = new HashMap<>();
  private final Wire wire;
  private boolean ended;

  AgentProcess(String host, String agent, Supplier<AirLink> air) {
    this.host = host;
    List<String> command = command(host, agent);
    try {
      process = new ProcessBuilder(command).start();
    } catch (IOException e) {
      throw new FailureException(
          "a radio with host: needs "
              + command.get(0)
              + ", which could not be run. Install openssh-client.",
          e);
    }
    errorReader.setDaemon(true);
    errorReader.start();
    wire = new Wire(process.getInputStream(), process.getOutputStream());
    try {
      requireOurVersion();
    } catch (RuntimeException e) {
      process.destroyForcibly();
      throw e;
    }
    wire.start((topic, request) -> carry(air, topic, request), this::closeLinks);
  }

  /**
   * The remote shell gets the agent's path as one quoted word, and ssh the host after {@code --}.
   */
  static List<String> command(String host, String agent) {
    boolean atHome = agent.startsWith("~/");
    String path =
        (atHome ? "~/'" : "'") + agent.substring(atHome ? 2 : 0).replace("'", "'\\''") + "'";
    return List.of(
        Objects.requireNonNullElse(System.getenv("RFPRINT_SSH"), "ssh"),
        "-T",
        "-oBatchMode=yes",
        "-oConnectTimeout=10",
        "-oClearAllForwardings=yes",
        "--",
        host,
        path + " agent");
  }

  AgentMessage.Answer call(AgentMessage.Order order) {
    try {
      return AgentMessage.read(
          wire.call(AgentMessage.DEVICE, AgentMessage.toBytes(order)), AgentMessage.Answer.class);
    } catch (FailureException e) {
      throw new FailureException("on " + host + ": " + e.getMessage(), e);
    }
  }

  /** Ends the agent's input, at which it releases its radio and exits. */
  @Override
  public void close() {
    wire.close();
    // If the connection hangs, this is what frees a write that is stuck in it.
    CompletableFuture<Process> exit = process.onExit();
    CompletableFuture.delayedExecutor(EXIT_SECONDS, TimeUnit.SECONDS)
        .execute(process::destroyForcibly);
    try {
      process.getOutputStream().close();
    } catch (IOException alreadyGone) {
      process.destroyForcibly();
    }
    exit.join();
  }

  private void requireOurVersion() {
    String version =
        CompletableFuture.supplyAsync(
                this::greeting, work -> new Thread(work, "agent greeting").start())
            .completeOnTimeout("", GREETING_SECONDS, TimeUnit.SECONDS)
            .join();
    if (version.isEmpty()) {
      try {
        errorReader.join(1000);
      } catch (InterruptedException _) {
        Thread.currentThread().interrupt();
      }
      throw new FailureException(
          "no agent answered on "
              + host
              + ". `ssh "
              + host
              + "` must work without a question, and find rfprint on its PATH, or where the radio's"
              + " agent: says."
              + errors.stream().map(line -> "\n  " + line).collect(Collectors.joining()));
    }
    if (!version.equals(Version.NUMBER)) {
      throw new FailureException(
          host
              + " has rfprint "
              + version
              + ", and this computer has "
              + Version.NUMBER
              + ". Install the same version on both.");
    }
  }

  /** The agent's version; empty if it never says. */
  private String greeting() {
    StringBuilder line = new StringBuilder();
    try {
      for (int count = 0; count < MOST_BYTES_BEFORE_GREETING; count++) {
        int next = process.getInputStream().read();
        if (next < 0) {
          break;
        }
        if (next != '\n') {
          line.append((char) next);
        } else if (line.indexOf(AgentMessage.GREETING) == 0) {
          return line.substring(AgentMessage.GREETING.length());
        } else {
          line.setLength(0);
        }
      }
      return "";
    } catch (IOException _) {
      return "";
    }
  }

  private void keepErrors() {
    try (BufferedReader lines = process.errorReader(StandardCharsets.UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        errors.add(line);
        if (errors.size() > KEPT_ERROR_LINES) {
          errors.removeFirst();
        }
      }
    } catch (IOException e) {
      errors.add(String.valueOf(e.getMessage()));
    }
  }

  /** An empty request closes the link. */
  private ByteBuffer carry(Supplier<AirLink> air, int topic, ByteBuffer request) {
    AirLink link;
    synchronized (links) {
      if (ended) {
        throw new Wire.Lost();
      }
      link = links.computeIfAbsent(topic, _ -> air.get());
      if (!request.hasRemaining()) {
        links.remove(topic);
        link.close();
        return request;
      }
    }
    return link.call(request);
  }

  /** The emulated air would wait for ever for a listener that is gone. */
  private void closeLinks() {
    synchronized (links) {
      ended = true;
      links.values().forEach(AirLink::close);
    }
  }
}
