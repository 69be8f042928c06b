/**
 * Observations, the methods that turn them into feature vectors, and feature files. Imports {@code
 * capture}, {@code classify}, {@code wifi}, {@code dsp} and {@code storage}; never a radio. The
 * formats of feature files are in its inner package, {@code feature.file}.
 */
@NullMarked
package io.rfprint.feature;

import org.jspecify.annotations.NullMarked;
