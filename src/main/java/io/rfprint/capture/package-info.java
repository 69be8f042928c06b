/**
 * Recordings and datasets: SigMF, raw samples, Nexmon CSI and manifests. Imports {@code dsp},
 * {@code wifi} and {@code storage}.
 */
@NullMarked
package io.rfprint.capture;

import org.jspecify.annotations.NullMarked;
