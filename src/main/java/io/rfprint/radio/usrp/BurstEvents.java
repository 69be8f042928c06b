package io.rfprint.radio.usrp;

import io.rfprint.radio.RadioFault;
import io.rfprint.radio.RadioFault.Kind;

/**
 * What became of the latest burst. Its first event decides, because an error comes before any
 * acknowledgement. An X3xx may follow that with more, which must not be taken for the next burst's.
 */
final class BurstEvents {
  // UHD's codes.
  private static final int BURST_ACK = 1;
  private static final int UNDERFLOWS = 2 | 16;
  private static final int SEQUENCE_ERRORS = 4 | 32;
  private static final int TIME_ERROR = 8;

  private final Usrp usrp;
  private long handedOver;
  private long start;

  BurstEvents(Usrp usrp) {
    this.usrp = usrp;
  }

  /** Before a burst is sent, when the radio's clock shows at least {@code now}. */
  void expect(long now, long burstStart) {
    while (usrp.nextEvent(0) != 0) {
      // What is left over is about an earlier burst, which has already been judged.
    }
    handedOver = now;
    start = burstStart;
  }

  /** Returns false if nothing is heard of the burst, and throws if it was late or damaged. */
  boolean acknowledged(double timeoutSeconds) {
    int event = usrp.nextEvent(timeoutSeconds);
    while (event != 0 && usrp.eventTime() < (event == BURST_ACK ? start : handedOver)) {
      event = usrp.nextEvent(timeoutSeconds);
    }
    if ((event & TIME_ERROR) != 0) {
      throw new RadioFault(Kind.LATE);
    }
    if ((event & UNDERFLOWS) != 0) {
      throw new RadioFault(Kind.UNDERFLOW);
    }
    if ((event & SEQUENCE_ERRORS) != 0) {
      throw new RadioFault(Kind.PACKET_LOST);
    }
    return (event & BURST_ACK) != 0;
  }
}
