/** Internal: what the terminal shows. It imports no other inner package. */
@NullMarked
package io.rfprint.cli.print;

import org.jspecify.annotations.NullMarked;
