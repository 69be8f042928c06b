package io.rfprint.radio.uhd;

import io.rfprint.radio.Family;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.usrp.NativeParts;
import io.rfprint.radio.usrp.UsrpAddress;
import io.rfprint.radio.usrp.UsrpRadio;
import java.util.List;
import java.util.stream.Stream;

/** USRPs through the installed libuhd. Without that, each method throws a failure that says so. */
public final class Uhd {
  private Uhd() {}

  public static String version() {
    UhdApi.load();
    return new Errors("libuhd").text(UhdApi::getVersionString);
  }

  /** The device arguments of each B2xx on USB. This sends nothing on any network. */
  public static List<String> findOnUsb() {
    return find(Family.B2XX);
  }

  /** Those of each N2x0 and X3x0 that answers a broadcast on every network of this computer. */
  public static List<String> findByBroadcast() {
    return Stream.of(Family.N2X0, Family.X3X0).flatMap(family -> find(family).stream()).toList();
  }

  public static Radio open(UsrpAddress address, RadioSetup setup) {
    String args = address.argsFor(setup);
    if (address.virtual()) {
      NativeParts.loadVirtualUsrp();
    }
    UhdApi.load();
    return UsrpRadio.on(new UhdUsrp(setup.name(), args), address, setup);
  }

  private static List<String> find(Family family) {
    String args = "type=" + family.type().orElseThrow();
    UhdApi.load();
    return new Errors("the search for radios").texts(vector -> UhdApi.usrpFind(args, vector));
  }
}
