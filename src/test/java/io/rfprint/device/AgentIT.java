package io.rfprint.device;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Labs;
import io.rfprint.Launcher;
import io.rfprint.Natives;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.cli.Cli;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Protocol;
import io.rfprint.feature.Methods;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Devices behind a real sshd, which each test starts on loopback with keys of its own. */
class AgentIT {
  @TempDir Path folder;
  private Launcher sshd;
  private Map<String, String> environment;
  private Path agent;

  @BeforeEach
  void startSshd() throws Exception {
    Natives.requireOnlyLoopback();
    Path daemon = Natives.program("/usr/sbin/sshd", "openssh-server");
    for (String key : List.of("host", "user")) {
      Launcher.start(folder, Map.of(), "ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", key)
          .finish()
          .succeeded();
    }
    // As root, sshd insists on this folder, which only its service would otherwise make.
    new File("/run/sshd").mkdirs();
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Files.writeString(
        folder.resolve("sshd_config"),
        "ListenAddress 127.0.0.1:%d\nHostKey %s/host\nAuthorizedKeysFile %2$s/user.pub\nStrictModes no\nPidFile none\nPasswordAuthentication no\n"
            .formatted(port, folder));
    Files.writeString(
        folder.resolve("known"),
        "[127.0.0.1]:" + port + " " + Files.readString(folder.resolve("host.pub")));
    Files.writeString(
        folder.resolve("ssh_config"),
        "Host next-room\nHostName 127.0.0.1\nPort %d\nIdentityFile %s/user\nIdentitiesOnly yes\nUserKnownHostsFile %2$s/known\n"
            .formatted(port, folder));
    environment =
        Map.of(
            "RFPRINT_SSH",
            script("ssh", "exec /usr/bin/ssh -F " + folder + "/ssh_config \"$@\"").toString());
    agent =
        script(
            "rf print's $(agent)",
            "echo Welcome; JAVA_HOME='%s' exec '%s' \"$@\""
                .formatted(System.getProperty("java.home"), Launcher.SCRIPT));
    sshd =
        Launcher.start(folder, Map.of(), daemon, "-D", "-e", "-f", folder.resolve("sshd_config"));
    while (!Files.readString(sshd.err()).contains("Server listening")) {
      assertThat(sshd.process().isAlive()).as(Files.readString(sshd.err())).isTrue();
      Thread.sleep(20);
    }
  }

  @AfterEach
  void stopSshd() {
    if (sshd != null) {

      sshd.process().descendants().forEach(ProcessHandle::destroyForcibly);
      sshd.process().destroyForcibly();
    }
  }

  private Path script(String name, String line) throws IOException {
    Path file = Files.writeString(folder.resolve(name), "#!/bin/sh\n" + line + "\n");
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  private Launcher start(String campaign, Path program) throws IOException {
    String remote =
        campaign.replaceAll(
            "(model: (B205mini|N210))",
            "$1, host: next-room, agent: " + Matcher.quoteReplacement("\"" + program + "\""));
    return Launcher.start(
        folder,
        environment,
        Launcher.SCRIPT,
        "run",
        Files.writeString(folder.resolve("lab.yaml"), remote),
        "--out",
        "out",
        "--json");
  }

  private List<ProcessHandle> agents() {
    return sshd.process()
        .descendants()
        .filter(process -> process.info().command().orElse("").endsWith("/java"))
        .toList();
  }

  @Test
  void remoteDevicesGiveTheSameRecordingsAsLocalOnes() throws Exception {
    start(Labs.SMALL, agent).finish().succeeded();
    assertThat(Labs.seeded(folder.resolve("out")))
        .isEqualTo(Labs.seeded(Labs.capture(Labs.SMALL, folder.resolve("local"))));
    assertThat(
            Labs.across(
                    Evaluation.of(
                        Dataset.open(folder.resolve("out")),
                        Protocol.EVERYTHING.withMethods(List.of(Methods.named("trc"))),
                        Progress.SILENT),
                    "trc")
                .accuracy())
        .isGreaterThan(0.95);
    assertThat(agents()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"KILL, ''", "STOP, ''", "KILL, virtual: true"})
  @Tag("long")
  void theCampaignSurvivesItsAgentsBeingKilledOrFrozen(String signal, String more)
      throws Exception {
    if (!more.isEmpty()) {
      Natives.requireVirtualUsrp();
    }
    Launcher run = start(Labs.SMALL + more, agent);
    run.awaitAttempts(folder.resolve("out"), 25);
    List<ProcessHandle> first = agents();
    assertThat(first).hasSize(2);
    try {
      for (ProcessHandle process : first) {
        Launcher.start(folder, Map.of(), "sh", "-c", "kill -" + signal + " " + process.pid())
            .finish()
            .succeeded();
      }
      Cli done = run.finish();
      assertThat(done.json().findValuesAsText("done")).containsExactly("30", "30", "30", "30");
      assertThat(done.err()).contains("was lost; starting it again");
      assertThat(Labs.features(folder.resolve("out"), "cr")).hasSize(120);
    } finally {
      first.forEach(ProcessHandle::destroyForcibly);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"KILL", "STOP"})
  @Tag("long")
  void anAgentThatLosesAliceEnds(String signal) throws Exception {
    Launcher run = start(Labs.SMALL.replace("30", "100000"), agent);
    try {
      run.awaitAttempts(folder.resolve("out"), 25);
      List<ProcessHandle> running = agents();
      assertThat(running).hasSize(2);
      Launcher.start(folder, Map.of(), "sh", "-c", "kill -" + signal + " " + run.process().pid())
          .finish()
          .succeeded();
      for (ProcessHandle process : running) {
        assertThat(process.onExit()).succeedsWithin(Duration.ofSeconds(60));
      }
    } finally {
      run.process().destroyForcibly();
    }
  }

  /** The greeting is that of both releases that called themselves 0.1.0. */
  @Test
  void anotherVersionOrNoAgentAtAllIsExplained() throws Exception {
    assertThat(
            start(Labs.SMALL, script("old", "echo rfprint-agent 0.1.0; cat >/dev/null"))
                .finish()
                .err())
        .contains("next-room has rfprint 0.1.0", "Install the same version on both");
    Files.move(folder.resolve("out"), folder.resolve("earlier"));
    Cli absent = start(Labs.SMALL, folder.resolve("absent")).finish();
    assertThat(absent.status()).isEqualTo(1);
    assertThat(absent.err()).contains("no agent answered on next-room", "absent");
  }
}
