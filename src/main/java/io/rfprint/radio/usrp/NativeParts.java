package io.rfprint.radio.usrp;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import io.rfprint.FailureException;
import io.rfprint.NativeEnvironment;
import io.rfprint.NativeFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/** Finds what native/build has made, which lies in the folder {@code native} beside the jar. */
public final class NativeParts {
  private NativeParts() {}

  /** The UHD module that holds the virtual USRPs. */
  public static Path virtualUsrp() {
    return require("rfprint-usrp", "the virtual USRP", "libuhd-dev libboost-dev");
  }

  public static Path gnuRadioShim() {
    return require(
        "rfprint-gnuradio", "the GNU Radio binding", "gnuradio-dev libuhd-dev libboost-dev");
  }

  /** Loads a library, or throws a failure that ends with {@code remedy}. */
  public static NativeLibrary load(String library, String prefix, String remedy) {
    if (Native.SIZE_T_SIZE != Long.BYTES) {
      throw new FailureException("rfprint's radio drivers need a 64-bit Java.");
    }
    if (!Platform.isWindows()) {
      // Both libraries would otherwise chatter, GNU Radio on standard output. Users' values stand.
      NativeEnvironment.setDefault("UHD_LOG_CONSOLE_LEVEL", "warning");
      NativeEnvironment.setDefault("UHD_LOG_FASTPATH_DISABLE", "1");
      NativeEnvironment.setDefault("GR_CONF_LOG_LOG_LEVEL", "critical");
      NativeEnvironment.setDefault("GR_CONF_LOG_LOG_FILE", "stderr");
      // GNU Radio's configuration can make every flowgraph open a network port.
      NativeEnvironment.setDefault("GR_CONF_CONTROLPORT_ON", "False");
    }
    FunctionMapper snakeCase =
        (_, method) ->
            prefix + method.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
    try {
      return NativeLibrary.getInstance(
          library,
          Map.of(
              Library.OPTION_FUNCTION_MAPPER, snakeCase, Library.OPTION_STRING_ENCODING, "UTF-8"));
    } catch (UnsatisfiedLinkError e) {
      throw new FailureException(
          "the library " + library + " could not be loaded" + reason(e) + ". " + remedy, e);
    }
  }

  /** Makes the virtual USRPs known to the libuhd of this process. */
  public static void loadVirtualUsrp() {
    load(virtualUsrp().toString(), "", "Build it again with `mvn clean package`.");
  }

  /** JNA's second line is the system's own reason, which may be another library that is missing. */
  private static String reason(UnsatisfiedLinkError error) {
    return String.valueOf(error.getMessage())
        .lines()
        .skip(1)
        .findFirst()
        .map(line -> " (" + line.strip() + ")")
        .orElse("");
  }

  private static Path require(String name, String what, String packages) {
    Path library = NativeFolder.resolve("lib" + name + ".so");
    if (!Files.exists(library)) {
      Path log = NativeFolder.resolve("build.log");
      throw new FailureException(
          what
              + " is not built. On Debian, run: apt-get install cmake g++ make pkg-config "
              + packages
              + "\n./rfprint then builds it."
              + (Files.exists(log) ? " The last build's messages are in " + log + "." : ""));
    }
    return library;
  }
}
