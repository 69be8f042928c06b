/** Methods, a reply scheme and a learner of one's own, and a program that scores them. */
@NullMarked
package org.example;

import org.jspecify.annotations.NullMarked;
