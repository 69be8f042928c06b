/** Writes frame sets. An inner package of {@code evaluation}. */
@NullMarked
package io.rfprint.evaluation.export;

import org.jspecify.annotations.NullMarked;
