package io.rfprint.radio.uhd;

import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.usrp.NativeParts;
import io.rfprint.radio.usrp.UsrpAddress;
import io.rfprint.radio.usrp.UsrpRadio;
import java.util.List;

/** USRPs through the installed libuhd. Without that, each method throws a failure that says so. */
public final class Uhd {
  private Uhd() {}

  public static String version() {
    UhdApi.load();
    return new Errors("libuhd").text(UhdApi::getVersionString);
  }

  /** The device arguments of each B2xx on USB. This sends nothing on any network. */
  public static List<String> findOnUsb() {
    return find("type=b200");
  }

  /** Those of each N2xx that answers a broadcast on every network of this computer. */
  public static List<String> findByBroadcast() {
    return find("type=usrp2");
  }

  public static Radio open(UsrpAddress address, RadioSetup setup) {
    String args = address.argsFor(setup);
    if (address.virtual()) {
      NativeParts.loadVirtualUsrp();
    }
    UhdApi.load();
    return UsrpRadio.on(new UhdUsrp(setup.name(), args), address, setup);
  }

  private static List<String> find(String args) {
    UhdApi.load();
    return new Errors("the search for radios").texts(vector -> UhdApi.usrpFind(args, vector));
  }
}
