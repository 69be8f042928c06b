/**
 * Internal: turns the recordings of each kind into observations. It imports no other inner package.
 */
@NullMarked
package io.rfprint.feature.read;

import org.jspecify.annotations.NullMarked;
