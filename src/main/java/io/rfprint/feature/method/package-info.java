/**
 * Internal: what the methods share, such as settings and smoothers. It imports no other inner
 * package.
 */
@NullMarked
package io.rfprint.feature.method;

import org.jspecify.annotations.NullMarked;
