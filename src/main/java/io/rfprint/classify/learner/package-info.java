/** The built-in learners, and the checks on users' own. An inner package of {@code classify}. */
@NullMarked
package io.rfprint.classify.learner;

import org.jspecify.annotations.NullMarked;
