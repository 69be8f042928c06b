package io.rfprint.radio.usrp;

import io.rfprint.FailureException;
import io.rfprint.radio.Boards;
import io.rfprint.radio.Family;
import io.rfprint.radio.Family.Corrections;
import io.rfprint.radio.Health;
import io.rfprint.radio.RadioSettings;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.usrp.Usrp.Side;
import io.rfprint.storage.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sets a USRP up. UHD silently coerces what it cannot do, so every setting is read back. */
final class Tuner {
  /** An XCVR2450's receive filter ends 9.5 MHz from its oscillator. */
  private static final double MOST_XCVR_LO_OFFSET_HZ = 1e6;

  private static final double RATE_TOLERANCE_HZ = 1;
  private static final double FREQUENCY_TOLERANCE_HZ = 1000;

  /** Just over the coarsest gain step, which is the XCVR2450's. */
  private static final double GAIN_TOLERANCE_DB = 2.1;

  private static final long LOCK_NANOS = 1_000_000_000;
  private static final long LOCK_POLL_NANOS = 1_000_000;

  private final Usrp usrp;
  private final UsrpAddress address;
  private final String name;
  private final Family family;
  private final double rateHz;
  private final String antenna;
  private final boolean xcvr2450;
  private final boolean calibratesItself;
  private final TransmitCalibration calibration = new TransmitCalibration();
  private double askedHz = Double.NaN;
  private double frequencyHz;

  /** Makes the settings that last as long as the device is open. */
  Tuner(Usrp usrp, UsrpAddress address, RadioSetup setup) {
    this.usrp = usrp;
    this.address = address;
    name = setup.name();
    family = address.family(setup.model());
    String board = usrp.identity().model();
    Boards.requireFamily(name, setup.model(), board);
    calibratesItself = family == Family.B2XX || Family.ofBoard(board) == Family.B2XX;
    rateHz = setRate();
    List<String> ports = usrp.antennas(Side.RX);
    xcvr2450 = ports.contains("J1");
    String usual = family.antennas().stream().filter(ports::contains).findFirst().orElse("TX/RX");
    antenna = selectAntenna(Objects.requireNonNullElse(address.antenna(), usual));
    if (xcvr2450 && Math.abs(loOffsetHz(setup.frequencyHz())) > MOST_XCVR_LO_OFFSET_HZ) {
      throw new FailureException(
          "radio \""
              + name
              + "\" has an XCVR2450, whose filters would cut the channel at that lo_offset. Leave"
              + " it out.");
    }
  }

  double rateHz() {
    return rateHz;
  }

  /** Comes before tuning: a B210's receiver is off until then, and tuning calibrates it. */
  void makeStreamers() {
    usrp.start(rateHz);
    calibration.madeStreamer();
  }

  /** Null for a radio that does not calibrate itself. */
  Health.@Nullable Calibration lastCalibration() {
    return calibratesItself ? calibration.last() : null;
  }

  RadioSettings tune(RadioSetup setup) {
    double txGainDb = setGain(Side.TX, "tx_gain", setup.txGainDb());
    double rxGainDb = setGain(Side.RX, "rx_gain", setup.rxGainDb());
    // Tuning a B2xx, or holding its corrections, recalibrates it, which can change its fingerprint.
    if (setup.frequencyHz() != askedHz) {
      retune(setup, txGainDb, rxGainDb);
      askedHz = setup.frequencyHz();
    }
    Usrp.Identity identity = usrp.identity();
    return new RadioSettings(
        identity.driver(),
        address.virtual(),
        identity.model(),
        identity.serial(),
        frequencyHz,
        loOffsetHz(setup.frequencyHz()),
        rateHz,
        txGainDb,
        rxGainDb,
        antenna);
  }

  private double loOffsetHz(double channelHz) {
    boolean down = !address.offsetStaysAbove() && LoOffset.pointsDown(channelHz);
    double automatic = down ? -LoOffset.USUAL_HZ : LoOffset.USUAL_HZ;
    return Objects.requireNonNullElse(address.loOffsetHz(), xcvr2450 ? 0 : automatic);
  }

  private void retune(RadioSetup setup, double txGainDb, double rxGainDb) {
    double loOffsetHz = loOffsetHz(setup.frequencyHz());
    for (Side side : Side.values()) {
      frequencyHz = usrp.tune(side, setup.frequencyHz(), loOffsetHz);
      if (side == Side.TX) {
        double oscillatorHz = usrp.oscillatorHz().orElse(frequencyHz + loOffsetHz);
        calibration.tuned(oscillatorHz, frequencyHz, txGainDb, rxGainDb);
      }
      require(
          Quantity.HERTZ,
          "frequency",
          setup.frequencyHz(),
          frequencyHz,
          FREQUENCY_TOLERANCE_HZ,
          "That is as near as it gets. Check that it, or its daughterboard, covers that band; a WBX"
              + " ends at 2.2 GHz.");
      awaitLock(side);
    }
    // Outside the channel, DC tracking cannot touch a fingerprint, and without it a tone would
    // stay.
    ifItCan(() -> usrp.setDcTracking(Math.abs(loOffsetHz) > LoOffset.CHANNEL_EDGE_HZ));
    if (family.corrections() != Corrections.DC) {
      ifItCan(usrp::holdIqAndGain);
      // That calibration borrows the transmit oscillator.
      awaitLock(Side.TX);
    }
  }

  /** An untried device may lack a correction. Any other failure still stops the run. */
  private void ifItCan(Runnable setting) {
    try {
      setting.run();
    } catch (FailureException e) {
      if (family.corrections() != Corrections.UNTRIED
          || !String.valueOf(e.getMessage()).contains("NotImplementedError")) {
        throw e;
      }
    }
  }

  private double setRate() {
    double wanted = 0;
    double actual = 0;
    for (double rate : family.ratesHz()) {
      wanted = rate;
      actual = usrp.setRate(Side.RX, rate);
      if (Math.abs(actual - rate) <= RATE_TOLERANCE_HZ) {
        break;
      }
    }
    String advice =
        family.ratesHz().size() == 1
            ? "Check its model, and any master_clock_rate= in its args."
            : "Give it a master_clock_rate= in its args that divides into one of "
                + family.ratesHz().stream()
                    .map(Quantity.SAMPLE_RATE::format)
                    .collect(Collectors.joining(", "))
                + ".";
    require(Quantity.SAMPLE_RATE, "sample rate", wanted, actual, RATE_TOLERANCE_HZ, advice);
    require(
        Quantity.SAMPLE_RATE,
        "sample rate",
        wanted,
        usrp.setRate(Side.TX, wanted),
        RATE_TOLERANCE_HZ,
        advice);
    return wanted;
  }

  /** The channel is only reciprocal if one antenna serves both directions. */
  private String selectAntenna(String wanted) {
    List<String> both = new ArrayList<>(usrp.antennas(Side.TX));
    both.retainAll(usrp.antennas(Side.RX));
    both.removeIf(port -> port.startsWith("CAL"));
    if (!both.contains(wanted)) {
      throw new FailureException(
          "radio \""
              + name
              + "\" cannot both send and receive on the antenna \""
              + wanted
              + "\". It can on: "
              + String.join(", ", both)
              + ".");
    }
    for (Side side : Side.values()) {
      String actual = usrp.setAntenna(side, wanted);
      if (!actual.equals(wanted)) {
        throw new FailureException(
            "radio \"" + name + "\" stays on the antenna " + actual + ", not " + wanted + ".");
      }
    }
    return wanted;
  }

  private double setGain(Side side, String key, double db) {
    double actual = usrp.setGain(side, db);
    require(
        Quantity.DECIBELS,
        key,
        db,
        actual,
        GAIN_TOLERANCE_DB,
        "Its range ends there; choose a gain within it.");
    return actual;
  }

  private void awaitLock(Side side) {
    long began = System.nanoTime();
    while (!usrp.locked(side)) {
      if (System.nanoTime() - began > LOCK_NANOS) {
        throw new FailureException(
            "radio \""
                + name
                + "\": its "
                + side
                + " oscillator did not lock. Check its power and reference clock, or try another"
                + " frequency.");
      }
      LockSupport.parkNanos(LOCK_POLL_NANOS);
    }
  }

  private void require(
      Quantity quantity,
      String what,
      double wanted,
      double actual,
      double tolerance,
      String advice) {
    if (!(Math.abs(actual - wanted) <= tolerance)) {
      throw new FailureException(
          "radio \""
              + name
              + "\" set its "
              + what
              + " to "
              + quantity.format(actual)
              + ", not "
              + quantity.format(wanted)
              + ". "
              + advice);
    }
  }
}
