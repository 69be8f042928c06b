/** Internal: what each kind of report says, and its files. It imports {@code table}. */
@NullMarked
package io.rfprint.report.page;

import org.jspecify.annotations.NullMarked;
