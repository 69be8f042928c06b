package io.rfprint.campaign;

import io.rfprint.radio.emulated.Environment;
import io.rfprint.wifi.Ofdm;

/**
 * One stretch of a campaign in which nothing changes. It becomes one folder, and one condition of
 * the dataset.
 */
record Step(
    int index,
    String name,
    Environment environment,
    double frequencyHz,
    double turnaroundSeconds,
    double eta) {

  String folder() {
    return Names.forFile(index, name);
  }

  int turnaround() {
    return (int) Ofdm.samples(turnaroundSeconds);
  }
}
