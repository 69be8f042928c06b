/**
 * The 802.11 OFDM physical layer at 20 MS/s (IEEE 802.11-2020, clause 17): preamble, detection,
 * synchronisation, SIGNAL, the legacy rates and the MAC header. Imports {@code dsp}.
 */
@NullMarked
package io.rfprint.wifi;

import org.jspecify.annotations.NullMarked;
