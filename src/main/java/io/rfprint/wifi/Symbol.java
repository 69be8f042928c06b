package io.rfprint.wifi;

/**
 * One OFDM symbol after the preamble.
 *
 * @param sent the constellation points and pilots that the decoded bits stand for
 * @param received the tones as they came, with the receiver's DC and the carrier offset removed.
 *     They are not equalised, and have the phase of the frame's other tones
 */
public record Symbol(Tones sent, Tones received) {}
