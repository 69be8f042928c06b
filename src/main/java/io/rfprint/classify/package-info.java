/** Classifiers, which name the device behind a feature vector. Imports no other package of ours. */
@NullMarked
package io.rfprint.classify;

import org.jspecify.annotations.NullMarked;
