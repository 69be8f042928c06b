package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.rfprint.BadInputException;
import io.rfprint.campaign.file.PlanReader;
import io.rfprint.campaign.file.RadioEntry;
import io.rfprint.radio.RadioSettings;
import io.rfprint.radio.RadioSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
        "{model: B200, driver: uhd} | needs a serial of its own",
        "{model: other, args: type=b200} | needs a serial of its own",
        "{model: X310, serial: F00} | is an X310 and needs addr=, for example \"type=x300,addr=",
        "{model: X300, args: 'addr=,resource=RIO0'} | needs addr=",
        "{model: N200, args: resource=RIO0} | needs addr=",
        "{model: X310, args: 'type=usrp2,addr=192.0.2.1'} | whose type= is x300",
        "{model: other} | needs args with UHD's type=",
        "{model: other, addr: 192.0.2.1} | needs args with UHD's type=",
        "{model: other, args: 'type=,addr=192.0.2.1'} | needs args with UHD's type=",
        "{model: other, args: type=n3xx, serial: 2} | needs addr=",
        "{model: other, args: 'type=usrp2,mgmt_addr=192.0.2.1'} | needs addr=",
        "{model: other, args: 'type=x4xx,resource=RIO0'} | needs addr=",
        "{model: other, args: 'type=future,serial=2'} | needs addr=",
        "{model: other, args: 'type=n3xx,addr=192.0.2.255'} | stands for a whole network",
        "{model: B210, serial: 2, host: -oProxyCommand=x} | is not a host",
        "{model: B210, serial: 2, host: me@-oX} | is not a host",
        "{model: B210, serial: 2, host: 'pc; reboot'} | is not a host",
        "{model: B210, serial: 2, host: $(id)} | is not a host"
      })
  void whatCouldOpenTheWrongThingIsRefused(String device, String message) {
    assertThatThrownBy(() ->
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model: b200, serial: 2 | serial=2,type=b200,master_clock_rate=40e6,num_recv_frames=256",
        "model: B200 mini, serial: 2 |"
            + " serial=2,type=b200,master_clock_rate=40e6,num_recv_frames=256",
        "model: N200, addr: 192.0.2.1 | addr=192.0.2.1,type=usrp2,ignore-cal-file=1",
        "model: X310, addr: 192.0.2.1 |"
            + " addr=192.0.2.1,type=x300,ignore-cal-file=1,ignore_cal_file=1",
        "model: X300, args: resource=RIO0 |"
            + " resource=RIO0,type=x300,ignore-cal-file=1,ignore_cal_file=1",
        "model: other, args: 'type=n3xx,mgmt_addr=192.0.2.1' | type=n3xx,mgmt_addr=192.0.2.1",
        "model: other, args: type=future, addr: 192.0.2.1, tx_gain: 95 |"
            + " type=future,addr=192.0.2.1",
        "model: other, args: 'type=b200,serial=2' |"
            + " type=b200,serial=2,master_clock_rate=40e6,num_recv_frames=256"
      })
  void eachModelGetsItsArguments(String device, String args) {
    Plan plan =
        PlanReader.read(
            "conditions: los\nradios: {alice: {model: B210, serial: 1}, a: {" + device + "}}", "f");
    RadioEntry radio = plan.devices().get(0);
    assertThat(radio.connection().address().argsFor(new RadioSetup("a", radio.model(), 2412e6)))
        .isEqualTo(args);
  }

  @ParameterizedTest
  @ValueSource(strings = {"N310", "E310", "X410", "B206mini", "HackRF"})
  void anotherProductIsToldOfOtherAndNothingElse(String model) {
    assertThatThrownBy(() ->
            Campaign.parse(
                "conditions: los\n"
                    + "radios:\n"
                    + "  alice: {model: B210, serial: 1}\n"
                    + "  a: {args: 'type=n3xx,addr=192.0.2.1', rx_gain: 80, model: "
                    + model
                    + "}",
                "f"))
        .hasMessageContaining("\"model: other\"")
        .hasMessageNotContainingAny("Did you mean", "\n");
  }

  @Test
  void twoFamiliesCannotShareTheAddressThatBothAreSoldWith() {
    assertThatThrownBy(() ->
            Campaign.parse(
                "conditions: los\n"
                    + "radios: {alice: {model: X310, addr: 192.168.10.2}, a: {model: N200,"
                    + " addr: 192.168.10.2}}",
                "f"))
        .hasMessageContaining("needs an addr of its own");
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
