/** Internal. Branch and cut: the entry point, its settings and result, and the caller's way into the search. */
@NullMarked
package io.minlp.internal.milp;

import org.jspecify.annotations.NullMarked;
