package io.rfprint.radio.usrp;

import io.rfprint.BadInputException;
import io.rfprint.radio.Boards;
import io.rfprint.radio.Family;
import io.rfprint.radio.Model;
import io.rfprint.radio.RadioSetup;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Refuses the device arguments with which UHD would search a network for a radio. */
final class Discovery {
  private Discovery() {}

  static void requireNoBroadcast(Map<String, String> args, Family family, RadioSetup setup) {
    boolean other = setup.model() == Model.OTHER;
    String subject =
        "radio \""
            + setup.name()
            + (other
                ? "\" has \"model: other\""
                : "\" is " + Boards.withArticle(setup.model().toString()));
    String type = args.getOrDefault("type", family.type().orElse(""));
    if (other && type.isEmpty()) {
      throw new BadInputException(
          subject
              + " and needs args with UHD's type=, for example \"args:"
              + " 'type=n3xx,addr=192.168.10.2'\". Without it, UHD would search every network.");
    }
    if (Family.ofType(type) != family) {
      throw new BadInputException(
          subject + ", whose type= is " + family.type().orElseThrow() + ", not \"" + type + "\".");
    }
    List<String> addresses =
        family.addressKeys().stream().map(args::get).filter(Objects::nonNull).toList();
    if (!family.onUsb() && (addresses.isEmpty() || addresses.contains(""))) {
      throw new BadInputException(
          subject + " and needs addr=, for example \"type=" + type + ",addr=192.168.10.2\".");
    }
    for (String address : other ? addresses : List.<String>of()) {
      if (address.endsWith(".255") || isBroadcastHere(address)) {
        throw new BadInputException(
            subject
                + ", and "
                + address
                + " stands for a whole network. Give the radio's own address.");
      }
    }
  }

  /** It compares texts, so that no name is looked up. */
  private static boolean isBroadcastHere(String address) {
    try {
      return NetworkInterface.networkInterfaces()
          .flatMap(link -> link.getInterfaceAddresses().stream())
          .map(InterfaceAddress::getBroadcast)
          .anyMatch(broadcast -> broadcast != null && broadcast.getHostAddress().equals(address));
    } catch (SocketException noNetwork) {
      return false;
    }
  }
}
