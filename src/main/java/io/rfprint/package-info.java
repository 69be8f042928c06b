/** What every package shares: the error for bad input, progress, the version. Imports nothing. */
@NullMarked
package io.rfprint;

import org.jspecify.annotations.NullMarked;
