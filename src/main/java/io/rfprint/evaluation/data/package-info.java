/**
 * Internal: features sorted by condition and device, and the folds that they form. It imports no
 * other inner package.
 */
@NullMarked
package io.rfprint.evaluation.data;

import org.jspecify.annotations.NullMarked;
