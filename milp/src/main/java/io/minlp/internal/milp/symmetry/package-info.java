/** Internal. Finds permutations of the columns that leave a program unchanged, and rows that exclude the copies they make. */
@NullMarked
package io.minlp.internal.milp.symmetry;

import org.jspecify.annotations.NullMarked;
