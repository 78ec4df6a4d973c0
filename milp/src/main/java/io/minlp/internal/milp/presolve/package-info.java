/** Internal. Reductions that shrink and tighten a program before the search, and the way back. */
@NullMarked
package io.minlp.internal.milp.presolve;

import org.jspecify.annotations.NullMarked;
