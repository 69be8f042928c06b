/**
 * Files as people type them, and files written so that a failure loses nothing. Imports no other
 * package of ours.
 */
@NullMarked
package io.rfprint.storage;

import org.jspecify.annotations.NullMarked;
