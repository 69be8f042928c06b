/**
 * Internal: files of I/Q samples, and finding out how to read them. Only {@code capture} and its
 * other inner packages import it, and it may change in any release.
 */
@NullMarked
package io.rfprint.capture.iq;

import org.jspecify.annotations.NullMarked;
