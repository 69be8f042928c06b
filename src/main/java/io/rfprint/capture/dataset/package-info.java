/**
 * Internal: finds a dataset's recordings, and labels them from manifests and campaigns' records. It
 * imports no other inner package.
 */
@NullMarked
package io.rfprint.capture.dataset;

import org.jspecify.annotations.NullMarked;
