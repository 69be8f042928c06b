/**
 * The paper's model in the frequency domain: its closed forms, and Monte Carlo trials of it.
 * Imports {@code evaluation}, {@code feature}, {@code classify}, and the emulated lab's delay
 * profiles.
 */
@NullMarked
package io.rfprint.theory;

import org.jspecify.annotations.NullMarked;
