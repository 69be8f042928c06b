/**
 * Internal: the files of tools that report channel state information. Only {@code capture} and its
 * other inner packages import it, and it may change in any release.
 */
@NullMarked
package io.rfprint.capture.csi;

import org.jspecify.annotations.NullMarked;
