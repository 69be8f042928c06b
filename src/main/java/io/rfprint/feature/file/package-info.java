/**
 * Internal: writes, reads and checks feature files, in CSV and NPZ. Only {@code feature} imports
 * it, and it may change in any release. It imports what {@code feature} does.
 */
@NullMarked
package io.rfprint.feature.file;

import org.jspecify.annotations.NullMarked;
