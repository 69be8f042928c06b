package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.rfprint.BadInputException;
import io.rfprint.campaign.file.PlanReader;
import io.rfprint.radio.RadioSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Campaign files for real radios are checked, and never opened. */
class RealRadioFileTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{model: N210, driver: uhd} | radio \"a\" is an N210 and needs addr=, for example"
            + " \"type=usrp2,addr=192.168.10.2\"",
        "{model: N210, serial: F00} | needs addr=",
        "{model: B210, args: 'type=,serial=2'} | whose type= is b200",
        "{model: B210, driver: uhd} | needs a serial of its own",
        "{model: B210, serial: 1} | needs a serial of its own",
        "{model: B210, serial: '2,type=usrp2'} | one plain value",
        "{model: B210, args: serial=2 type=b200} | not one key=value",
        "{model: B210} | only one is real",
        "{model: B210, serial: 2, host: -oProxyCommand=x} | is not a host",
        "{model: B210, serial: 2, host: me@-oX} | is not a host",
        "{model: B210, serial: 2, host: 'pc; reboot'} | is not a host",
        "{model: B210, serial: 2, host: $(id)} | is not a host"
      })
  void whatCouldOpenTheWrongThingIsRefused(String device, String message) {
    assertThatThrownBy(
            () ->
                Campaign.parse(
                    "conditions: los\nradios:\n  alice: {model: B210, serial: 1}\n  a: " + device,
                    "lab.yaml"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("lab.yaml:4: ", message);
  }

  @Test
  void everyRealRadioGetsATypeSoThatUhdDoesNotBroadcast() throws IOException {
    Plan plan =
        PlanReader.read(
            Files.readString(Path.of("testbed-configs/paper-usrp.yaml"))
                .replace("\"0000002\"", "3123E45"),
            "f");
    assertThat(plan.emulated()).isFalse();
    assertThat(plan.devices())
        .map(radio -> radio.connection().address().argsFor(plan.steps().get(0).setup(radio)))
        .startsWith("serial=3123E45,type=b200,master_clock_rate=40e6,num_recv_frames=256")
        .endsWith("type=usrp2,addr=192.168.20.2,ignore-cal-file=1");
  }

  @Test
  void aNameKeepsItsSerialNumber() {
    Identities identities = new Identities();
    Function<String, RadioSettings> radio =
        serial -> new RadioSettings("UHD", false, "B210", serial, 0, 0, 0, 0, 0, "");
    identities.require("a", radio.apply("1"));
    identities.require("a", radio.apply("1"));
    assertThatThrownBy(() -> identities.require("a", radio.apply("2")))
        .hasMessageContaining("has been the radio with serial 1");
    assertThatThrownBy(() -> identities.require("b", radio.apply("1")))
        .hasMessageContaining("are the same radio");
  }
}
