package io.rfprint.radio.usrp;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.dsp.Samples;
import io.rfprint.radio.RadioFault;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.OptionalDouble;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One channel of a USRP, as a library gives it. Setters return what they read back. Times count
 * samples at the rate given to {@link #start}. A {@link io.rfprint.FailureException} means that the
 * device is unusable.
 */
public interface Usrp extends AutoCloseable {
  /** A direction. */
  enum Side {
    RX,
    TX
  }

  /** {@code driver} names the libraries and their versions. */
  record Identity(String driver, String model, String serial) {}

  /** Received samples, overwritten by each read. */
  final class Packet {
    public static final int CAPACITY = 4096;

    final Samples samples = new Samples(CAPACITY);
    long time;
    int count;

    /** Takes {@code length} interleaved samples, the first of which has the time {@code first}. */
    public void fill(long first, FloatBuffer interleaved, int length) {
      time = first;
      count = length;
      samples.deinterleave(interleaved, length);
    }
  }

  Identity identity();

  double setRate(Side side, double rateHz);

  double tune(Side side, double frequencyHz, double loOffsetHz);

  /** Exactly where the last {@link #tune} put its side's oscillator, if the library says. */
  @API(status = INTERNAL)
  default OptionalDouble oscillatorHz() {
    return OptionalDouble.empty();
  }

  /** True as well if the oscillator has no sensor. */
  boolean locked(Side side);

  /** Null if it has no sensor, or that cannot be read. This works while it streams too. */
  @API(status = INTERNAL)
  default @Nullable Double temperatureC() {
    return null;
  }

  double setGain(Side side, double db);

  List<String> antennas(Side side);

  String setAntenna(Side side, String antenna);

  void setDcTracking(boolean on);

  /**
   * Stops IQ tracking, which calibrates a B2xx once, and automatic gain. A device that has neither
   * may throw.
   */
  void holdIqAndGain();

  /** Makes both streamers, which then live as long as the device. Tuning comes after this. */
  void start(double rateHz);

  long now();

  /** Sends a whole burst, with its end marked even if the rest could not be sent in time. */
  void send(long time, Samples burst, double timeoutSeconds);

  /** The code of the next event about a burst, as UHD numbers them; 0 if none comes. */
  int nextEvent(double timeoutSeconds);

  /** The time stamp of the event given last; {@code Long.MAX_VALUE} if it had none. */
  default long eventTime() {
    return Long.MAX_VALUE;
  }

  void receiveWindow(long time, int count);

  void receiveOnward();

  /** Ends a continuous stream. A window that was already asked for may still come. */
  void stopReceiving();

  /** Returns false if nothing comes. Throws a {@link RadioFault} where samples were lost. */
  boolean read(Packet into, double timeoutSeconds);

  @Override
  void close();
}
