package io.rfprint.radio.uhd;

import com.sun.jna.Pointer;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.usrp.Sensors;
import io.rfprint.radio.usrp.Usrp;
import io.rfprint.radio.usrp.UsrpTime;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.locks.Lock;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Channel 0 of a device, through the C API. */
final class UhdUsrp implements Usrp {
  private static final long FIRST = 0;
  private static final String ALL_STAGES = "";

  private final Handle device;
  private final Errors errors;
  private final RxStreamer rx;
  private final TxStreamer tx;
  private final Sensors sensors;
  private OptionalDouble oscillatorHz = OptionalDouble.empty();
  private double rateHz;

  UhdUsrp(String name, String args) {
    String subject = "radio \"" + name + "\"";
    device =
        new Handle(
            new Errors(subject),
            slot -> holding(UhdApi.DEVICES.writeLock(), () -> UhdApi.usrpMake(slot, args)),
            slot -> holding(UhdApi.DEVICES.writeLock(), () -> UhdApi.usrpFree(slot)));
    errors = new Errors(subject, (text, size) -> UhdApi.usrpLastError(device.value(), text, size));
    rx = new RxStreamer(subject);
    tx = new TxStreamer(subject);
    sensors = new Sensors(new SensorReader(errors, this::use));
  }

  @Override
  public Identity identity() {
    try (Handle eeprom = new Handle(errors, UhdApi::mboardEepromMake, UhdApi::mboardEepromFree)) {
      call(usrp -> UhdApi.usrpGetMboardEeprom(usrp, eeprom.value(), FIRST));
      return new Identity(
          "UHD " + Uhd.version(),
          errors.text(
              (text, size) -> use(usrp -> UhdApi.usrpGetMboardName(usrp, FIRST, text, size))),
          new Errors(errors.subject())
              .text((text, size) ->
                  UhdApi.mboardEepromGetValue(eeprom.value(), "serial", text, size)));
    }
  }

  @Override
  public double setRate(Side side, double rate) {
    double[] actual = {0};
    call(
        side,
        usrp -> UhdApi.usrpSetRxRate(usrp, rate, FIRST),
        usrp -> UhdApi.usrpSetTxRate(usrp, rate, FIRST));
    call(
        side,
        usrp -> UhdApi.usrpGetRxRate(usrp, FIRST, actual),
        usrp -> UhdApi.usrpGetTxRate(usrp, FIRST, actual));
    return actual[0];
  }

  @Override
  public double tune(Side side, double frequencyHz, double loOffsetHz) {
    Structs.TuneRequest request = new Structs.TuneRequest();
    Structs.TuneResult result = new Structs.TuneResult();
    request.targetFreq = frequencyHz;
    request.rfFreq = frequencyHz + loOffsetHz;
    double[] actual = {0};
    call(
        side,
        usrp -> UhdApi.usrpSetRxFreq(usrp, request, FIRST, result),
        usrp -> UhdApi.usrpSetTxFreq(usrp, request, FIRST, result));
    oscillatorHz = OptionalDouble.of(result.actualRfFreq);
    call(
        side,
        usrp -> UhdApi.usrpGetRxFreq(usrp, FIRST, actual),
        usrp -> UhdApi.usrpGetTxFreq(usrp, FIRST, actual));
    return actual[0];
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
    double[] actual = {0};
    call(
        side,
        usrp -> UhdApi.usrpSetRxGain(usrp, db, FIRST, ALL_STAGES),
        usrp -> UhdApi.usrpSetTxGain(usrp, db, FIRST, ALL_STAGES));
    call(
        side,
        usrp -> UhdApi.usrpGetRxGain(usrp, FIRST, ALL_STAGES, actual),
        usrp -> UhdApi.usrpGetTxGain(usrp, FIRST, ALL_STAGES, actual));
    return actual[0];
  }

  @Override
  public List<String> antennas(Side side) {
    return errors.texts(vector ->
        use(usrp ->
            side == Side.RX
                ? UhdApi.usrpGetRxAntennas(usrp, FIRST, vector)
                : UhdApi.usrpGetTxAntennas(usrp, FIRST, vector)));
  }

  @Override
  public String setAntenna(Side side, String antenna) {
    call(
        side,
        usrp -> UhdApi.usrpSetRxAntenna(usrp, antenna, FIRST),
        usrp -> UhdApi.usrpSetTxAntenna(usrp, antenna, FIRST));
    return errors.text((text, size) ->
        use(usrp ->
            side == Side.RX
                ? UhdApi.usrpGetRxAntenna(usrp, FIRST, text, size)
                : UhdApi.usrpGetTxAntenna(usrp, FIRST, text, size)));
  }

  @Override
  public void setDcTracking(boolean on) {
    call(usrp -> UhdApi.usrpSetRxDcOffsetEnabled(usrp, on ? UhdApi.YES : UhdApi.NO, FIRST));
  }

  @Override
  public void holdIqAndGain() {
    call(usrp -> UhdApi.usrpSetRxIqBalanceEnabled(usrp, UhdApi.NO, FIRST));
    call(usrp -> UhdApi.usrpSetRxAgc(usrp, UhdApi.NO, FIRST));
  }

  @Override
  public void start(double rate) {
    rateHz = rate;
    Structs.StreamArgs args = new Structs.StreamArgs();
    rx.attach(streamer -> use(usrp -> UhdApi.usrpGetRxStream(usrp, args, streamer)));
    // After a late or starved packet, the radio must not send what is left of the burst.
    args.args = "underflow_policy=next_burst";
    tx.attach(streamer -> use(usrp -> UhdApi.usrpGetTxStream(usrp, args, streamer)));
  }

  @Override
  public long now() {
    long[] seconds = {0};
    double[] fraction = {0};
    call(usrp -> UhdApi.usrpGetTimeNow(usrp, FIRST, seconds, fraction));
    return new UsrpTime(seconds[0], fraction[0]).samples(rateHz);
  }

  @Override
  public void send(long time, Samples burst, double timeoutSeconds) {
    tx.send(UsrpTime.of(time, rateHz), burst, timeoutSeconds);
  }

  @Override
  public int nextEvent(double timeoutSeconds) {
    return tx.nextEvent(timeoutSeconds);
  }

  @Override
  public long eventTime() {
    return tx.eventTime(rateHz);
  }

  @Override
  public void receiveWindow(long time, int count) {
    rx.command(UhdApi.STREAM_MODE_NUM_SAMPS_AND_DONE, UsrpTime.of(time, rateHz), count);
  }

  @Override
  public void receiveOnward() {
    rx.command(UhdApi.STREAM_MODE_START_CONTINUOUS, null, 0);
  }

  @Override
  public void stopReceiving() {
    rx.command(UhdApi.STREAM_MODE_STOP_CONTINUOUS, null, 0);
  }

  @Override
  public boolean read(Packet into, double timeoutSeconds) {
    return rx.read(into, rateHz, timeoutSeconds);
  }

  @Override
  public void close() {
    try (device;
        rx) {
      tx.close();
    }
  }

  private void call(Side side, ToIntFunction<Pointer> receive, ToIntFunction<Pointer> transmit) {
    call(side == Side.RX ? receive : transmit);
  }

  private void call(ToIntFunction<Pointer> function) {
    errors.check(use(function));
  }

  private int use(ToIntFunction<Pointer> function) {
    return holding(UhdApi.DEVICES.readLock(), () -> function.applyAsInt(device.value()));
  }

  private static int holding(Lock lock, IntSupplier function) {
    lock.lock();
    try {
      return function.getAsInt();
    } finally {
      lock.unlock();
    }
  }
}
