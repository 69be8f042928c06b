package io.rfprint.device;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Launcher;
import io.rfprint.Natives;
import io.rfprint.Progress;
import io.rfprint.Version;
import io.rfprint.cli.Cli;
import io.rfprint.radio.Health;
import io.rfprint.radio.Model;
import io.rfprint.radio.RadioSettings;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.emulated.Air;
import io.rfprint.radio.emulated.Environment;
import io.rfprint.radio.emulated.Hardware;
import io.rfprint.radio.usrp.UsrpAddress;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Alice's end runs in a JVM of its own, because the stand-in for ssh is named by a variable. */
class RemoteHealthIT {
  @TempDir Path folder;

  private static List<String> java(Class<?> main) {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin/java").toString(),
        "-cp",
        System.getProperty("surefire.test.class.path", System.getProperty("java.class.path")),
        main.getName());
  }

  private List<Health> healthsThrough(List<String> agent) throws Exception {
    Natives.requireVirtualUsrp();
    Path ssh =
        Files.writeString(
            folder.resolve("ssh"), "#!/bin/sh\nexec '" + String.join("' '", agent) + "'\n");
    Files.setPosixFilePermissions(ssh, PosixFilePermissions.fromString("rwx------"));
    Cli run =
        Launcher.start(
                folder, Map.of("RFPRINT_SSH", ssh.toString()), java(AlicesEnd.class).toArray())
            .finish()
            .succeeded();
    return Json.MAPPER.readerFor(Health.class).<Health>readValues(run.out()).readAll();
  }

  @Test
  void anAgentTellsItsRadiosTemperatureAndLatestCalibration() throws Exception {
    List<Health> healths = healthsThrough(List.of(Launcher.SCRIPT, "agent"));
    assertThat(healths)
        .map(health -> health.calibration().frequencyHz())
        .containsExactly(2412e6, 5180e6);
    assertThat(healths)
        .allSatisfy(health -> assertThat(health.temperatureC()).isBetween(10.0, 80.0));
  }

  @Test
  void anAgentThatKnowsNothingOfHealthCarriesOn() throws Exception {
    assertThat(healthsThrough(java(OlderAgent.class)))
        .containsExactly(Health.UNKNOWN, Health.UNKNOWN);
  }

  /** Prints a remote B210's health before and after it changes band. */
  static final class AlicesEnd {
    public static void main(String[] args) throws IOException {
      Air air = new Air(1, Environment.office("room", true));
      try (Device device =
          new RemoteDevice(
              new Connection(
                  Connection.Driver.UHD, true, UsrpAddress.of(""), "next-room", "rfprint"),
              new RadioSetup("a", Model.B210, 2412e6),
              air.install("a", Model.B210, Hardware.usual("a")),
              air::link,
              () -> false,
              Progress.SILENT)) {
        System.out.println(Json.MAPPER.writeValueAsString(device.health()));
        device.tune(new RadioSetup("a", Model.B210, 5180e6));
        System.out.println(Json.MAPPER.writeValueAsString(device.health()));
      }
    }
  }

  /** It has only the releases' actions and answer, and fails on any other action as they do. */
  static final class OlderAgent {
    enum Action {
      OPEN,
      TUNE,
      START,
      STOP,
      NEXT
    }

    record Order(Action action) {}

    public static void main(String[] args) {
      RadioSettings settings =
          new RadioSettings("old", true, "B210", "1", 2412e6, 0, 20e6, 70, 40, "TX/RX");
      System.out.println(AgentMessage.GREETING + Version.NUMBER);
      try (Wire wire = new Wire(System.in, System.out)) {
        wire.start(
            (topic, request) -> {
              AgentMessage.read(request, Order.class);
              return AgentMessage.toBytes(Map.of("settings", settings));
            },
            () -> {});
        wire.awaitEnd(() -> false);
      }
    }
  }
}
