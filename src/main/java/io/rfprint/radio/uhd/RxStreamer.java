package io.rfprint.radio.uhd;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import io.rfprint.radio.RadioFault;
import io.rfprint.radio.usrp.Usrp;
import io.rfprint.radio.usrp.UsrpTime;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** A receive streamer with its metadata and buffer. UHD writes straight into that native memory. */
final class RxStreamer implements AutoCloseable {
  // One block: a list of one buffer, the small results, then the samples.
  private static final int SAMPLES_AT = 64;
  private static final long SAMPLE_BYTES = 2L * Float.BYTES * Usrp.Packet.CAPACITY;

  private final Memory memory = new Memory(SAMPLES_AT + SAMPLE_BYTES);
  private final ByteBuffer results =
      memory.getByteBuffer(0, SAMPLES_AT).order(ByteOrder.nativeOrder());
  private final FloatBuffer samples =
      memory.getByteBuffer(SAMPLES_AT, SAMPLE_BYTES).order(ByteOrder.nativeOrder()).asFloatBuffer();
  private final Slot count = new Slot(8);
  private final Slot code = new Slot(16);
  private final Slot seconds = new Slot(24);
  private final Slot fraction = new Slot(32);
  private final Structs.StreamCmd command = new Structs.StreamCmd();
  private final Handle streamer;
  private final Handle metadata;
  private final Errors errors;

  private final class Slot {
    private final int offset;
    private final Pointer pointer;

    Slot(int offset) {
      this.offset = offset;
      pointer = memory.share(offset);
    }
  }

  RxStreamer(String subject) {
    streamer = new Handle(new Errors(subject), UhdApi::rxStreamerMake, UhdApi::rxStreamerFree);
    metadata = new Handle(new Errors(subject), UhdApi::rxMetadataMake, UhdApi::rxMetadataFree);
    errors =
        new Errors(
            subject, (text, size) -> UhdApi.rxStreamerLastError(streamer.value(), text, size));
    memory.setPointer(0, memory.share(SAMPLES_AT));
  }

  /** UHD keeps the error of this call to a device on the streamer. */
  void attach(ToIntFunction<Pointer> toDevice) {
    errors.check(toDevice.applyAsInt(streamer.value()));
  }

  /** Without a time, the command takes effect at once. */
  void command(int mode, @Nullable UsrpTime time, int length) {
    command.streamMode = mode;
    command.numSamps = length;
    command.streamNow = time == null ? UhdApi.YES : UhdApi.NO;
    command.timeSpecFullSecs = time == null ? 0 : time.seconds();
    command.timeSpecFracSecs = time == null ? 0 : time.fraction();
    errors.check(UhdApi.rxStreamerIssueStreamCmd(streamer.value(), command));
  }

  boolean read(Usrp.Packet into, double rateHz, double timeoutSeconds) {
    // The call succeeds even on a timeout or an overflow; only the metadata tells.
    errors.check(
        UhdApi.rxStreamerRecv(
            streamer.value(),
            memory,
            Usrp.Packet.CAPACITY,
            metadata.reference(),
            timeoutSeconds,
            UhdApi.YES,
            count.pointer));
    errors.check(UhdApi.rxMetadataErrorCode(metadata.value(), code.pointer));
    int error = results.getInt(code.offset);
    if (error == UhdApi.RX_METADATA_ERROR_CODE_TIMEOUT) {
      return false;
    }
    if (error != UhdApi.RX_METADATA_ERROR_CODE_NONE) {
      throw new RadioFault(kindOf(error));
    }
    errors.check(UhdApi.rxMetadataTimeSpec(metadata.value(), seconds.pointer, fraction.pointer));
    UsrpTime time =
        new UsrpTime(results.getLong(seconds.offset), results.getDouble(fraction.offset));
    into.fill(time.samples(rateHz), samples, (int) results.getLong(count.offset));
    return true;
  }

  @Override
  public void close() {
    try (memory;
        metadata) {
      streamer.close();
    }
  }

  private RadioFault.Kind kindOf(int error) {
    if (error == UhdApi.RX_METADATA_ERROR_CODE_LATE_COMMAND) {
      return RadioFault.Kind.LATE;
    }
    // A lost packet comes as an overflow that is out of sequence. The remaining codes are for a
    // broken chain, misaligned channels and a malformed packet.
    errors.check(UhdApi.rxMetadataOutOfSequence(metadata.value(), code.pointer));
    return error == UhdApi.RX_METADATA_ERROR_CODE_OVERFLOW && results.get(code.offset) == UhdApi.NO
        ? RadioFault.Kind.OVERFLOW
        : RadioFault.Kind.PACKET_LOST;
  }
}
