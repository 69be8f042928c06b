/**
 * Internal: files of numeric arrays: NumPy, MATLAB, HDF5 and text. Only {@code capture} and its
 * other inner packages import it, and it may change in any release.
 */
@NullMarked
package io.rfprint.capture.array;

import org.jspecify.annotations.NullMarked;
