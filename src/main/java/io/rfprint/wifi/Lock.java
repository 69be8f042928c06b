package io.rfprint.wifi;

/**
 * What synchronisation learnt from a preamble.
 *
 * @param start the first L-STF sample
 * @param step the carrier offset, in radians per sample
 * @param dcI the receiver's DC offset, real part
 * @param dcQ the receiver's DC offset, imaginary part
 * @param snr signal power over noise power, from the difference between the two long symbols
 */
record Lock(long start, double step, double dcI, double dcQ, double snr) {}
