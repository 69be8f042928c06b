package io.rfprint.radio.usrp;

import io.rfprint.dsp.Samples;
import io.rfprint.radio.RadioFault;
import io.rfprint.radio.RadioFault.Kind;

/** Timed receiving. A window's packets are told by their stamps from those of earlier commands. */
final class Windows {
  /** Samples around a window, for the receiver's filters and for a stamp that is a little off. */
  private static final int MARGIN = 64;

  private final Usrp usrp;
  private final Usrp.Packet packet = new Usrp.Packet();

  Windows(Usrp usrp) {
    this.usrp = usrp;
  }

  /** Returns the time after the last sample that came. After a fault, more may yet come. */
  long receive(long time, Samples window, double timeoutSeconds) {
    int length = window.length() + 2 * MARGIN;
    usrp.receiveWindow(time - MARGIN, length);
    skipToStampFrom(time - 2L * MARGIN, timeoutSeconds);
    if (packet.time > time) {
      throw new RadioFault(Kind.PACKET_LOST);
    }
    long end = packet.time + length;
    for (long next = copy(time, window); next < end; next = copy(time, window)) {
      do {
        if (!usrp.read(packet, timeoutSeconds)) {
          throw new RadioFault(Kind.PACKET_LOST);
        }
      } while (packet.count == 0);
      if (packet.time != next) {
        throw new RadioFault(Kind.PACKET_LOST);
      }
    }
    return end;
  }

  private void skipToStampFrom(long earliest, double timeoutSeconds) {
    long began = System.nanoTime();
    boolean lost = false;
    do {
      try {
        if (!usrp.read(packet, timeoutSeconds)) {
          break;
        }
        if (packet.count > 0 && packet.time >= earliest) {
          return;
        }
        lost |= packet.count > 0;
      } catch (RadioFault fault) {
        // The loss of an earlier window's last packet shows only when the next packet comes.
        if (fault.kind() != Kind.PACKET_LOST) {
          throw fault;
        }
        lost = true;
      }
    } while ((System.nanoTime() - began) / 1e9 < 2 * timeoutSeconds);
    throw new RadioFault(lost ? Kind.PACKET_LOST : Kind.TIMEOUT);
  }

  /** Returns the time after the packet. */
  private long copy(long time, Samples window) {
    long from = Math.max(time, packet.time);
    long to = Math.min(time + window.length(), packet.time + packet.count);
    if (from < to) {
      packet.samples.copyTo(
          (int) (from - packet.time), window, (int) (from - time), (int) (to - from));
    }
    return packet.time + packet.count;
  }
}
