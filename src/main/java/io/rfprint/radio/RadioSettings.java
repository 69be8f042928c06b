package io.rfprint.radio;

/**
 * A radio's settings, as read back from it.
 *
 * @param driver the software that drives it, with its version
 * @param emulated whether its samples come from the emulated lab, through whichever driver
 * @param loOffsetHz how far from {@code frequencyHz} its oscillator was asked to sit
 * @param rateHz of the stream between radio and computer, before any resampling to 20 MS/s
 */
public record RadioSettings(
    String driver,
    boolean emulated,
    String model,
    String serial,
    double frequencyHz,
    double loOffsetHz,
    double rateHz,
    double txGainDb,
    double rxGainDb,
    String antenna) {}
