package io.rfprint.radio.usrp;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** What to do about the failures whose cause lies in how the computer is set up. */
@API(status = INTERNAL)
public final class HostAdvice {
  private static final List<String> PREFIXES =
      List.of("/usr/local", "/opt/uhd", "/opt/homebrew", "/opt/local");

  private HostAdvice() {}

  /** For one of UHD's messages. An older libusb calls a lack of memory an I/O error. */
  public static Optional<String> forUsb(String reason) {
    return reason.matches("(?s).*submit failed: LIBUSB_ERROR_(NO_MEM|IO).*")
        ? Optional.of(
            "Linux gives all USB devices together 16 MB of buffers, which is enough for seven B2xx."
                + " If you have more, raise that with `echo 256 | sudo tee"
                + " /sys/module/usbcore/parameters/usbfs_memory_mb`; if not, check its cable and"
                + " power.")
        : Optional.empty();
  }

  /** How to get libuhd on this computer, or point to it. */
  public static String forLibuhd() {
    return forLibuhd(
        System.getProperty("os.name"),
        Stream.concat(Stream.ofNullable(System.getenv("CONDA_PREFIX")), PREFIXES.stream())
            .map(Path::of)
            .toList());
  }

  /** {@code prefixes} are where UHD may be installed out of the system's sight. */
  static String forLibuhd(String system, List<Path> prefixes) {
    if (system.startsWith("Windows")) {
      return "Install UHD with Ettus's installer, and add the folder that holds uhd.dll, such as"
          + " C:\\Program Files\\UHD\\bin, to PATH.";
    }
    boolean mac = system.startsWith("Mac");
    String file = mac ? "libuhd.dylib" : "libuhd.so";
    String pointing = "export RFPRINT_JAVA_OPTS=-Djna.library.path=";
    return prefixes.stream()
        .flatMap(prefix -> Stream.of(prefix.resolve("lib"), prefix.resolve("lib64")))
        .filter(folder -> Files.exists(folder.resolve(file)))
        .findFirst()
        .map(folder -> "There is a " + file + " in " + folder + ". To use it: " + pointing + folder)
        .orElse(
            (mac
                    ? "Install UHD: brew install uhd."
                    : "Install UHD; on Debian: apt-get install uhd-host.")
                + " If you have it already, name the folder that holds "
                + file
                + ": "
                + pointing
                + "FOLDER");
  }
}
