/** Internal: tables of scores, and any table as HTML or LaTeX. It imports {@code chart}. */
@NullMarked
package io.rfprint.report.table;

import org.jspecify.annotations.NullMarked;
