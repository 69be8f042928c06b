/** Sample blocks and streams, the FFT, filters and resampling. Imports no other package of ours. */
@NullMarked
package io.rfprint.dsp;

import org.jspecify.annotations.NullMarked;
