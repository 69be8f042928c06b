/**
 * Internal: trials with strangers and forgers, and the thresholds that keep them out. It imports
 * {@code data}.
 */
@NullMarked
package io.rfprint.evaluation.openset;

import org.jspecify.annotations.NullMarked;
