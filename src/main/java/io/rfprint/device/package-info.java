/**
 * Opens radios through their drivers, and runs devices: on this computer, or on another through
 * {@code rfprint agent} and the user's ssh. Imports every kind of radio, and {@code exchange}.
 */
@NullMarked
package io.rfprint.device;

import org.jspecify.annotations.NullMarked;
