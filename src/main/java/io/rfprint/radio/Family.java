package io.rfprint.radio;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The USRPs that UHD drives alike, with one row of data for each kind. */
@SuppressWarnings("ImmutableEnumChecker") // Its lists are unmodifiable.
@API(status = INTERNAL)
public enum Family {
  /**
   * At its automatic master clock of 20 MHz an LO offset would wrap round. The receive frames hold
   * 26 ms of samples.
   */
  B2XX(
      new Finding(List.of("b200"), List.of(), "B2.*"),
      "master_clock_rate=40e6,num_recv_frames=256",
      List.of(20e6),
      List.of("TX/RX"),
      Corrections.DC_IQ_AND_GAIN,
      new Ranges(50e6, 6e9, new Gains(89.75, 76), null, new Gains(70, 40))),

  /**
   * 20 MS/s would be an odd decimation, which bypasses the half-band filters and loses 10 dB at the
   * band's edge. 25 MS/s is the most that gigabit Ethernet carries. A computer's calibration files
   * would become part of the fingerprint.
   */
  N2X0(
      new Finding(List.of("usrp2"), List.of("addr"), "N2[01]0.*|USRP2.*"),
      "ignore-cal-file=1",
      List.of(25e6),
      List.of("J1", "TX/RX"),
      Corrections.DC,
      new Ranges(10e6, 6e9, new Gains(31.5, 38), new Gains(35, 92.5), new Gains(15, 15))),

  /**
   * Its 200 MHz clock reaches 25 MS/s by half-band filters alone. 20 MS/s would need a CIC filter,
   * which loses 2.3 dB at the band's edge. UHD's manual spells the key for calibration files with
   * hyphens, and x300_device_args.hpp with underscores. A {@code resource} is a slot on PCI
   * Express.
   */
  X3X0(
      new Finding(List.of("x300"), List.of("addr", "resource"), "X3[01]0|NI-2974"),
      "ignore-cal-file=1,ignore_cal_file=1",
      List.of(25e6),
      List.of("TX/RX"),
      Corrections.DC,
      new Ranges(10e6, 6e9, new Gains(31.5, 37.5), null, new Gains(15, 15))),

  /** The USRPs that run Linux themselves. */
  EMBEDDED(
      new Finding(
          List.of("n3xx", "e3xx", "x4xx", "mpm"),
          List.of("addr", "mgmt_addr"),
          "(?i)[nex][34]\\d\\d.*")),

  /** Nothing says that its discovery stays off the network, so it needs an address. */
  UNKNOWN(new Finding(List.of(), List.of("addr"), ".*"));

  /** Which of the receiver's automatic corrections can be switched. */
  public enum Corrections {
    DC,
    DC_IQ_AND_GAIN,
    /** Each is tried, and the device may say that it has no such thing. */
    UNTRIED
  }

  /**
   * @param types its values of UHD's {@code type=}
   * @param addressKeys UHD broadcasts unless it has one of these; none for a radio on USB
   * @param boards a pattern of the names that its boards give themselves
   */
  private record Finding(List<String> types, List<String> addressKeys, String boards) {}

  record Gains(double txDb, double rxDb) {}

  /** What a campaign file may ask for. The frequencies are the widest of any daughterboard's. */
  record Ranges(
      double lowestHz,
      double highestHz,
      Gains most,
      @Nullable Gains mostWithXcvr2450,
      Gains usual) {
    Gains most(boolean xcvr2450) {
      return xcvr2450 && mostWithXcvr2450 != null ? mostWithXcvr2450 : most;
    }
  }

  private final Finding finding;
  private final String args;
  private final List<Double> ratesHz;
  private final List<String> antennas;
  private final Corrections corrections;
  private final Ranges ranges;

  Family(
      Finding finding,
      String args,
      List<Double> ratesHz,
      List<String> antennas,
      Corrections corrections,
      Ranges ranges) {
    this.finding = finding;
    this.args = args;
    this.ratesHz = ratesHz;
    this.antennas = antennas;
    this.corrections = corrections;
    this.ranges = ranges;
  }

  /**
   * An untried family, whose ranges are left to the device. Each usual master clock, from 122.88 to
   * 250 MHz, divides into one of these rates. One that gives both 25 and 20 MS/s droops less at 25,
   * as on an X3x0.
   */
  Family(Finding finding) {
    this(
        finding,
        "",
        List.of(25e6, 20e6, 20.48e6, 25.6e6),
        List.of("J1", "TX/RX", "TX/RX0"),
        Corrections.UNTRIED,
        new Ranges(1e6, 100e9, new Gains(100, 100), null, new Gains(15, 15)));
  }

  public static Family ofType(String type) {
    return Arrays.stream(values())
        .filter(family -> family.finding.types.contains(type))
        .findFirst()
        .orElse(UNKNOWN);
  }

  /** {@code board} is the name that a device gives itself, such as N210r4. */
  public static Family ofBoard(String board) {
    return Arrays.stream(values())
        .filter(family -> board.matches(family.finding.boards))
        .findFirst()
        .orElse(UNKNOWN);
  }

  /** UHD's {@code type=}, where the family has just one. */
  public Optional<String> type() {
    return finding.types.size() == 1 ? Optional.of(finding.types.get(0)) : Optional.empty();
  }

  public boolean onUsb() {
    return finding.addressKeys.isEmpty();
  }

  /** The device arguments of which one must say where it is, the usual one first. */
  public List<String> addressKeys() {
    return finding.addressKeys;
  }

  /** The device arguments that it gets, unless the user gives them. */
  public String args() {
    return args;
  }

  /** Its stream runs at the first of these that it can make exactly. */
  public List<Double> ratesHz() {
    return ratesHz;
  }

  /** It uses the first of these that it has. */
  public List<String> antennas() {
    return antennas;
  }

  public Corrections corrections() {
    return corrections;
  }

  Ranges ranges() {
    return ranges;
  }
}
