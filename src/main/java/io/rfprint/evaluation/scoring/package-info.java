/**
 * Internal: trains and tests on each fold, and averages the scores. It may import the other inner
 * packages.
 */
@NullMarked
package io.rfprint.evaluation.scoring;

import org.jspecify.annotations.NullMarked;
