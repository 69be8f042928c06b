package io.rfprint.radio.gnuradio;

import io.rfprint.FailureException;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.RadioFault;
import io.rfprint.radio.usrp.HostAdvice;
import io.rfprint.radio.usrp.Sensors;
import io.rfprint.radio.usrp.Usrp;
import io.rfprint.radio.usrp.UsrpTime;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A device through gr-uhd: its source and its sink, in one flowgraph that runs for as long as the
 * device is open. The source does not say why samples are missing, only where they go on.
 */
final class GnuRadioUsrp implements Usrp {
  private static final long POLL_NANOS = 20_000;

  /**
   * The source stamps only the first packet after a command or an overflow, and the rest are
   * counted from it. If that one was stale they all are misdated, so a new stamp is asked for this
   * often.
   */
  private static final double STAMP_SECONDS = 0.005;

  private final String name;
  private final Flowgraph graph;
  private final Flowgraph.Node source;
  private final Flowgraph.Node sink;
  private final Flowgraph.Node events;
  private final Flowgraph.Input bursts;
  private final Flowgraph.Output received;
  private final double[] eventStamp = new double[2];
  private final Sensors sensors = new Sensors(new SensorCommands());
  private OptionalDouble oscillatorHz = OptionalDouble.empty();
  private double rateHz;
  private long sinceStamp;
  private long written;

  /** It takes the empty flowgraph over. */
  GnuRadioUsrp(Flowgraph graph, String name, String args) {
    this.graph = graph;
    this.name = name;
    source = named(name, () -> graph.add(new Block("usrp_source", args)));
    sink = named(name, () -> graph.add(new Block("usrp_sink", args)));
    events = graph.add(new Block("burst_events", ""));
    bursts = graph.input();
    received = graph.output();
    graph.connect(source, received).connect(bursts, sink);
    Shim.check(
        Shim.connectMessages(graph.pointer(), sink.number, "async_msgs", events.number, "in"));
  }

  @Override
  public Identity identity() {
    return new Identity(
        GnuRadio.version(),
        text(Side.RX, "info", "mboard_id"),
        text(Side.RX, "info", "mboard_serial"));
  }

  @Override
  public double setRate(Side side, double rate) {
    return command(side, "rate", "", rate)[0];
  }

  @Override
  public double tune(Side side, double frequencyHz, double loOffsetHz) {
    double[] tuned = command(side, "tune", "", frequencyHz, loOffsetHz);
    oscillatorHz = OptionalDouble.of(tuned[1]);
    return tuned[0];
  }

  @Override
  public OptionalDouble oscillatorHz() {
    return oscillatorHz;
  }

  @Override
  public boolean locked(Side side) {
    return sensors.locked(side);
  }

  @Override
  public @Nullable Double temperatureC() {
    return sensors.temperatureC();
  }

  @Override
  public double setGain(Side side, double db) {
    return command(side, "gain", "", db)[0];
  }

  @Override
  public List<String> antennas(Side side) {
    return text(side, "antennas", "").lines().toList();
  }

  @Override
  public String setAntenna(Side side, String antenna) {
    return text(side, "antenna", antenna);
  }

  @Override
  public void setDcTracking(boolean on) {
    command(Side.RX, "dc_tracking", "", on ? 1 : 0);
  }

  @Override
  public void holdIqAndGain() {
    command(Side.RX, "hold_iq_and_gain", "");
  }

  @Override
  public void start(double rate) {
    rateHz = rate;
    graph.start();
  }

  @Override
  public long now() {
    double[] time = command(Side.RX, "now", "");
    return new UsrpTime((long) time[0], time[1]).samples(rateHz);
  }

  /** Like UHD's own send, it returns once the radio has the burst. */
  @Override
  public void send(long time, Samples burst, double timeoutSeconds) {
    bursts.write(burst, UsrpTime.of(time, rateHz));
    written += burst.length();
    long began = System.nanoTime();
    while ((long) command(Side.TX, "consumed", "")[0] < written) {
      if ((System.nanoTime() - began) / 1e9 > timeoutSeconds) {
        throw new RadioFault(RadioFault.Kind.TIMEOUT);
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  @Override
  public int nextEvent(double timeoutSeconds) {
    return Shim.check(Shim.nextEvent(graph.pointer(), events.number, timeoutSeconds, eventStamp));
  }

  @Override
  public long eventTime() {
    return eventStamp[0] < 0
        ? Long.MAX_VALUE
        : new UsrpTime((long) eventStamp[0], eventStamp[1]).samples(rateHz);
  }

  @Override
  public void receiveWindow(long time, int count) {
    UsrpTime start = UsrpTime.of(time, rateHz);
    command(Side.RX, "window", "", (double) start.seconds(), start.fraction(), count);
  }

  @Override
  public void receiveOnward() {
    command(Side.RX, "stream", "");
  }

  @Override
  public void stopReceiving() {
    command(Side.RX, "stop", "");
  }

  @Override
  public boolean read(Packet into, double timeoutSeconds) {
    int count = named(name, () -> received.read(into, rateHz, timeoutSeconds));
    sinceStamp += count;
    if (sinceStamp > STAMP_SECONDS * rateHz) {
      sinceStamp = 0;
      command(Side.RX, "stamp", "");
    }
    return count > 0;
  }

  @Override
  public void close() {
    graph.close();
  }

  private String text(Side side, String command, String text) {
    command(side, command, text);
    return Shim.text();
  }

  private double[] command(Side side, String command, String text, double... numbers) {
    double[] results = new double[2];
    int block = side == Side.RX ? source.number : sink.number;
    named(
        name,
        () ->
            Shim.check(
                Shim.command(
                    graph.pointer(),
                    block,
                    command,
                    Arrays.copyOf(numbers, numbers.length + 1),
                    numbers.length,
                    text,
                    results)));
    return results;
  }

  private static <T> T named(String name, Supplier<T> call) {
    try {
      return call.get();
    } catch (FailureException e) {
      String advice =
          HostAdvice.forUsb(String.valueOf(e.getMessage()))
              .orElse("Check its args, cable and power.");
      throw new FailureException("radio \"" + name + "\": " + e.getMessage() + " " + advice, e);
    }
  }

  /** The sink has the transmitter's sensors, and the source the others. */
  private final class SensorCommands implements Sensors.Source {
    @Override
    public List<String> names(Sensors.Part part) {
      return ask(part, "sensors", "").lines().toList();
    }

    @Override
    public String value(Sensors.Part part, String sensor) {
      return ask(part, "sensor", sensor);
    }

    private String ask(Sensors.Part part, String command, String sensor) {
      return switch (part) {
        case RECEIVER -> text(Side.RX, command, sensor);
        case TRANSMITTER -> text(Side.TX, command, sensor);
        case MOTHERBOARD -> text(Side.RX, "mboard_" + command, sensor);
      };
    }
  }
}
