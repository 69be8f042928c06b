package io.rfprint.capture;

/**
 * Samples that were received without a break.
 *
 * @param first the first one's number in the file
 * @param byteOffset where it lies
 */
public record Segment(long first, long count, long byteOffset) {}
