/**
 * Internal: SigMF pairs, archives and collections. Only {@code capture} and its other inner
 * packages import it, and it may change in any release.
 */
@NullMarked
package io.rfprint.capture.sigmf;

import org.jspecify.annotations.NullMarked;
