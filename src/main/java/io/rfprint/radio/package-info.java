/** What every kind of radio can do. Imports {@code dsp}. */
@NullMarked
package io.rfprint.radio;

import org.jspecify.annotations.NullMarked;
