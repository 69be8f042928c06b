/**
 * Training and test splits, the silhouette score, accuracy and confusion. Imports {@code feature},
 * {@code classify}, {@code capture} and {@code storage}.
 */
@NullMarked
package io.rfprint.evaluation;

import org.jspecify.annotations.NullMarked;
