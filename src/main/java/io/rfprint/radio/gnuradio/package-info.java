/**
 * GNU Radio from Java, through the shim in {@code native/gnuradio}: flowgraphs, a radio on gr-uhd,
 * and GNU Radio's fading model as the emulated air. Imports {@code radio.usrp} and {@code
 * radio.emulated}.
 */
@NullMarked
package io.rfprint.radio.gnuradio;

import org.jspecify.annotations.NullMarked;
