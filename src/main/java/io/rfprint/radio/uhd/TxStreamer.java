package io.rfprint.radio.uhd;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.RadioFault;
import io.rfprint.radio.usrp.UsrpTime;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.function.ToIntFunction;

/**
 * A transmit streamer. One thread must use it: UHD keeps one unlocked error text for all its calls.
 */
final class TxStreamer implements AutoCloseable {
  // One block: a list of one buffer, then the samples.
  private static final int SAMPLES_AT = 64;
  private static final int USUAL_SAMPLES = 1 << 13;

  private final Handle streamer;
  private final Handle event;
  private final Errors errors;
  private final long[] sent = {0};
  private final byte[] valid = {0};
  private final int[] code = {0};
  private final long[] seconds = {0};
  private final double[] fraction = {0};
  private Memory memory = allocate(USUAL_SAMPLES);
  private FloatBuffer samples = samplesOf(memory);

  TxStreamer(String subject) {
    streamer = new Handle(new Errors(subject), UhdApi::txStreamerMake, UhdApi::txStreamerFree);
    event = new Handle(new Errors(subject), UhdApi::asyncMetadataMake, UhdApi::asyncMetadataFree);
    errors =
        new Errors(
            subject, (text, size) -> UhdApi.txStreamerLastError(streamer.value(), text, size));
  }

  /** UHD keeps the error of this call to a device on the streamer. */
  void attach(ToIntFunction<Pointer> toDevice) {
    errors.check(toDevice.applyAsInt(streamer.value()));
  }

  void send(UsrpTime time, Samples burst, double timeoutSeconds) {
    if (2 * burst.length() > samples.capacity()) {
      memory.close();
      memory = allocate(burst.length());
      samples = samplesOf(memory);
    }
    burst.interleave(samples);
    if (send(UhdApi.YES, time, burst.length(), timeoutSeconds) < burst.length()) {
      // The end of the burst was not reached, and without one the transmitter would stay on.
      send(UhdApi.NO, time, 0, timeoutSeconds);
      throw new RadioFault(RadioFault.Kind.TIMEOUT);
    }
  }

  int nextEvent(double timeoutSeconds) {
    errors.check(
        UhdApi.txStreamerRecvAsyncMsg(streamer.value(), event.reference(), timeoutSeconds, valid));
    if (valid[0] == UhdApi.NO) {
      return 0;
    }
    errors.check(UhdApi.asyncMetadataEventCode(event.value(), code));
    return code[0];
  }

  long eventTime(double rateHz) {
    errors.check(UhdApi.asyncMetadataHasTimeSpec(event.value(), valid));
    if (valid[0] == UhdApi.NO) {
      return Long.MAX_VALUE;
    }
    errors.check(UhdApi.asyncMetadataTimeSpec(event.value(), seconds, fraction));
    return new UsrpTime(seconds[0], fraction[0]).samples(rateHz);
  }

  @Override
  public void close() {
    try (event) {
      streamer.close();
    } finally {
      memory.close();
    }
  }

  private long send(byte starts, UsrpTime time, int count, double timeoutSeconds) {
    // The C API cannot change transmit metadata, so each burst makes its own.
    try (Handle metadata =
        new Handle(
            errors,
            slot ->
                UhdApi.txMetadataMake(
                    slot, starts, time.seconds(), time.fraction(), starts, UhdApi.YES),
            UhdApi::txMetadataFree)) {
      errors.check(
          UhdApi.txStreamerSend(
              streamer.value(), memory, count, metadata.reference(), timeoutSeconds, sent));
      return sent[0];
    }
  }

  private static Memory allocate(int count) {
    Memory memory = new Memory(SAMPLES_AT + 2L * Float.BYTES * count);
    memory.setPointer(0, memory.share(SAMPLES_AT));
    return memory;
  }

  private static FloatBuffer samplesOf(Memory memory) {
    return memory
        .getByteBuffer(SAMPLES_AT, memory.size() - SAMPLES_AT)
        .order(ByteOrder.nativeOrder())
        .asFloatBuffer();
  }
}
