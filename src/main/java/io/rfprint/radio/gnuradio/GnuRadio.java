package io.rfprint.radio.gnuradio;

import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.emulated.Channel;
import io.rfprint.radio.usrp.NativeParts;
import io.rfprint.radio.usrp.UsrpAddress;
import io.rfprint.radio.usrp.UsrpRadio;

/** The two uses that rfprint itself has for GNU Radio. */
public final class GnuRadio {
  private GnuRadio() {}

  /** GNU Radio's version, and that of the UHD behind it. */
  public static String version() {
    Shim.load();
    Shim.check(Shim.versions());
    return "GNU Radio " + Shim.text().replace("\n", ", UHD ");
  }

  /** A radio on gr-uhd's source and sink. */
  public static Radio open(UsrpAddress address, RadioSetup setup) {
    String args = address.argsFor(setup);
    Flowgraph graph = new Flowgraph();
    try {
      if (address.virtual()) {
        NativeParts.loadVirtualUsrp();
      }
      return UsrpRadio.on(new GnuRadioUsrp(graph, setup.name(), args), address, setup);
    } catch (RuntimeException e) {
      try (graph) {
        throw e;
      }
    }
  }

  /** Channels for the emulated air, drawn and applied by GNU Radio. */
  public static Channel.Family channels() {
    Shim.load();
    return (environment, _, seed) -> new FadingChannel(environment, seed);
  }
}
