/**
 * How rfprint uses a USRP, through whichever library: each model's profile, tuning with read-back,
 * timed bursts and windows, and resampling. Imports {@code radio}, {@code wifi}, {@code dsp} and
 * {@code storage}.
 */
@NullMarked
package io.rfprint.radio.usrp;

import org.jspecify.annotations.NullMarked;
