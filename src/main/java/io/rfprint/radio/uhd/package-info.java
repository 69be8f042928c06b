/** UHD's C API through JNA, as a {@code Usrp}. It needs only libuhd. Imports {@code radio.usrp}. */
@NullMarked
package io.rfprint.radio.uhd;

import org.jspecify.annotations.NullMarked;
