/** Internal: a class for each command. It imports {@code flags} and {@code print}. */
@NullMarked
package io.rfprint.cli.command;

import org.jspecify.annotations.NullMarked;
