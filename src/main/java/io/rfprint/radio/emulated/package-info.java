/**
 * The emulated lab: radios with imperfect hardware, joined by multipath channels, in seeded virtual
 * time. Imports {@code radio}, {@code wifi}, {@code dsp} and {@code storage}.
 */
@NullMarked
package io.rfprint.radio.emulated;

import org.jspecify.annotations.NullMarked;
