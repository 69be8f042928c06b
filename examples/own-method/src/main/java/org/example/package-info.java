/** A method of one's own, and a program that scores it. */
@NullMarked
package org.example;

import org.jspecify.annotations.NullMarked;
