/**
 * One class of rfprint's, which is here because Smile lets no other package extend its matrices.
 */
@NullMarked
package smile.tensor;

import org.jspecify.annotations.NullMarked;
