/**
 * Internal: the kinds of chart, and drawing them as SVG and PDF. It imports no other inner package.
 */
@NullMarked
package io.rfprint.report.chart;

import org.jspecify.annotations.NullMarked;
