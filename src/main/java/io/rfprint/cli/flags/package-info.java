/** Internal: the flags that several commands share. It imports {@code print}. */
@NullMarked
package io.rfprint.cli.flags;

import org.jspecify.annotations.NullMarked;
