package io.rfprint.radio.uhd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.jna.NativeLibrary;
import io.rfprint.Labs;
import io.rfprint.Launcher;
import io.rfprint.Natives;
import io.rfprint.campaign.Campaign;
import io.rfprint.campaign.ServedLab;
import io.rfprint.radio.usrp.NativeParts;
import io.rfprint.radio.usrp.Usrp;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A second free does not always abort a process, so a JVM of its own counts live C++ objects. */
class FailedSensorIT {
  private static final int READS = 200;

  /** Before UHD 4.6, freeing after a failed read would delete one object more than was made. */
  @Test
  void aFailedReadFreesNothingTwice(@TempDir Path folder) throws Exception {
    Natives.requireVirtualUsrp();
    Path counter =
        Files.copy(Natives.require("libcount-allocations.so"), folder.resolve("count.so"));
    String gained =
        Launcher.start(
                folder,
                Map.of("LD_PRELOAD", counter.toString()),
                Path.of(System.getProperty("java.home"), "bin/java"),
                "-cp",
                System.getProperty(
                    "surefire.test.class.path", System.getProperty("java.class.path")),
                FailedSensorIT.class.getName())
            .finish()
            .succeeded()
            .out();
    assertThat(Long.parseLong(gained.strip())).isGreaterThanOrEqualTo(READS);
  }

  public static void main(String[] args) {
    NativeParts.loadVirtualUsrp();
    UhdApi.load();
    try (ServedLab lab = Campaign.parse(Labs.SMALL, "lab.yaml").serve(null, 0);
        UhdUsrp usrp =
            new UhdUsrp(
                "a",
                lab.units().get(0).args()
                    + ",fault=lock_sensor,air="
                    + lab.environment().get("RFPRINT_AIR"))) {
      long before = liveObjects();
      for (int read = 0; read < READS; read++) {
        assertThatThrownBy(() -> usrp.locked(Usrp.Side.RX)).hasMessageContaining("no such device");
      }
      System.out.println(liveObjects() - before);
    }
  }

  private static long liveObjects() {
    return NativeLibrary.getProcess().getFunction("live_allocations").invokeLong(new Object[0]);
  }
}
