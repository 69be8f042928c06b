/**
 * The challenge-response exchange on any radio: its frames, the precoders, Alice and the responder.
 * Imports {@code radio}, {@code wifi} and {@code dsp}; never a particular kind of radio.
 */
@NullMarked
package io.rfprint.exchange;

import org.jspecify.annotations.NullMarked;
