/**
 * Internal: finds plug-ins, reads their settings, and names one that goes wrong. Imports {@code
 * storage}.
 */
@NullMarked
package io.rfprint.plugin;

import org.jspecify.annotations.NullMarked;
