/** Internal: what each kind of report says, and its files. It imports {@code chart}. */
@NullMarked
package io.rfprint.report.page;

import org.jspecify.annotations.NullMarked;
