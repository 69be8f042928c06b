/**
 * Self-contained HTML reports, with each chart also as SVG, PDF and CSV. Imports {@code evaluation}
 * and {@code theory}; never a radio's driver.
 */
@NullMarked
package io.rfprint.report;

import org.jspecify.annotations.NullMarked;
