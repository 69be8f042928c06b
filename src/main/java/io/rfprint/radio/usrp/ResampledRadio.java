package io.rfprint.radio.usrp;

import io.rfprint.dsp.Buffers;
import io.rfprint.dsp.Polyphase;
import io.rfprint.dsp.RateChange;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.BlockListening;
import io.rfprint.radio.Health;
import io.rfprint.radio.Listening;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSettings;
import io.rfprint.radio.RadioSetup;
import io.rfprint.wifi.Ofdm;

/** A radio at 20 MS/s on top of one whose samples, and times, count at its stream's rate. */
final class ResampledRadio implements Radio {
  private static final int WARM_UP_ROUNDS = 10_000;
  private static final int WARM_UP_SAMPLES = 500;

  private final Radio inner;
  private final RateChange received;
  private final RateChange sent;
  private final Polyphase upward;
  private final Polyphase downward;
  private final Buffers inputs = new Buffers();
  private final Buffers outputs = new Buffers();

  ResampledRadio(Radio inner) {
    this.inner = inner;
    received = new RateChange(inner.settings().rateHz(), Ofdm.SAMPLE_RATE);
    sent = new RateChange(Ofdm.SAMPLE_RATE, inner.settings().rateHz());
    upward = new Polyphase(sent);
    downward = new Polyphase(received);
    // Until Java has compiled the filters, they are slower than a real radio's stream.
    Samples zeros = new Samples(2 * WARM_UP_SAMPLES);
    for (int round = 0; round < WARM_UP_ROUNDS && !inner.settings().emulated(); round++) {
      // The first reply enlarges the workspace. Java would discard code that never saw this happen.
      Polyphase rising = round % 100 == 0 ? new Polyphase(sent) : upward;
      rising.convert(zeros, -sent.reach(), round % 8, zeros, WARM_UP_SAMPLES - round % 64);
      downward.convert(
          zeros, -received.reach(), round % 8, zeros, WARM_UP_SAMPLES / 4 + round % 64);
      received.convert(
          zeros, -received.reach(), round % 8, zeros, 0, WARM_UP_SAMPLES / 4 + round % 64);
    }
  }

  @Override
  public RadioSettings settings() {
    return inner.settings();
  }

  @Override
  public void tune(RadioSetup setup) {
    inner.tune(setup);
  }

  @Override
  public Health health() {
    return inner.health();
  }

  @Override
  public long now() {
    return received.outputFrom(inner.now());
  }

  @Override
  public void transmit(long time, Samples burst) {
    int reach = sent.reach();
    Samples padded = inputs.zeros(burst.length() + 4 * reach + 2);
    burst.copyTo(0, padded, 2 * reach, burst.length());
    // With the ringing before and after it, and as long wherever it falls between two samples.
    Samples converted = outputs.zeros((int) sent.outputFrom(burst.length() + 2L * reach));
    long first = sent.outputFrom(time - reach);
    upward.convert(padded, time - 2L * reach, first, converted, converted.length());
    inner.transmit(first, converted);
  }

  @Override
  public void awaitSent() {
    inner.awaitSent();
  }

  @Override
  public void receive(long time, Samples window) {
    received
        .window(
            time,
            window.length(),
            (from, length) -> {
              Samples samples = new Samples(length);
              inner.receive(from, samples);
              return samples;
            })
        .copyTo(0, window, 0, window.length());
  }

  @Override
  public Listening listen() {
    return new Converted(inner.listen());
  }

  @Override
  public Radio unresampled() {
    return inner;
  }

  @Override
  public void close() {
    inner.close();
  }

  /**
   * It gives out all that it can before it reads more, so it holds back only its filter's reach.
   */
  private final class Converted extends BlockListening {
    private final Listening listening;
    private final Samples input = new Samples(Usrp.Packet.CAPACITY);
    private final Samples output = new Samples(Usrp.Packet.CAPACITY);
    private long inputTime = NOTHING;
    private int held;
    private long next;

    Converted(Listening listening) {
      this.listening = listening;
    }

    @Override
    protected void fetch() {
      long time = listening.next();
      if (time == NOTHING) {
        return;
      }
      if (time != inputTime + held) {
        inputTime = time;
        held = 0;
        next = received.outputFrom(time + received.reach());
      }
      held += listening.read(input, held, input.length() - held);
      int count = (int) (received.outputFrom(inputTime + held - received.reach()) - next);
      if (count > 0) {
        downward.convert(input, inputTime, next, output, count);
        offer(next, output, count);
        next += count;
        int used = (int) (received.inputAt(next) - received.reach() - inputTime);
        held -= used;
        inputTime += used;
        input.copyTo(used, input, 0, held);
      }
    }

    @Override
    public void wake() {
      listening.wake();
    }

    @Override
    public void close() {
      listening.close();
    }
  }
}
