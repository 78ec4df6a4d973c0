/** Internal. Finds the permutations and reflections that leave a program unchanged, and what excludes their copies. */
@NullMarked
package io.minlp.internal.milp.symmetry;

import org.jspecify.annotations.NullMarked;
