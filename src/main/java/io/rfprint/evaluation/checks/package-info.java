/**
 * Internal: looks for what would flatter a score, such as copies of frames. It imports {@code
 * data}.
 */
@NullMarked
package io.rfprint.evaluation.checks;

import org.jspecify.annotations.NullMarked;
