package io.rfprint.radio.emulated;

import io.rfprint.FailureException;
import io.rfprint.dsp.Burst;
import io.rfprint.dsp.RateChange;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.RadioFault;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.emulated.AirMessage.Request;
import io.rfprint.radio.emulated.AirMessage.Response;
import io.rfprint.radio.emulated.AirMessage.Status;
import io.rfprint.wifi.Ofdm;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Answers one connection's requests. When it is closed, the radio that it set listening stops. */
final class AirSession implements AirLink {
  private static final Samples NO_SAMPLES = new Samples(0);
  private static final int MOST_SAMPLES = 1 << 20;

  private record Rates(double from, double to) {}

  private final Air air;
  private final Map<Rates, RateChange> changes = new ConcurrentHashMap<>();
  private @Nullable ListeningState started;
  private boolean closed;

  AirSession(Air air) {
    this.air = air;
  }

  @Override
  public ByteBuffer call(ByteBuffer request) {
    try {
      return answer(Request.read(request)).toBytes();
    } catch (RadioFault late) {
      return Response.of(Status.LATE, "").toBytes();
    } catch (FailureException e) {
      return Response.of(Status.REFUSED, String.valueOf(e.getMessage())).toBytes();
    } catch (RuntimeException e) {
      return Response.of(Status.REFUSED, "the emulated air cannot do that: " + e).toBytes();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    deafen();
  }

  private synchronized void listen(FrontEnd radio, boolean buffered) {
    if (!closed) {
      started = air.listen(radio, buffered);
    }
  }

  private synchronized void deafen() {
    if (started != null) {
      air.close(started);
      started = null;
    }
  }

  private Response answer(Request request) {
    Inventory.Unit unit = air.units().get(request.radio());
    FrontEnd radio =
        air.frontEnd(
            new RadioSetup(
                unit.name(),
                unit.model(),
                request.frequencyHz(),
                request.gainDb(),
                request.gainDb()),
            request.secondAntenna());
    return switch (request.op()) {
      case LIST ->
          Response.of(
              Status.DONE,
              air.units().stream()
                  .map(each -> each.serial() + " " + each.model() + "\n")
                  .collect(Collectors.joining()));
      case NOW -> {
        air.skipTo(radio.setup(), request.time());
        yield Response.done(air.now(radio), NO_SAMPLES);
      }
      case TRANSMIT -> {
        Burst burst =
            change(request.rateHz(), Ofdm.SAMPLE_RATE)
                .apply(new Burst(request.time(), request.samples()));
        yield Response.of(air.transmit(radio, burst) ? Status.DONE : Status.LATE, "");
      }
      case RECEIVE -> receive(radio, request);
      case LISTEN -> {
        listen(radio, request.count() == 1);
        yield Response.of(Status.DONE, "");
      }
      case HEAR -> {
        ListeningState ear = air.ear(radio);
        Burst heard =
            ear == null
                ? null
                : air.hear(ear, change(Ofdm.SAMPLE_RATE, request.rateHz()), request.count());
        yield heard == null
            ? Response.done(0, NO_SAMPLES)
            : Response.done(heard.time(), heard.samples());
      }
      case TEMPERATURE -> Response.done(Math.round(1000 * air.celsius(radio)), NO_SAMPLES);
      case DEAFEN -> {
        deafen();
        yield Response.of(Status.DONE, "");
      }
    };
  }

  private Response receive(FrontEnd radio, Request request) {
    if (request.count() * Math.max(1, Ofdm.SAMPLE_RATE / request.rateHz()) > MOST_SAMPLES) {
      throw new FailureException(
          "the emulated air gives at most " + MOST_SAMPLES + " samples at a time.");
    }
    return Response.done(
        request.time(),
        change(Ofdm.SAMPLE_RATE, request.rateHz())
            .window(
                request.time(),
                request.count(),
                (clock, length) -> air.receive(radio, clock, length)));
  }

  private RateChange change(double from, double to) {
    return changes.computeIfAbsent(new Rates(from, to), _ -> new RateChange(from, to));
  }
}
