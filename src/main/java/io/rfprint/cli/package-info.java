/** The commands: each parses, calls and prints. Only this package prints or exits. */
@NullMarked
package io.rfprint.cli;

import org.jspecify.annotations.NullMarked;
