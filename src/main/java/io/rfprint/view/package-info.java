/**
 * Internal: the live view, a page that shows a lab while it runs and changes nothing. Imports
 * {@code campaign} and {@code evaluation}.
 */
@NullMarked
package io.rfprint.view;

import org.jspecify.annotations.NullMarked;
